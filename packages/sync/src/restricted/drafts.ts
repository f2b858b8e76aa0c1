/**
 * Names for files that are still being written. Sync never uploads one (R9), and removes leftovers for good, so the
 * names take a form that no person would choose (R7).
 */
import { createHash, randomBytes } from "node:crypto"
import { dirname, join } from "node:path"

/** Sync's own draft, which a later run with the same key goes on with. */
export const draftName = (key: string): string =>
  `.moorings-${createHash("sha256").update(key).digest("hex").slice(0, 32)}.partial`

/** For any writer but a sync run. A run that meets it cannot know that it is unwanted, and waits a day to remove it. */
export const draftBeside = (file: string): string =>
  join(dirname(file), `.moorings-${randomBytes(16).toString("hex")}.incoming`)

export const isDraftName = (name: string): boolean =>
  /^\.moorings-[\da-f]{32}\.(partial|incoming)$/.test(name)

/** How long a draft that sync has no use for must have lain untouched before it is removed. */
export const graceMillis = (name: string): number => (name.endsWith(".incoming") ? 86_400_000 : 0)

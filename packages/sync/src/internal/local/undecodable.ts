/** Names that are not UTF-8. They cannot be synced, but a synced item can be given one or be moved below one (R8). */
import type { Path, ReplicaEntry } from "@moorings/domain/Replica"
import { isUtf8 } from "node:buffer"
import * as fs from "node:fs"
import { sep } from "node:path"
import { changed, entryOf } from "./disk.ts"

/** Node puts this in place of such bytes, so the name that it gives leads nowhere. */
export const mayBeUndecodable = (name: string): boolean => name.includes("\uFFFD")

/** Different bytes give different names. */
const spelled = (name: Buffer): string =>
  isUtf8(name)
    ? name.toString()
    : name.toString("latin1").replace(/[\x80-\xff]/g, (byte) => `\uFFFD${byte.charCodeAt(0).toString(16)}`)

const within = (folder: Buffer, name: Buffer): Buffer => Buffer.concat([folder, Buffer.from(sep), name])

/** What only bytes can reach at `path` below `top`: entries with such a name, and all entries below one. */
export const undecodableIn = (top: string, path: Path): ReadonlyArray<ReplicaEntry> => {
  let folder: Buffer = Buffer.from(top)

  for (const name of path) {
    const found = fs.readdirSync(folder, "buffer").find((each) => spelled(each) === name)
    if (found === undefined || !fs.lstatSync(within(folder, found)).isDirectory()) throw changed()
    folder = within(folder, found)
  }

  return fs.readdirSync(folder, "buffer").flatMap((name): ReadonlyArray<ReplicaEntry> => {
    if (isUtf8(name) && isUtf8(folder)) return []

    const entry = entryOf(spelled(name), fs.lstatSync(within(folder, name)))
    const { identity } = entry
    return [
      isUtf8(name)
        ? entry
        : { kind: "unknown", name: entry.name, identity, reason: "its name is not valid text" }
    ]
  })
}

/** What must hold once a storm has calmed down. */
import * as assert from "node:assert/strict"
import type { Sight } from "./hands.ts"
import { isWithin } from "./ledger.ts"

export const isIgnored = (path: string, patterns: ReadonlyArray<string>) =>
  path
    .split("/")
    .some(
      (name) =>
        name.startsWith(".~lock.") || patterns.some((pattern) => name.endsWith(pattern.replace("*", "")))
    )

/** What `sight` must have in common with `other`. A folder that only it has may stay for the sake of something ignored. */
const synced = (sight: Sight, other: Sight, patterns: ReadonlyArray<string>) => {
  const ignored = [...sight.keys()].filter((path) => isIgnored(path, patterns))
  const lingers = (path: string) => other.get(path) !== null && ignored.some((inner) => isWithin(inner, path))

  return Object.fromEntries(
    [...sight]
      .filter(([path]) => !isIgnored(path, patterns) && !lingers(path))
      .sort(([a], [b]) => (a < b ? -1 : 1))
  )
}

export const assertAlike = (a: Sight, b: Sight, patterns: ReadonlyArray<string>) =>
  assert.deepEqual(synced(a, b, patterns), synced(b, a, patterns))

export const assertNoneLost = (versions: ReadonlySet<string>, sights: ReadonlyArray<Sight>) => {
  const found = new Set(sights.flatMap((sight) => [...sight.values()]))
  assert.deepEqual(
    [...versions].filter((version) => !found.has(version)),
    [],
    "no edit is lost to somebody who never saw it"
  )
}

/** A folder that lingers for a lock's sake gives way, as a conflict, to a file that wants its name. */
export const assertAsIntended = (remote: Sight, intended: Sight, fixed: string | undefined) => {
  const made = [...remote].filter(([path, content]) => content !== null || !path.includes("(conflict"))
  assertAlike(new Map(made), new Map(fixed ? [...intended, [fixed, null]] : intended), [])
}

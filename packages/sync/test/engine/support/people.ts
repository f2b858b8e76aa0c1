import { Effect } from "effect"
import type { Random } from "#test/random"
import { folderOf, isWithin, type Person } from "./ledger.ts"
import { isProgramsOwn, saving } from "./programs.ts"

export interface Habits {
  readonly names: ReadonlyArray<string>
  /** A path that nobody moves or deletes, though they work inside it. */
  readonly fixed: string | undefined
  /** Paths that these changes keep out of altogether. */
  readonly isReserved: (path: string) => boolean
}

const kinds = [
  "write",
  "write",
  "edit",
  "save",
  "mkdir",
  "mkdir",
  "move",
  "move",
  "replace",
  "swap",
  "remove"
]

/** One random change. */
export const change = (random: Random, person: Person, { names, fixed, isReserved }: Habits) =>
  Effect.gen(function* () {
    const sight = yield* person.look
    const open = [...sight.keys()].filter((path) => !isReserved(path) && !isProgramsOwn(path)).sort()
    const paths = open.filter((path) => path !== fixed)
    const folders = open.filter((path) => sight.get(path) === null && path.split("/").length < 4)

    const target = `${random.pick(["", ...folders.map((path) => `${path}/`)])}${random.pick(names)}`
    const [some, other] = [random.pick(paths), random.pick(paths)]
    const kind = random.pick(kinds)

    const write = (path: string) => Effect.zipRight(person.giveUp(path), person.write(path))
    const areApart =
      some &&
      !isWithin(some, other) &&
      !isWithin(other, some) &&
      (!fixed || isWithin(some, fixed) === isWithin(other, fixed))

    if (kind === "write" && sight.get(target) !== null) yield* write(target)
    if (kind === "edit" && sight.get(some)) yield* write(some)
    if (kind === "save" && sight.get(some)) yield* Effect.all(saving(random, person, some, false))
    if (kind === "mkdir") yield* person.mkdir(target)
    if (kind === "move" && some && !sight.has(target) && !isWithin(target, some))
      yield* person.move(some, target)
    if (kind === "remove" && some) yield* Effect.zipRight(person.giveUp(some), person.remove(some))
    if (kind === "replace" && areApart && sight.get(some) && sight.get(other))
      yield* Effect.zipRight(person.giveUp(other), person.move(some, other))

    if (kind === "swap" && areApart && !sight.has(`${some}-`)) {
      yield* Effect.all([
        person.move(some, `${some}-`),
        person.move(other, some),
        person.move(`${some}-`, other)
      ])
    }
  })

/** An editor opens a file in some folder, or closes it again. One that crashed leaves its lock behind. */
export const toggleLock = (random: Random, person: Person) =>
  Effect.gen(function* () {
    const sight = yield* person.look
    const lock = `${folderOf(random.pick(["", ...sight.keys()].sort()))}.~lock.a#`
    yield* sight.has(lock) ? person.remove(lock) : person.put(lock, "lock 0")
  })

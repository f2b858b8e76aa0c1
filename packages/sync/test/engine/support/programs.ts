/** The ways in which programs save and restore. A save is a list of steps, between which it may pause. */
import { Effect } from "effect"
import type { Random } from "#test/random"
import type { Sight } from "./hands.ts"
import { folderOf, isWithin, type Person } from "./ledger.ts"

export type Steps = ReadonlyArray<Effect.Effect<unknown>>

/** Temporary files, backups and locks, which people leave alone. */
export const isProgramsOwn = (path: string) => /\.(tmp|bak|partial)\b|~|#/.test(path)

const writeAll = (person: Person, files: Iterable<readonly [string, string | null]>) =>
  Effect.forEach(files, ([path, content]) =>
    content === null ? person.mkdir(path) : person.put(path, content)
  )

/**
 * The person has seen only what the document held when the program let go of it. Unless `isStrict`, they are also
 * taken to know what a later step destroys, since sync cannot tell a save from the moves that went before it.
 */
export const saving = (random: Random, person: Person, path: string, isStrict: boolean): Steps => {
  const temporary = `${folderOf(path)}${random.below(1e6)}.tmp`
  const backup = path + random.pick([".bak", "~"])
  let wasThere = true
  const destroy = (target: string) =>
    Effect.suspend(() => (isStrict && wasThere ? Effect.void : person.giveUp(target)))

  const open = Effect.flatMap(person.look, (sight) => ((wasThere = sight.has(path)), person.giveUp(path)))
  const write = Effect.zipRight(destroy(path), person.write(path))
  const draft = person.write(temporary)
  const publish = Effect.zipRight(destroy(path), person.move(temporary, path))
  const setAside = Effect.all([open, destroy(backup), person.move(path, backup)])
  const tidy = random.chance(0.5) ? [Effect.zipRight(destroy(backup), person.remove(backup))] : []

  return random.pick([
    [Effect.zipRight(open, write)],
    [draft, Effect.zipRight(open, publish)],
    [setAside, write, ...tidy],
    [draft, setAside, publish, ...tidy],
    [Effect.zipRight(open, person.remove(path)), write],
    [draft, Effect.zipRight(open, person.remove(path)), publish]
  ])
}

/** A whole folder is set aside or deleted, and written anew with `path` changed, as git and site generators do. */
export const savingFolder = (random: Random, person: Person, path: string): Steps => {
  const folder = folderOf(path).slice(0, -1)
  const backup = `${folder}.${random.below(1e6)}.bak`
  const keepsBackup = random.chance(0.5)
  let files: Array<readonly [string, string | null]> = []

  const letGo = Effect.gen(function* () {
    files = [...(yield* person.look)].filter(([each]) => isWithin(each, folder) && each !== path)
    yield* person.giveUp(path)
    yield* keepsBackup ? person.move(folder, backup) : person.remove(folder)
  })
  const write = Effect.suspend(() => Effect.zipRight(writeAll(person, files), person.write(path)))

  return keepsBackup ? [letGo, write, person.remove(backup)] : [letGo, write]
}

/** `cp -a backup/. .`, perhaps after `rm -r *`. What lies below `spared` is no part of the backup. */
export const restore = (
  person: Person,
  backup: Sight,
  { wipes, spared }: { wipes: boolean; spared?: string }
) =>
  Effect.gen(function* () {
    const covers = (path: string) => spared === undefined || !isWithin(path, spared)

    for (const path of wipes ? (yield* person.look).keys() : []) {
      if (folderOf(path) === "" && covers(path)) yield* person.remove(path)
    }
    yield* writeAll(
      person,
      [...backup].filter(([path]) => covers(path))
    )
  })

/** The parts of a storm that follow a script. */
import { Effect } from "effect"
import type { Conditions } from "./conditions.ts"
import { isWithin } from "./ledger.ts"
import { restore, saving, savingFolder } from "./programs.ts"
import { longestPause, steppedWatch } from "./watcher.ts"

/** These are only ever saved, never moved or deleted. */
export const documents = ["memo", "papers/plan", "papers/notes"]
const album = Array.from({ length: 11 }, (_, index) => `album/${index}`)

/** At the provider a document is edited in place, since only that keeps its id. */
export const savingDocument = ({ random, people }: Conditions, who: number) => {
  const [path, person] = [random.pick(documents), people[who]]
  if (person === people.at(-1)) return [Effect.zipRight(person.giveUp(path), person.write(path))]
  return path.includes("/") && random.chance(0.25)
    ? savingFolder(random, person, path)
    : saving(random, person, path, true)
}

/** A document is saved while its replica is watched, with runs and other people's saves in the pauses. */
export const watchedSave = (given: Conditions, index: number) =>
  Effect.gen(function* () {
    const { random, story, engine, author } = given
    // Until a first run has gone through, nothing tells an empty place from a file that has yet to arrive.
    const { lastSyncAt } = yield* engine.status(given.pair(index).id)
    if (lastSyncAt === undefined) yield* Effect.zipRight(given.calm, given.sync(index, {}))

    yield* given.rough(index)
    const start = story.push(`watch ${index}`)
    const { tick, stop } = yield* steppedWatch(engine, given.pair(index))

    // Nor can a watch whose first scan failed know that the document was there, so then the save does not pause.
    const isBlind = story.slice(start).some((line) => /list .* failed: ReplicaError/.test(line))

    // The pauses of one save add up.
    let pauses = isBlind ? 0 : longestPause + 1
    for (const step of savingDocument(given, index)) {
      yield* step
      if (author === undefined && random.chance(0.5))
        yield* Effect.all(savingDocument(given, given.people.length - 1))

      for (let left = random.below(longestPause + 1); left > 0 && pauses-- > 0; left--) {
        story.push("  run")
        yield* tick
      }
    }
    yield* Effect.flatMap(stop, given.survive)
  })

/** Ten files are edited remotely and synced, and then a backup from before that is restored. Nobody wants that sent. */
export const restoredByMistake = (given: Conditions, index: number) =>
  Effect.gen(function* () {
    const { random, people, stage } = given
    const [colleague, user] = [people.at(-1)!, people[index]]
    yield* given.calm

    yield* colleague.mkdir("album")
    yield* Effect.forEach(album, colleague.write)
    yield* given.sync(index, { allowBigDelete: true })
    const backup = new Map([...(yield* user.look)].filter(([path]) => isWithin(path, "album")))

    for (const path of album.slice(1)) yield* Effect.zipRight(colleague.giveUp(path), colleague.write(path))
    yield* given.sync(index, { allowBigDelete: true })

    if (random.chance(0.5)) yield* user.remove("album")
    yield* restore(user, backup, { wipes: false, spared: stage.fixed })

    given.state.stepsToCrash = random.chance(0.3) ? random.below(70) : Infinity
    yield* given.sync(index, {})
    yield* given.calm
    yield* given.sync(index, { undoHeld: true })
  })

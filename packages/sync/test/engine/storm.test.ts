import { it } from "@effect/vitest"
import { Effect } from "effect"
import { describe, expect } from "vitest"
import { databases } from "#test/databases"
import { inMemorySeed } from "./support/stages.ts"
import { inMemory } from "./support/layers.ts"
import { onDisk } from "./support/world.ts"

const expectNoFailure = <R>(
  seeds: ReadonlyArray<number>,
  run: (seed: number) => Effect.Effect<void, string, R>
) =>
  Effect.gen(function* () {
    const [failures] = yield* Effect.partition(seeds, (seed) =>
      Effect.mapError(run(seed), (story) => ({ seed, story }))
    )
    const [shortest] = failures.toSorted((a, b) => a.story.length - b.story.length)
    expect(
      failures.map(({ seed }) => seed),
      `Seed ${shortest?.seed}:\n${shortest?.story}\n`
    ).toEqual([])
  })

const first = (count: number) => Array.from({ length: count }, (_, seed) => seed)

const rare = [
  // A crash just after a folder has come back from an ignored name, with new folders in it still to be made.
  22_502,
  // A file takes a folder's place and its inode just as the folder is about to be moved.
  32_982
]

describe("two replicas and a remote agree after a storm, and have lost nothing", () => {
  it.live("in memory", () => Effect.provide(expectNoFailure([...first(60), ...rare], inMemorySeed), inMemory))

  for (const database of databases) {
    it.live(`in real folders, on ${database.name}`, () =>
      Effect.provide(
        expectNoFailure(first(4), (seed) => inMemorySeed(seed, onDisk)),
        database.layer
      )
    )
  }
})

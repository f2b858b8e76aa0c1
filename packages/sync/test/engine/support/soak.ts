/** The program behind `npm run soak -- [COUNT=10000] [FIRST=0]`. Bundled, a seed costs far less than in vitest. */
import { Effect, Either } from "effect"
import { inMemorySeed } from "./stages.ts"
import { bareSqlite } from "./bareSqlite.ts"

const [count = 10_000, first = 0] = process.argv.slice(2).map(Number)
const failures: Array<{ seed: number; story: string }> = []
const seedsPerDatabase = 100

for (let start = first; start < first + count; start += seedsPerDatabase) {
  const end = Math.min(start + seedsPerDatabase, first + count)

  await Effect.gen(function* () {
    for (let seed = start; seed < end; seed++) {
      const result = yield* Effect.either(inMemorySeed(seed))
      if (Either.isLeft(result)) failures.push({ seed, story: result.left })
    }
  }).pipe(Effect.provide(bareSqlite), Effect.withTracerEnabled(false), Effect.runPromise)
  console.error(
    `${end - first} of ${count} seeds, ${failures.length} failed ${failures.map(({ seed }) => seed).join(" ")}`
  )
}

const [shortest] = failures.toSorted((a, b) => a.story.length - b.story.length)
if (shortest !== undefined) console.log(`Seed ${shortest.seed}:\n${shortest.story}`)
process.exitCode = failures.length > 0 ? 1 : 0

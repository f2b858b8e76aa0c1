/**
 * The program behind `npm run soak -- [COUNT=10000] [FIRST=0] [--disk]`. Bundled, a seed costs far less than in vitest.
 * With `--disk` the replicas are real folders.
 */
import { Effect, Either, RuntimeFlags, RuntimeFlagsPatch } from "effect"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { bareSqlite } from "./bareSqlite.ts"
import { diskReplica, inMemorySeed } from "./stages.ts"

const isOnDisk = process.argv.includes("--disk")
const [count = 10_000, first = 0] = process.argv
  .slice(2)
  .filter((word) => word !== "--disk")
  .map(Number)
const failures: Array<{ seed: number; story: string }> = []
const seedsPerDatabase = 100

for (let start = first; start < first + count; start += seedsPerDatabase) {
  const end = Math.min(start + seedsPerDatabase, first + count)
  const scratch = fs.mkdtempSync(join(tmpdir(), "moorings-soak-"))
  const replica = isOnDisk ? () => diskReplica(() => fs.mkdtempSync(join(scratch, "folder-"))) : undefined

  await Effect.gen(function* () {
    for (let seed = start; seed < end; seed++) {
      const result = yield* Effect.either(inMemorySeed(seed, replica))
      if (Either.isLeft(result)) failures.push({ seed, story: result.left })
    }
  }).pipe(
    Effect.provide(bareSqlite),
    Effect.withTracerEnabled(false),
    Effect.withRuntimeFlagsPatch(RuntimeFlagsPatch.disable(RuntimeFlags.RuntimeMetrics)),
    Effect.runPromise
  )

  fs.rmSync(scratch, { recursive: true })
  console.error(
    `${end - first} of ${count} seeds, ${failures.length} failed ${failures.map(({ seed }) => seed).join(" ")}`
  )
}

const [shortest] = failures.toSorted((a, b) => a.story.length - b.story.length)
if (shortest !== undefined) console.log(`Seed ${shortest.seed}:\n${shortest.story}`)
process.exitCode = failures.length > 0 ? 1 : 0

/**
 * One seed of the whole-engine test: two replicas and a remote change at random while requests fail and the
 * process crashes. Then it calms down, and all three must agree and have lost nothing.
 */
import { later } from "#test/clocks"
import { PairId } from "@moorings/domain/Ids"
import type { RemoteDrive } from "@moorings/domain/RemoteDrive"
import { type Replica } from "@moorings/domain/Replica"
import * as Sync from "@moorings/sync/Sync"
import type { RunOptions, SyncPair } from "@moorings/sync/SyncPair"
import { Cause, Context, Effect, Exit, Layer } from "effect"
import * as assert from "node:assert/strict"
import { randomUUID } from "node:crypto"
import { BatchSize } from "../../../src/internal/backlog.ts"
import type { Hands, Sight } from "./hands.ts"
import type { Random } from "#test/random"
import { secrets } from "./layers.ts"
import { people } from "./people.ts"
import { crash, saboteur } from "./saboteur.ts"

export interface Stage {
  readonly remote: RemoteDrive
  readonly remotePath?: string
  readonly remoteHands: Hands
  readonly replicas: ReadonlyArray<{ readonly open: () => Replica; readonly hands: Hands }>
  /** A path that nobody moves or deletes, such as a shortcut. */
  readonly fixed?: string
  /** Is called before each run, to set the provider's quirks. */
  readonly weather?: (isCalm: boolean) => Effect.Effect<unknown>
}

const sorted = (sight: Sight) => Object.fromEntries([...sight].sort(([a], [b]) => (a < b ? -1 : 1)))
export const storm = (random: Random, stage: Stage) => {
  const story: Array<string> = []

  return Effect.gen(function* () {
    const { versions, change } = people(random, story, stage.fixed)
    const { state, ...faulty } = saboteur(random, story)
    const engine = Context.get(
      yield* Layer.build(Layer.provide(Layer.fresh(Sync.layer), [faulty.leases, secrets])),
      Sync.Sync
    )

    const places = [...stage.replicas.map(({ hands }) => hands), stage.remoteHands]
    const ids = stage.replicas.map(() => PairId.make(randomUUID()))
    const transfers = random.pick([1, 4])
    const pair = (index: number): SyncPair => ({
      id: ids[index],
      name: `replica ${index}`,
      remote: faulty.remote(stage.remote),
      replica: faulty.replica(stage.replicas[index].open()),
      remotePath: stage.remotePath,
      transfers
    })

    // With one author and no crash, the result must also be exactly what that author made.
    const author = random.chance(0.2) ? random.below(places.length) : undefined
    const someone = () => author ?? random.below(places.length)
    const oneAtATime = (yield* Effect.makeSemaphore(1)).withPermits(1)

    for (let round = 0; round < 8; round++) {
      for (let left = round === 0 ? 10 : random.below(6); left > 0; left--) {
        const who = someone()
        yield* change(`${who}`, places[who])
      }

      const index = random.below(ids.length)
      const options: RunOptions = {
        allowBigDelete: random.chance(0.8),
        dryRun: random.chance(0.05),
        direction: random.pick(["download", "upload", "both", "both", "both", "both", "both", "both"])
      }
      const meddles = author === undefined && random.chance(0.3)
      state.stepsToCrash = author === undefined && random.chance(0.3) ? random.below(70) : Infinity
      state.failureRate = random.pick([0, 0, 0.1])
      state.losesReplies = author === undefined
      state.meddle = (step) => {
        // No provider can delete a folder only if it is empty, so nobody is let into that gap.
        const who =
          transfers === 1 && !step.startsWith("prune") && random.chance(0.5) ? places.length - 1 : index
        return meddles && random.chance(0.1)
          ? oneAtATime(change(`  meanwhile ${who}`, places[who]))
          : Effect.void
      }

      yield* stage.weather?.(false) ?? Effect.void
      story.push(`sync ${index} ${JSON.stringify(options)}`)
      const batchSize = random.pick([2, 5000, 5000])
      const exit = yield* Effect.exit(
        Effect.provideService(engine.run(pair(index), options), BatchSize, batchSize)
      )
      if (Exit.isFailure(exit) && !Cause.pretty(exit.cause).startsWith(String(crash))) return yield* exit
      if (Exit.isFailure(exit)) story.push("    crash")
    }

    Object.assign(state, { stepsToCrash: Infinity, failureRate: 0, meddle: () => Effect.void })
    const intended = author === undefined ? undefined : sorted(yield* places[author].look)

    for (let run = 0, quiet = 0; quiet < ids.length; run++) {
      assert.ok(run < 16, "the replicas come to rest")
      yield* stage.weather?.(true) ?? Effect.void
      story.push(`calm sync ${run % ids.length}`)

      const { errors, pending, ...report } = yield* engine
        .run(pair(run % ids.length), { allowBigDelete: true })
        .pipe(later(`${6 * (run + 1)} minutes`))
      const work =
        report.downloaded + report.uploaded + report.moved + report.deletedLocally + report.deletedRemotely
      const isIdle = story.at(-1)!.startsWith("calm") && work + pending + errors.length === 0
      if (pending + errors.length > 0) story.push(`    ${pending} pending ${errors.join()}`)
      quiet = isIdle ? quiet + 1 : 0
    }

    const [remote, ...replicas] = (yield* Effect.forEach(places.toReversed(), (hands) => hands.look)).map(
      sorted
    )
    for (const replica of replicas) assert.deepEqual(replica, remote)
    assert.deepEqual(
      [...versions].filter((version) => !Object.values(remote).includes(version)),
      [],
      "no version is lost"
    )
    if (intended !== undefined)
      assert.deepEqual(remote, { ...intended, ...(stage.fixed && { [stage.fixed]: null }) })
  }).pipe(
    Effect.scoped,
    Effect.catchAllCause((cause) =>
      Effect.fail(`${story.join("\n")}\n${Cause.pretty(cause).split("\n    at ")[0]}`)
    )
  )
}

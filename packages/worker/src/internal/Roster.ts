/** Wakes the entities whose shards this worker holds: all of a shard's when it arrives, and later those with news. */
import * as EntityId from "@effect/cluster/EntityId"
import * as ShardId from "@effect/cluster/ShardId"
import { Sharding } from "@effect/cluster/Sharding"
import type { Database } from "@moorings/database/restricted/Database"
import { Connections } from "@moorings/domain/Connections"
import type { ProviderAccountId } from "@moorings/domain/Ids"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import * as Stream from "effect/Stream"
import { setImmediate } from "node:timers/promises"
import { AccountEntity } from "./AccountEntity.ts"
import { shardCount, shardGroup } from "./cluster.ts"
import * as Requests from "./Requests.ts"

export interface Roster {
  /** Needs the entity to be registered. */
  readonly run: Effect.Effect<never, never, Database>
  /** Has the account's shard gone through again, in case it stays here or comes straight back. */
  readonly recheck: (providerAccountId: ProviderAccountId) => void
}

const shards = Array.from({ length: shardCount }, (_, index) => ShardId.make(shardGroup, index + 1))

/** On a busy worker each turn of the event loop is long, so waking one account a turn would take minutes. */
const wakesAtOnce = 50

/** Starting thousands of entities needs no I/O, and would keep the shard locks from being renewed. */
const letOthersIn = Effect.promise(() => setImmediate())

/** Whatever goes wrong, such as a database that is restarting, the loop goes on. */
const keepDoing = <R>(
  what: string,
  step: Effect.Effect<unknown, unknown, R>
): Effect.Effect<never, never, R> =>
  step.pipe(
    Effect.catchAllCause((cause) => Effect.delay(Effect.logWarning(`Could not ${what}`, cause), "1 second")),
    Effect.repeat(Schedule.spaced("500 millis")),
    Effect.zipRight(Effect.never),
    Effect.withTracerEnabled(false)
  )

export const makeRoster: Effect.Effect<Roster, never, Sharding | Connections> = Effect.gen(function* () {
  const sharding = yield* Sharding
  const connections = yield* Connections
  const clientFor = yield* AccountEntity.client

  const shardOf = (id: ProviderAccountId): ShardId.ShardId =>
    sharding.getShardId(EntityId.make(id), shardGroup)
  const awake = new Set<number>()
  const recheck = (id: ProviderAccountId): void => void awake.delete(shardOf(id).id)

  const wakeIfHere = (id: ProviderAccountId, request?: Requests.SyncRequest): Effect.Effect<void> =>
    Effect.suspend(() =>
      sharding.hasShardId(shardOf(id))
        ? clientFor(id)
            .Wake({ request })
            .pipe(
              Effect.timeout("5 seconds"),
              Effect.catchAllCause(() => Effect.sync(() => recheck(id)))
            )
        : Effect.sync(() => recheck(id))
    )

  const wakeNewShards = Effect.suspend(() => {
    for (const shard of shards) if (!sharding.hasShardId(shard)) awake.delete(shard.id)
    const arrived = new Set(
      shards.filter((shard) => sharding.hasShardId(shard) && !awake.has(shard.id)).map(({ id }) => id)
    )
    if (arrived.size === 0) return Effect.void

    for (const id of arrived) awake.add(id)
    return connections.all.pipe(
      Stream.filter(({ providerAccountId }) => arrived.has(shardOf(providerAccountId).id)),
      Stream.rechunk(wakesAtOnce),
      Stream.runForEachChunk((found) =>
        Effect.forEach(found, ({ providerAccountId }) => wakeIfHere(providerAccountId), {
          concurrency: "unbounded",
          discard: true
        }).pipe(Effect.zipRight(letOthersIn))
      ),
      Effect.onError(() => Effect.sync(() => arrived.forEach((id) => awake.delete(id))))
    )
  })

  const wakeRequested = Effect.flatMap(
    Requests.pending,
    Effect.forEach((request) => wakeIfHere(request.providerAccountId, request))
  )

  const run = Effect.gen(function* () {
    // The cursor is taken before any shard is gone through, so that no change falls between the two.
    let cursor = yield* Effect.orDie(Effect.retry(connections.latestChange, Schedule.spaced("1 second")))

    const wakeChanged = Effect.suspend(() =>
      Stream.runForEach(connections.changes({ after: cursor }), (change) =>
        Effect.tap(wakeIfHere(change.providerAccountId), () => (cursor = change.sequence))
      )
    )

    return yield* Effect.raceAll([
      keepDoing("start this worker's accounts", wakeNewShards),
      keepDoing("read status changes", wakeChanged),
      keepDoing("read sync requests", wakeRequested)
    ])
  })

  return { run, recheck }
})

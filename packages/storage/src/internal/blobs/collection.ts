/** Removes the bytes that nothing refers to. Any number of writers, readers and collectors may run beside it. */
import * as Columns from "@moorings/database/restricted/Columns"
import { Database } from "@moorings/database/restricted/Database"
import { type BlobError, BlobStore } from "@moorings/domain/BlobStore"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Arr from "effect/Array"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Iterable from "effect/Iterable"
import * as Random from "effect/Random"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { makeObjects, ObjectRow } from "./Objects.ts"

export interface Collected {
  readonly blobs: number
  readonly bytes: number
}

type Failure = BlobError | DatabaseError

/** Collects one tenant's blobs, or with `undefined` everybody's. */
export type Collect = (
  tenant: string | undefined,
  abandonedAfterMillis: number
) => Effect.Effect<Collected, Failure>

const blobsPerTransaction = 5000
const outageMillis = 5 * 60_000

const TenantRow = Schema.Struct({ tenant: Schema.String })
const UnusedRow = Schema.Struct({ ...ObjectRow.fields, size: Columns.Integer })
const EntryRow = Schema.Struct({ hash: Schema.String, size: Columns.Integer, position: Columns.Integer })

const total = (parts: ReadonlyArray<Collected>): Collected => ({
  blobs: parts.reduce((sum, part) => sum + part.blobs, 0),
  bytes: parts.reduce((sum, part) => sum + part.bytes, 0)
})

/**
 * Takes every step, and then fails with the first of the blob store's errors: one bad object must not stop the rest.
 * It stops early once the steps that failed have taken `patienceMillis` between them.
 */
const allDespiteBlobErrors = <A>(
  steps: Iterable<Effect.Effect<A, Failure>>,
  patienceMillis = Infinity
): Effect.Effect<ReadonlyArray<A>, Failure> =>
  Effect.gen(function* () {
    const results: Array<A> = []
    let first: BlobError | undefined
    let wasted = 0

    for (const step of steps) {
      const startedAt = yield* Clock.currentTimeMillis
      const outcome = yield* Effect.either(step)
      if (outcome._tag === "Right") {
        results.push(outcome.right)
        continue
      }
      if (outcome.left._tag !== "BlobError") return yield* outcome.left

      first ??= outcome.left
      wasted += (yield* Clock.currentTimeMillis) - startedAt
      if (wasted >= patienceMillis) break
    }
    return first === undefined ? results : yield* first
  })

/** A store that is down is not waited out once for each item. The order is random, so none is always left for last. */
const eachDespiteBlobErrors =
  <Item, A>(step: (item: Item) => Effect.Effect<A, Failure>) =>
  (items: ReadonlyArray<Item>): Effect.Effect<ReadonlyArray<A>, Failure> =>
    Effect.flatMap(Random.shuffle(items), (shuffled) =>
      allDespiteBlobErrors(Iterable.map(shuffled, step), outageMillis)
    )

export const makeCollect: Effect.Effect<Collect, never, Database | BlobStore> = Effect.gen(function* () {
  const { sql, run, all } = yield* Database
  const store = yield* BlobStore
  const objects = yield* makeObjects

  const forgetUnused = (tenant: string): Effect.Effect<Collected, Failure> =>
    Effect.gen(function* () {
      const forgetSome = all(
        UnusedRow,
        sql`
          DELETE FROM moorings_blobs WHERE tenant = ${tenant} AND hash IN (
            SELECT hash FROM moorings_blobs WHERE tenant = ${tenant} AND refs = 0 LIMIT ${blobsPerTransaction})
          RETURNING object_key, size`
      ).pipe(Effect.tap((rows) => objects.settle([...new Set(rows.map((row) => row.object_key))])))

      const rows = yield* objects.locked(tenant, forgetSome)
      const collected = total(rows.map((row) => ({ blobs: 1, bytes: row.size })))
      return rows.length < blobsPerTransaction ? collected : total([collected, yield* forgetUnused(tenant)])
    })

  /** Moves an object's remaining blobs to a new one, so that deleted mail does not linger beside them. */
  const repack = (tenant: string, key: string): Effect.Effect<void, Failure> =>
    Effect.gen(function* () {
      const entries = yield* all(
        EntryRow,
        sql`SELECT hash, size, position FROM moorings_blobs WHERE object_key = ${key} ORDER BY position`
      )
      const bytes = Stream.flatMap(Stream.fromIterable(entries), ({ position, size }) =>
        size === 0 ? Stream.empty : store.get(key, { start: position, end: position + size })
      )
      const newKey = yield* objects.stage(tenant, entries.length, bytes)

      const [, moves] = Arr.mapAccum(entries, 0, (position, { hash, size }) => [
        position + size,
        run(sql`
          UPDATE moorings_blobs SET object_key = ${newKey}, position = ${position}
          WHERE tenant = ${tenant} AND hash = ${hash} AND object_key = ${key}`)
      ])
      const doomOld = run(sql`
        UPDATE moorings_blob_objects SET state = 'doomed'
        WHERE object_key = ${key} AND NOT EXISTS (SELECT 1 FROM moorings_blobs WHERE object_key = ${key})`)
      yield* objects.locked(tenant, Effect.all([...moves, doomOld, objects.settle([newKey])]))
    }).pipe(
      Effect.scoped,
      // Another collector has moved them first.
      Effect.catchIf(
        (error) => error._tag === "BlobError" && error.reason === "missing",
        () => Effect.void
      )
    )

  const keysWhere = (tenant: string, state: string): Effect.Effect<ReadonlyArray<string>, DatabaseError> =>
    all(
      ObjectRow,
      sql`SELECT object_key FROM moorings_blob_objects WHERE tenant = ${tenant} AND state <> 'live' AND state = ${state}`
    ).pipe(Effect.map(Arr.map((row) => row.object_key)))

  const collectTenant = (tenant: string, abandonedAfterMillis: number): Effect.Effect<Collected, Failure> =>
    Effect.gen(function* () {
      const collected = yield* forgetUnused(tenant)

      const abandonedBefore = (yield* Clock.currentTimeMillis) - abandonedAfterMillis
      yield* run(sql`
        UPDATE moorings_blob_objects SET state = 'doomed'
        WHERE tenant = ${tenant} AND state <> 'live' AND state = 'staged' AND created_at <= ${abandonedBefore}`)

      yield* allDespiteBlobErrors([
        Effect.flatMap(
          keysWhere(tenant, "sparse"),
          eachDespiteBlobErrors((key) => repack(tenant, key))
        ),
        Effect.flatMap(keysWhere(tenant, "doomed"), eachDespiteBlobErrors(objects.destroy))
      ])
      return collected
    })

  const untidyTenants = all(
    TenantRow,
    sql`
      SELECT tenant FROM moorings_blobs WHERE refs = 0
      UNION SELECT tenant FROM moorings_blob_objects WHERE state <> 'live'`
  )

  return (tenant, abandonedAfterMillis) =>
    tenant === undefined
      ? untidyTenants.pipe(
          Effect.flatMap(eachDespiteBlobErrors((row) => collectTenant(row.tenant, abandonedAfterMillis))),
          Effect.map(total)
        )
      : collectTenant(tenant, abandonedAfterMillis)
})

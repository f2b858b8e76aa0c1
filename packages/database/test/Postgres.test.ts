import { it } from "@effect/vitest"
import { Database } from "@moorings/database/restricted/Database"
import { Deferred, Effect, Fiber } from "effect"
import { describe, expect } from "vitest"
import { databaseAt, postgresUrl, query, temporaryPostgres } from "#test/databases"
import { startPgBouncer } from "#test/pgBouncer"
import { startRelay } from "#test/relay"

const fillPool = Effect.replicateEffect(query("SELECT pg_sleep(0.05)"), 4, { concurrency: "unbounded" })

/** Gives what a statement and a transaction that met the silence failed with, and what the next statement gave. */
const meetSilence = (relay: Awaited<ReturnType<typeof startRelay>>) =>
  Effect.gen(function* () {
    const { transaction } = yield* Database
    const [begun, silent] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
    const open = yield* Effect.fork(
      transaction(Effect.all([Deferred.succeed(begun, undefined), silent, query("SELECT 'in it'")]))
    )
    yield* begun
    yield* fillPool

    relay.silenceOpen()
    yield* Deferred.succeed(silent, undefined)
    const errors = [yield* Effect.flip(query("SELECT 'alone'")), yield* Effect.flip(Fiber.join(open))]

    return { errors: errors.map((error) => error.message), next: yield* query("SELECT 1 AS one") }
  }).pipe(Effect.provide(databaseAt(relay.url)))

/** One transaction works in silence for longer than a dead connection is borne, and another waits for its lock. */
const workLong = (url: string) =>
  Effect.gen(function* () {
    const { transaction } = yield* Database
    const locked = yield* Deferred.make<void>()
    const slow = Effect.zipRight(
      Deferred.succeed(locked, undefined),
      query("SELECT 'slept' AS did FROM pg_sleep(14)")
    )

    return yield* Effect.all(
      [
        transaction(slow, { lock: url }),
        Effect.zipRight(locked, transaction(query("SELECT 'waited' AS did"), { lock: url }))
      ],
      { concurrency: "unbounded" }
    )
  }).pipe(Effect.provide(databaseAt(url)))

describe.runIf(postgresUrl)("directly and through PgBouncer", () => {
  // All four run at once, since each mostly waits.
  it.live("D1: silent connections are replaced, and long work and waits for a lock are left alone", () =>
    Effect.gen(function* () {
      const direct = yield* Effect.promise(temporaryPostgres)
      const pooled = yield* Effect.promise(() => startPgBouncer(direct))

      const check = (url: string) =>
        Effect.gen(function* () {
          const relay = yield* Effect.promise(() => startRelay(url))
          const [silence, work] = yield* Effect.all([meetSilence(relay), workLong(url)], { concurrency: 2 })

          const silent = expect.stringContaining("went silent")
          expect(silence).toEqual({ errors: [silent, silent], next: [{ one: 1 }] })
          expect(work).toEqual([[{ did: "slept" }], [{ did: "waited" }]])
        })
      yield* Effect.forEach(pooled ? [direct, pooled] : [direct], check, { concurrency: 2 })
    })
  )
})

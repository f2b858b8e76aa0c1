import { describe, expect } from "@effect/vitest"
import { Database } from "@moorings/database/restricted/Database"
import * as Migrations from "@moorings/database/restricted/Migrations"
import { Leases } from "@moorings/domain/restricted/Leases"
import { Deferred, Effect, Fiber } from "effect"
import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { addNote, notes, readNotes } from "./notes.ts"

describe.each(databases)("on $name", (database) => {
  const test = scenarios(database.layer)

  test("a lease has one holder, and its fence rises", function* () {
    const leases = yield* Leases
    const request = { name: "pair", work: "The sync" }

    const refusal = yield* leases.hold(request, () => Effect.flip(leases.hold(request, () => Effect.void)))
    expect(refusal.message).toContain(`The sync is already running (process ${process.pid}`)

    expect(yield* leases.isHeld("pair")).toBe(false)
    expect(yield* leases.hold(request, (lease) => Effect.succeed(lease.fence))).toBe(2)
    expect(yield* leases.hold(request, () => leases.isHeld("pair"))).toBe(true)
  })

  test("a holder whose lease was taken over cannot commit", function* () {
    yield* Migrations.migrate(notes)
    const leases = yield* Leases
    const { sql, run } = yield* Database
    const request = { name: "pair", work: "The sync", timeToLive: "1 hour" } as const

    const error = yield* leases
      .hold(request, (lease) =>
        Effect.gen(function* () {
          yield* lease.commit(addNote(2))
          yield* run(sql`UPDATE moorings_leases SET expires_at = 1`)
          yield* leases.hold(request, (next) => next.commit(addNote(3)))
          yield* lease.commit(addNote(4))
        })
      )
      .pipe(Effect.flip)

    expect(error._tag).toBe("LeaseLost")
    expect(yield* readNotes).toEqual([1, 2, 3])
  })

  test("work is interrupted when its lease is lost", function* () {
    const leases = yield* Leases
    const { sql, run } = yield* Database
    const started = yield* Deferred.make<void>()

    const work = yield* Effect.fork(
      leases.hold({ name: "pair", work: "The sync", timeToLive: "200 millis" }, () =>
        Effect.zipRight(Deferred.succeed(started, undefined), Effect.never)
      )
    )
    yield* Deferred.await(started)
    yield* run(sql`UPDATE moorings_leases SET fence = fence + 1`)

    expect((yield* Effect.flip(Fiber.join(work)))._tag).toBe("LeaseLost")
  })
})

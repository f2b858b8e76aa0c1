import { describe, expect, it } from "@effect/vitest"
import * as Columns from "@moorings/database/restricted/Columns"
import { Database } from "@moorings/database/restricted/Database"
import * as Migrations from "@moorings/database/restricted/Migrations"
import { Leases } from "@moorings/domain/restricted/Leases"
import { Deferred, Effect, Fiber, Schema } from "effect"
import { databaseAt, databases } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { scenarios } from "#test/scenarios"
import * as fs from "node:fs"

const notes = {
  owner: "notes",
  steps: [() => ["CREATE TABLE notes (n BIGINT)"], () => ["INSERT INTO notes VALUES (1)"]]
}

const readNotes = Effect.flatMap(Database, ({ sql, all }) =>
  all(Schema.Struct({ n: Columns.Integer }), sql`SELECT n FROM notes ORDER BY n`)
).pipe(Effect.map((rows) => rows.map((row) => row.n)))

const addNote = (n: number) =>
  Effect.flatMap(Database, ({ sql, run }) => run(sql`INSERT INTO notes VALUES (${n})`))

describe.each(databases)("on $name", (database) => {
  const test = scenarios(database.layer)

  test("migrations apply only the steps that are new", function* () {
    yield* Migrations.migrate({ ...notes, steps: notes.steps.slice(0, 1) })
    yield* Migrations.migrate(notes)
    yield* Migrations.migrate(notes)

    expect(yield* readNotes).toEqual([1])
  })

  test("a migration that fails leaves nothing behind", function* () {
    const error = yield* Effect.flip(
      Migrations.migrate({ ...notes, steps: [...notes.steps, () => ["NONSENSE"]] })
    )
    expect(error.message).toContain("NONSENSE")

    yield* Migrations.migrate(notes)
    expect(yield* readNotes).toEqual([1])
  })

  test("a database from a newer version is refused", function* () {
    yield* Migrations.migrate(notes)
    const error = yield* Effect.flip(Migrations.migrate({ ...notes, steps: notes.steps.slice(0, 1) }))

    expect(error.message).toMatch(/newer version of Moorings.*Upgrade/)
  })

  test("another fiber's rollback never takes a lone statement with it", function* () {
    yield* Migrations.migrate(notes)
    const { transaction } = yield* Database
    const doomed = Effect.ignore(transaction(Effect.zipRight(Effect.yieldNow(), Effect.fail("rolled back"))))
    const work = Array.from({ length: 50 }, (_, n) => [addNote(n + 2), doomed]).flat()

    yield* Effect.all(work, { concurrency: "unbounded" }).pipe(Effect.withMaxOpsBeforeYield(12))

    expect(yield* readNotes).toHaveLength(51)
  })

  test("interrupting a statement never cancels another fiber's", function* () {
    const { sql, run, dialect } = yield* Database
    const statement = run(dialect === "postgres" ? sql`SELECT pg_sleep(0.002)` : sql`SELECT 1`)
    const abandoned = Effect.flatMap(Effect.fork(statement), (fiber) =>
      Effect.delay(Fiber.interrupt(fiber), 1)
    )

    const outcomes = yield* Effect.replicateEffect(
      Effect.zipRight(abandoned, Effect.either(statement)),
      200,
      { concurrency: 8 }
    )

    expect(outcomes.filter((outcome) => outcome._tag === "Left")).toEqual([])
  })

  test("a lease has one holder, and its fence rises", function* () {
    const leases = yield* Leases
    const request = { name: "pair", work: "The sync" }

    const refusal = yield* leases.hold(request, () => Effect.flip(leases.hold(request, () => Effect.void)))
    expect(refusal.message).toContain(`The sync is already running (process ${process.pid}`)

    expect(yield* leases.isHeld("pair")).toBe(false)
    expect(yield* leases.hold(request, (lease) => Effect.succeed(lease.fence))).toBe(2)
  })

  test("a holder whose lease was taken over cannot commit", function* () {
    yield* Migrations.migrate(notes)
    const leases = yield* Leases
    const { sql, run } = yield* Database
    const request = { name: "pair", work: "The sync", timeToLive: "1 hour" }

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

it.live("a file that is not a database is named in the error", () =>
  Effect.gen(function* () {
    const file = `${temporaryFolder()}/moorings.db`
    fs.writeFileSync(file, "these are not the pages you are looking for".repeat(10))

    const error = yield* Effect.flip(Effect.provide(Database, databaseAt(file)))

    expect(error.message).toContain(`cannot open ${file}: file is not a database`)
  })
)

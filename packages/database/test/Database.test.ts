import { describe, expect, it } from "@effect/vitest"
import { Database } from "@moorings/database/restricted/Database"
import * as Migrations from "@moorings/database/restricted/Migrations"
import { Effect, Fiber } from "effect"
import { databaseAt, databases, postgres, postgresUrl } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { scenarios } from "#test/scenarios"
import * as fs from "node:fs"
import { addNote, notes, readNotes } from "./notes.ts"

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
})

// A SQLite statement runs synchronously, so there is nothing to interrupt.
describe.runIf(postgresUrl)("on Postgres", () => {
  scenarios(postgres.layer)("interrupting a statement never cancels another fiber's", function* () {
    const { sql, run } = yield* Database
    const statement = run(sql`SELECT pg_sleep(0.002)`)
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
})

it.live("a file that is not a database is named in the error", () =>
  Effect.gen(function* () {
    const file = `${temporaryFolder()}/moorings.db`
    fs.writeFileSync(file, "these are not the pages you are looking for".repeat(10))

    const error = yield* Effect.flip(Effect.provide(Database, databaseAt(file)))

    expect(error.message).toContain(`cannot open ${file}: file is not a database`)
  })
)

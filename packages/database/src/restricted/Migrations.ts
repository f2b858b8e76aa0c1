/** Brings one package's tables up to date. Each package owns a list of steps, to which it only appends. */
import { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Columns from "./Columns.ts"
import { Database, type Dialect } from "./Database.ts"

export interface Migrations {
  /** The name under which progress is recorded. */
  readonly owner: string
  /** Each step gives its statements. A released step never changes. */
  readonly steps: ReadonlyArray<(dialect: Dialect) => ReadonlyArray<string>>
}

const Version = Schema.Struct({ owner: Schema.String, version: Columns.Integer })
export type Version = typeof Version.Type

/** How far each owner has been migrated. It takes no lock, so starting up never waits for a writer. */
export const versions: Effect.Effect<ReadonlyArray<Version>, DatabaseError, Database> = Effect.gen(
  function* () {
    const { sql, dialect, all } = yield* Database

    const table = yield* all(
      Schema.Unknown,
      dialect === "postgres"
        ? sql`SELECT 1 FROM pg_tables WHERE tablename = 'moorings_migrations' AND schemaname = current_schema()`
        : sql`SELECT 1 FROM sqlite_master WHERE name = 'moorings_migrations'`
    )
    if (table.length === 0) return []

    return yield* all(
      Version,
      sql`SELECT owner, MAX(version) AS version FROM moorings_migrations GROUP BY owner ORDER BY owner`
    )
  }
)

const appliedSteps = ({ owner, steps }: Migrations): Effect.Effect<number, DatabaseError, Database> =>
  Effect.flatMap(versions, (known) => {
    const version = known.find((entry) => entry.owner === owner)?.version ?? 0
    if (version <= steps.length) return Effect.succeed(version)

    const detail =
      `it was written by a newer version of Moorings (its "${owner}" tables are at version ${version}, and ` +
      `this one knows ${steps.length}). Upgrade Moorings; nothing was changed.`
    return Effect.fail(new DatabaseError({ detail }))
  })

const applyPending = (migrations: Migrations): Effect.Effect<void, DatabaseError, Database> =>
  Effect.gen(function* () {
    const { sql, dialect, run } = yield* Database

    yield* run(sql`
      CREATE TABLE IF NOT EXISTS moorings_migrations (
        owner TEXT NOT NULL,
        version INTEGER NOT NULL,
        applied_at BIGINT NOT NULL,
        PRIMARY KEY (owner, version)
      )`)

    // Another process may have done the work while this one waited for the lock.
    const applied = yield* appliedSteps(migrations)
    const now = yield* Clock.currentTimeMillis

    for (const [offset, step] of migrations.steps.slice(applied).entries()) {
      for (const statement of step(dialect)) yield* run(sql.unsafe(statement))
      yield* run(
        sql`INSERT INTO moorings_migrations VALUES (${migrations.owner}, ${applied + offset + 1}, ${now})`
      )
    }
  })

/** A role with only row rights gets here on a new database, and after an upgrade. */
const withAdviceOnRights = (error: DatabaseError): DatabaseError =>
  /^(permission denied|must be owner|no schema has been selected)/.test(error.detail)
    ? new DatabaseError({
        detail: `its tables are not up to date, and this role cannot change them (${error.detail}). Run \`moorings migrate\` as the schema's owner.`
      })
    : error

const seenAtStart = new WeakMap<Database["Type"], ReadonlyArray<Version>>()

/** All pending steps commit together or not at all. Any number of processes may call this at once. */
export const migrate = (migrations: Migrations): Effect.Effect<void, DatabaseError, Database> =>
  Effect.gen(function* () {
    const database = yield* Database
    const { owner, steps } = migrations

    // A dozen packages ask as a process starts, and one reading answers all that are up to date.
    const seen = seenAtStart.get(database) ?? (yield* versions)
    seenAtStart.set(
      database,
      seen.filter((entry) => entry.owner !== owner)
    )
    if (seen.some((entry) => entry.owner === owner && entry.version === steps.length)) return

    if ((yield* appliedSteps(migrations)) < steps.length) {
      yield* database
        .transaction(applyPending(migrations), { lock: "migrations" })
        .pipe(Effect.mapError(withAdviceOnRights))
    }
  })

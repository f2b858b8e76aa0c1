/** SQLite in a file or in memory: the database when nothing else is set up. */
import type { SqlClient } from "@effect/sql/SqlClient"
import { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Schedule from "effect/Schedule"
import * as fs from "node:fs"
import * as path from "node:path"
import { describeFailure } from "./internal/errors.ts"

const inMemory = ":memory:"

/** The file holds mail and encrypted tokens, so only its owner may read it. */
const createPrivately = (filename: string): void => {
  if (filename === inMemory || fs.existsSync(filename)) return
  fs.mkdirSync(path.dirname(filename), { recursive: true, mode: 0o700 })
  fs.closeSync(fs.openSync(filename, "a", 0o600))
}

const configure = (sql: SqlClient): Effect.Effect<void, unknown> =>
  Effect.gen(function* () {
    yield* sql`PRAGMA busy_timeout = 30000`
    // Switching to WAL ignores the busy timeout, so processes that start together can refuse each other.
    yield* sql`PRAGMA journal_mode = WAL`.pipe(
      Effect.retry({
        while: (error) => describeFailure(error).includes("locked"),
        schedule: Schedule.jittered(Schedule.spaced("25 millis")),
        times: 400
      }),
      Effect.withClock(Clock.make())
    )
    // A rotated refresh token that a power cut took back could not be replaced.
    yield* sql`PRAGMA synchronous = FULL`
    yield* sql`PRAGMA foreign_keys = ON`
  })

export const layer = (filename: string): Layer.Layer<SqlClient, DatabaseError> =>
  Effect.gen(function* () {
    createPrivately(filename)
    const SqliteClient = yield* Effect.promise(() => import("@effect/sql-sqlite-node/SqliteClient"))

    return SqliteClient.layer({ filename, disableWAL: true }).pipe(
      Layer.tap((context) => Effect.provide(Effect.flatMap(SqliteClient.SqliteClient, configure), context))
    )
  }).pipe(
    Layer.unwrapEffect,
    Layer.catchAllCause((cause) =>
      Layer.fail(
        new DatabaseError({ detail: `cannot open ${filename}: ${describeFailure(Cause.squash(cause))}` })
      )
    )
  )

/** A new, empty database each time the layer is built. */
export const layerMemory: Layer.Layer<SqlClient, DatabaseError> = layer(inMemory)

/** Postgres: the production database, which several machines can share. */
import type { SqlClient } from "@effect/sql/SqlClient"
import { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Redacted from "effect/Redacted"
import { describeFailure } from "./internal/errors.ts"

export const layer = (url: Redacted.Redacted): Layer.Layer<SqlClient, DatabaseError> =>
  Effect.promise(() => import("@effect/sql-pg/PgClient")).pipe(
    Effect.map((PgClient) =>
      PgClient.layer({ url, applicationName: "moorings", connectTimeout: "30 seconds" })
    ),
    Layer.unwrapEffect,
    Layer.mapError(
      (error) => new DatabaseError({ detail: `cannot connect to Postgres: ${describeFailure(error)}` })
    )
  )

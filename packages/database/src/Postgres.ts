/** Postgres: the production database, which several machines can share. */
import type { SqlClient } from "@effect/sql/SqlClient"
import { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Redacted from "effect/Redacted"
import { describeFailure, innermostCause } from "./internal/errors.ts"
import { adviceOnCertificate } from "./internal/postgres/tls.ts"

const cannotConnect = (error: unknown): DatabaseError => {
  const advice = adviceOnCertificate(innermostCause(error))
  const problem = `cannot connect to Postgres: ${describeFailure(error)}`
  return new DatabaseError({ detail: advice === undefined ? problem : `${problem}. ${advice}` })
}

/** A connection that goes silent is replaced. A statement may take as long as the server is working on it. */
export const layer = (url: Redacted.Redacted): Layer.Layer<SqlClient, DatabaseError> =>
  Effect.promise(() => import("./internal/postgres/client.ts")).pipe(
    Effect.map(({ layerClient }) => layerClient(url)),
    Layer.unwrapEffect,
    Layer.mapError(cannotConnect)
  )

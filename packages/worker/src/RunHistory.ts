/** What the workers have done lately. A poll that found nothing and did not fail leaves no entry. */
import * as Columns from "@moorings/database/restricted/Columns"
import { Database } from "@moorings/database/restricted/Database"
import { migrate } from "@moorings/database/restricted/Migrations"
import type { Actor } from "@moorings/domain/Actor"
import type { ConnectionNotFound } from "@moorings/domain/Connection"
import { Connections, type ConnectionsError } from "@moorings/domain/Connections"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { ConnectionId, type OrganizationId, type ProviderAccountId } from "@moorings/domain/Ids"
import type { MultipleAccountsNoSelection } from "@moorings/domain/OAuthApi"
import * as Arr from "effect/Array"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import { migrations } from "./restricted/tables.ts"

export const RunKind = Schema.Literal("mail", "drives")
export type RunKind = typeof RunKind.Type

const RunRow = Schema.Struct({
  sequence: Columns.Integer,
  connectionId: ConnectionId,
  kind: RunKind,
  startedAt: Columns.Timestamp,
  finishedAt: Columns.Timestamp,
  /** Mails added, relabelled or deleted, or files transferred, moved or deleted. */
  changes: Columns.Integer,
  error: Schema.NullOr(Schema.String),
  /** The machine and process that made the run. */
  worker: Schema.String
})

export type Run = typeof RunRow.Type & {
  readonly providerAccountId: ProviderAccountId
  readonly displayLabel: string
}

export class RunHistory extends Context.Tag("@moorings/worker/RunHistory")<
  RunHistory,
  {
    /** Newest first, for the connections that the actor may operate, or the one that `account` names. */
    readonly list: (request: {
      readonly organizationId: OrganizationId
      readonly account?: string | undefined
      readonly limit?: number | undefined
    }) => Effect.Effect<
      ReadonlyArray<Run>,
      ConnectionsError | ConnectionNotFound | MultipleAccountsNoSelection,
      Actor
    >
  }
>() {}

const make = Effect.gen(function* () {
  yield* migrate(migrations)
  const { sql, all } = yield* Database
  const connections = yield* Connections

  return RunHistory.of({
    list: ({ organizationId, account, limit = 20 }) =>
      Effect.gen(function* () {
        const visible = new Map(
          (yield* connections.select({ organizationId, account })).map((each) => [each.id, each])
        )

        // A statement takes only so many parameters.
        const pages = yield* Effect.forEach(Arr.chunksOf(visible.keys(), 5000), (ids) =>
          all(
            RunRow,
            sql`
              SELECT sequence, connection_id AS "connectionId", kind, started_at AS "startedAt",
                finished_at AS "finishedAt", changes, error, worker
              FROM moorings_runs WHERE organization_id = ${organizationId} AND connection_id IN ${sql.in(ids)}
              ORDER BY sequence DESC LIMIT ${limit}`
          )
        )

        return pages
          .flat()
          .toSorted((a, b) => b.sequence - a.sequence)
          .slice(0, limit)
          .flatMap((run) => {
            const connection = visible.get(run.connectionId)
            return connection
              ? [
                  {
                    ...run,
                    providerAccountId: connection.providerAccountId,
                    displayLabel: connection.displayLabel
                  }
                ]
              : []
          })
      })
  })
})

export const layer: Layer.Layer<RunHistory, DatabaseError, Database | Connections> = Layer.effect(
  RunHistory,
  make
)

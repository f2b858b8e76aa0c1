/** "Sync now" as rows: one per connection and kind, so that asking again adds no work. */
import { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { ConnectionId, ProviderAccountId, type ProviderId } from "@moorings/domain/Ids"
import { providers } from "@moorings/runtime/restricted/providers"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { randomUUID } from "node:crypto"
import { RunKind } from "../RunHistory.ts"

export const SyncRequest = Schema.Struct({
  connectionId: ConnectionId,
  kind: RunKind,
  providerAccountId: ProviderAccountId,
  /** New each time somebody asks, so that a run which began earlier does not count as the answer. */
  token: Schema.String
})
export type SyncRequest = typeof SyncRequest.Type

type Result<A> = Effect.Effect<A, DatabaseError, Database>

export const kindsOf = (providerId: ProviderId): ReadonlyArray<RunKind> =>
  RunKind.literals.filter((kind) => providers[providerId][kind] !== undefined)

export const add = ({ connectionId, providerAccountId, kind }: Omit<SyncRequest, "token">): Result<void> =>
  Effect.flatMap(Database, ({ sql, run }) =>
    run(sql`
      INSERT INTO moorings_sync_requests (connection_id, kind, provider_account_id, token)
      VALUES (${connectionId}, ${kind}, ${providerAccountId}, ${randomUUID()})
      ON CONFLICT (connection_id, kind) DO UPDATE SET
        token = excluded.token, provider_account_id = excluded.provider_account_id`)
  )

export const pending: Result<ReadonlyArray<SyncRequest>> = Effect.flatMap(Database, ({ sql, all }) =>
  all(
    SyncRequest,
    sql`
      SELECT connection_id AS "connectionId", kind, provider_account_id AS "providerAccountId", token
      FROM moorings_sync_requests`
  )
)

export const exists = (connectionId: ConnectionId, kind: RunKind): Result<boolean> =>
  Effect.flatMap(Database, ({ sql, all }) =>
    all(
      Schema.Unknown,
      sql`SELECT 1 FROM moorings_sync_requests WHERE connection_id = ${connectionId} AND kind = ${kind}`
    )
  ).pipe(Effect.map((rows) => rows.length > 0))

export const finish = ({ connectionId, kind, token }: SyncRequest): Result<void> =>
  Effect.flatMap(Database, ({ sql, run }) =>
    run(
      sql`DELETE FROM moorings_sync_requests WHERE connection_id = ${connectionId} AND kind = ${kind} AND token = ${token}`
    )
  )

/**
 * The feed of document changes. Writers append rows without a sequence, and so never wait for each other. Readers
 * number the rows that have committed, one reader at a time, so a transaction that commits late is numbered late
 * and no cursor can pass it.
 */
import * as Columns from "@moorings/database/restricted/Columns"
import type { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { DocumentChange } from "@moorings/domain/Document"
import type { ConnectionId, OrganizationId } from "@moorings/domain/Ids"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { inSlices } from "../rows.ts"
import { documentId, type Owner } from "./rows.ts"

const ChangeRow = Schema.Struct({
  ...DocumentChange.fields,
  sequence: Columns.Integer,
  at: Columns.Timestamp
})

const numberedAtOnce = 10_000

export const appendChanges = (
  { sql, run }: Database["Type"],
  owner: Owner,
  kind: DocumentChange["kind"],
  sourceIds: ReadonlyArray<string>
): Effect.Effect<void, DatabaseError> =>
  Effect.gen(function* () {
    const at = yield* Clock.currentTimeMillis
    const rows = sourceIds.map((sourceId) => ({
      kind,
      document_id: documentId(owner, sourceId),
      organization_id: owner.organizationId,
      connection_id: owner.id,
      provider_account_id: owner.providerAccountId,
      source_id: sourceId,
      at
    }))

    yield* inSlices(rows, (slice) => run(sql`INSERT INTO moorings_document_changes ${sql.insert(slice)}`))
  })

const numberCommitted = ({
  sql,
  run,
  all,
  transaction
}: Database["Type"]): Effect.Effect<void, DatabaseError> =>
  Effect.gen(function* () {
    const waiting = all(
      Schema.Unknown,
      sql`SELECT 1 FROM moorings_document_changes WHERE sequence IS NULL LIMIT ${numberedAtOnce + 1}`
    )
    const numberSome = run(sql`
      UPDATE moorings_document_changes SET sequence = fresh.sequence
      FROM (
        SELECT number,
          (SELECT COALESCE(MAX(sequence), 0) FROM moorings_document_changes)
            + ROW_NUMBER() OVER (ORDER BY number) AS sequence
        FROM moorings_document_changes WHERE sequence IS NULL ORDER BY number LIMIT ${numberedAtOnce}
      ) AS fresh
      WHERE moorings_document_changes.number = fresh.number`)

    let count: number
    do {
      count = (yield* waiting).length
      if (count > 0) yield* transaction(numberSome, { lock: "document-changes" })
    } while (count > numberedAtOnce)
  })

export interface FeedRequest {
  /** `undefined` for the changes of every organization. */
  readonly within:
    | { readonly organizationId: OrganizationId; readonly connectionIds: ReadonlyArray<ConnectionId> }
    | undefined
  readonly after: number
  readonly limit: number
}

export const readChanges = (
  database: Database["Type"],
  { within, after, limit }: FeedRequest
): Effect.Effect<ReadonlyArray<DocumentChange>, DatabaseError> => {
  const { sql, all } = database
  const visible = within
    ? sql`organization_id = ${within.organizationId} AND ${sql.in("connection_id", within.connectionIds)}`
    : sql`1 = 1`

  return Effect.zipRight(
    numberCommitted(database),
    all(
      ChangeRow,
      sql`
        SELECT sequence, kind, at, document_id AS "documentId", organization_id AS "organizationId",
          connection_id AS "connectionId", provider_account_id AS "providerAccountId", source_id AS "sourceId"
        FROM moorings_document_changes WHERE sequence > ${after} AND ${visible}
        ORDER BY sequence LIMIT ${limit}`
    )
  )
}

/** One page of documents, newest first, from the connections that the caller may read. */
import type { Fragment } from "@effect/sql/Statement"
import type { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { type DocumentSummary, InvalidDocumentQuery } from "@moorings/domain/Document"
import { ConnectionId } from "@moorings/domain/Ids"
import { MailboxState } from "@moorings/domain/restricted/MailStore"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { Page as PageOf } from "../../StorageEntry.ts"
import { type Owner, SummaryRow, toSummary } from "./rows.ts"
import { matching, termsOf } from "./search.ts"

export interface PageRequest {
  /** Only mail that holds every one of these words, in its subject, addresses, attachment names or text. */
  readonly search?: string | undefined
  /** From 1 to 1,000. Default: 50. */
  readonly limit?: number | undefined
  /** The `next` of the page before. */
  readonly after?: string | undefined
}

export type Page = PageOf<DocumentSummary>

export const largestPage = 1000
const mostTerms = 200

export const StateColumn = Schema.NullOr(Schema.parseJson(MailboxState))
const StateRow = Schema.Struct({ connection_id: ConnectionId, state: StateColumn })

const invalid = (problem: string): InvalidDocumentQuery => new InvalidDocumentQuery({ problem })

export const checkedLimit = (limit: number): Effect.Effect<number, InvalidDocumentQuery> =>
  Number.isInteger(limit) && limit >= 1 && limit <= largestPage
    ? Effect.succeed(limit)
    : Effect.fail(invalid(`A page holds from 1 to ${largestPage} entries, not ${limit}.`))

/** Gives the function that makes a summary of a row of one of these owners. */
export const summariser = (
  { sql, all }: Database["Type"],
  owners: ReadonlyArray<Owner>
): Effect.Effect<(row: typeof SummaryRow.Type) => ReadonlyArray<DocumentSummary>, DatabaseError> =>
  all(
    StateRow,
    sql`SELECT connection_id, state FROM moorings_mailboxes WHERE ${sql.in(
      "connection_id",
      owners.map(({ id }) => id)
    )}`
  ).pipe(
    Effect.map((states) => {
      const names = new Map(states.map((row) => [row.connection_id, row.state?.labelNames]))
      return (row) =>
        owners
          .filter((owner) => owner.id === row.connection_id)
          .map((owner) => toSummary(row, owner, names.get(owner.id) ?? {}))
    })
  )

const conditionsOf = (
  database: Database["Type"],
  { search, after }: PageRequest
): Effect.Effect<ReadonlyArray<Fragment>, InvalidDocumentQuery> =>
  Effect.gen(function* () {
    const conditions: Array<Fragment> = []

    if (search !== undefined) {
      const terms = termsOf(search)
      if (terms.length === 0) return yield* invalid("A search needs at least one letter or digit.")
      if (terms.length > mostTerms) return yield* invalid(`A search can have at most ${mostTerms} words.`)
      conditions.push(matching(database, terms))
    }

    if (after !== undefined) {
      const [, date, id] = /^(-?\d{1,16})_([0-9a-f]+)$/.exec(after) ?? []
      if (id === undefined) return yield* invalid("That cursor did not come from a page of mail.")
      conditions.push(database.sql`(received_at, id) < (${Number(date)}, ${id})`)
    }
    return conditions
  })

export const readPage = (
  database: Database["Type"],
  owners: ReadonlyArray<Owner>,
  request: PageRequest
): Effect.Effect<Page, InvalidDocumentQuery | DatabaseError> =>
  Effect.gen(function* () {
    const { sql, all } = database
    const limit = yield* checkedLimit(request.limit ?? 50)
    const conditions = yield* conditionsOf(database, request)

    // Either index gives the order: the connection's for one owner, and the organization's for several.
    const ownerIds = owners.map(({ id }) => id)
    const inOrganization = owners
      .slice(1, 2)
      .map(({ organizationId }) => sql`organization_id = ${organizationId}`)
    const rows = yield* all(
      SummaryRow,
      sql`
        SELECT id, connection_id, source_id, received_at, label_ids, summary FROM moorings_documents
        WHERE ${sql.and([sql.in("connection_id", ownerIds), ...inOrganization, ...conditions])}
        ORDER BY received_at DESC, id DESC LIMIT ${limit + 1}`
    )

    const last = rows.length > limit ? rows[limit - 1] : undefined
    return {
      items: rows.slice(0, limit).flatMap(yield* summariser(database, owners)),
      next: last ? `${last.received_at.getTime()}_${last.id}` : null
    }
  })

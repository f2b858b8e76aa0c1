/** Which of a mailbox's mail is pulled, in the terms in which a user chooses it. */
import type { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { ConnectionId } from "@moorings/domain/Ids"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { StateColumn } from "./documents/pages.ts"

/** With no date and no labels, it is all mail. */
export const MailboxFilter = Schema.Struct({
  since: Schema.NullOr(Schema.Date),
  labels: Schema.Array(Schema.String)
})

const StateRow = Schema.Struct({ state: StateColumn })

export const readFilter = (
  { sql, one }: Database["Type"],
  id: ConnectionId
): Effect.Effect<typeof MailboxFilter.Type, DatabaseError> =>
  Effect.map(one(StateRow, sql`SELECT state FROM moorings_mailboxes WHERE connection_id = ${id}`), (row) => {
    const state = Option.getOrUndefined(row)?.state
    if (!state) return { since: null, labels: [] }

    const { since, labelIds } = state.filter
    return {
      since: since === null ? null : new Date(since),
      labels: labelIds.map((labelId) => state.labelNames[labelId] ?? labelId)
    }
  })

/** The append-only record of who did what in an organization. */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { Actor } from "./Actor.ts"
import type { DatabaseError } from "./DatabaseError.ts"
import { OrganizationId } from "./Ids.ts"
import type { AccessDenied } from "./AccessDenied.ts"

export const AuditEntry = Schema.Struct({
  sequence: Schema.Number,
  organizationId: OrganizationId,
  at: Schema.Date,
  actorKind: Schema.Literal("user", "api_key", "host"),
  actorId: Schema.NullOr(Schema.String),
  /** A noun and what happened to it, such as `connection.added`. */
  action: Schema.String,
  /** The id of what it happened to. */
  subject: Schema.String,
  /** One line for people. It never holds a secret. */
  summary: Schema.String
})
export type AuditEntry = typeof AuditEntry.Type

export class AuditLog extends Context.Tag("@moorings/domain/AuditLog")<
  AuditLog,
  {
    /** Joins the caller's transaction. The actor is the `Actor` in context, or else the host. */
    readonly record: (
      entry: Pick<AuditEntry, "organizationId" | "action" | "subject" | "summary">
    ) => Effect.Effect<void, DatabaseError>

    /** Newest first. Pass the last entry's `sequence` as `before` for the next page. */
    readonly list: (request: {
      readonly organizationId: OrganizationId
      readonly before?: number | undefined
      readonly limit?: number | undefined
    }) => Effect.Effect<ReadonlyArray<AuditEntry>, AccessDenied | DatabaseError, Actor>
  }
>() {}

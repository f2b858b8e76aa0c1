/** An organization's decision to use a provider account, and the state that it is in. */
import * as Schema from "effect/Schema"
import { ConnectionId, OrganizationId, ProviderAccountId, ProviderId, UserId } from "./Ids.ts"

/**
 * - `needs_relink`: the provider no longer accepts the sign-in. Relinking mends it.
 * - `missing_scopes`: the account was linked for something that it did not grant. Relinking mends it.
 * - `orphaned`: the account was unlinked. Linking the same identity again mends it.
 * - `revoked`: it was disconnected, or its member left. Only adding it again clears that.
 */
export const ConnectionStatus = Schema.Literal(
  "active",
  "needs_relink",
  "missing_scopes",
  "orphaned",
  "revoked"
)
export type ConnectionStatus = typeof ConnectionStatus.Type

export const Connection = Schema.Struct({
  id: ConnectionId,
  organizationId: OrganizationId,
  providerId: ProviderId,
  providerAccountId: ProviderAccountId,
  /** The user whose account it is. */
  userId: UserId,
  status: ConnectionStatus,
  statusReason: Schema.NullOr(Schema.String),
  /** The account's email, as last seen. */
  displayLabel: Schema.String,
  createdAt: Schema.Date,
  updatedAt: Schema.Date
})
export type Connection = typeof Connection.Type

export const StatusChange = Schema.Struct({
  /** Rises in commit order, so it serves as a cursor. */
  sequence: Schema.Number,
  connectionId: ConnectionId,
  organizationId: OrganizationId,
  providerAccountId: ProviderAccountId,
  /** `null` when the connection is new. */
  from: Schema.NullOr(ConnectionStatus),
  to: ConnectionStatus,
  reason: Schema.NullOr(Schema.String),
  at: Schema.Date
})
export type StatusChange = typeof StatusChange.Type

export class ConnectionNotFound extends Schema.TaggedError<ConnectionNotFound>()("ConnectionNotFound", {
  /** The id or email that was asked for. */
  account: Schema.String
}) {
  override get message(): string {
    return `No connection in this organization matches "${this.account}". Add the connection first.`
  }
}

export class ConnectionNotActive extends Schema.TaggedError<ConnectionNotActive>()("ConnectionNotActive", {
  providerAccountId: ProviderAccountId,
  displayLabel: Schema.String,
  status: ConnectionStatus,
  reason: Schema.NullOr(Schema.String)
}) {
  override get message(): string {
    const why = this.reason === null ? "" : ` (${this.reason})`
    const remedy = this.status === "revoked" ? "Add the connection again" : "Link the account again"
    return `The connection to ${this.displayLabel} is ${this.status}${why}. ${remedy} to use it.`
  }
}

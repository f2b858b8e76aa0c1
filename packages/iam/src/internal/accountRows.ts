/** How a row of `moorings_iam_account` is read, and how its tokens are bound to it. */
import * as Columns from "@moorings/database/restricted/Columns"
import { ProviderAccountId, ProviderId, ProviderSubject, UserId } from "@moorings/domain/Ids"
import { AccountKind, type OAuthAccount } from "@moorings/domain/OAuthApi"
import { Feature, OAuthScope } from "@moorings/domain/OAuthScope"
import * as Schema from "effect/Schema"

export const AccountRow = Schema.Struct({
  id: ProviderAccountId,
  user_id: UserId,
  provider_id: ProviderId,
  subject: ProviderSubject,
  email: Schema.String,
  name: Schema.NullOr(Schema.String),
  kind: AccountKind,
  features: Schema.parseJson(Schema.Array(Feature)),
  scopes: Schema.parseJson(Schema.Array(OAuthScope)),
  grant_id: Schema.String,
  token_version: Schema.String,
  access_token: Schema.String,
  refresh_token: Schema.NullOr(Schema.String),
  expires_at: Columns.Integer
})
export type AccountRow = typeof AccountRow.Type

export const toAccount = (row: AccountRow): OAuthAccount => ({
  id: row.id,
  userId: row.user_id,
  providerId: row.provider_id,
  subject: row.subject,
  email: row.email,
  name: row.name,
  kind: row.kind,
  features: row.features,
  scopes: row.scopes,
  grantId: row.grant_id
})

/** The associated data of a token's encryption. It is part of the stored format. */
export const tokenContext = (id: ProviderAccountId, column: "access_token" | "refresh_token"): string =>
  `moorings_iam_account/${id}/${column}`

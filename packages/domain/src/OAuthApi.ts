/** A user's linked accounts and their tokens. A request names its account, or there must be only one (R1). */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { ProviderAccountId, ProviderId, providerName, ProviderSubject, UserId } from "./Ids.ts"
import { Feature, OAuthScope } from "./OAuthScope.ts"

/** `business` is a Microsoft work or school account, or a Google Workspace one. */
export const AccountKind = Schema.Literal("personal", "business")
export type AccountKind = typeof AccountKind.Type

/**
 * M6: all personal accounts share one tenant.
 * @internal
 */
export const microsoftAccountKind = (tenantId: string | undefined): AccountKind =>
  tenantId === "9188040d-6c67-4c5b-b112-36a304b66dad" ? "personal" : "business"

export const OAuthAccount = Schema.Struct({
  id: ProviderAccountId,
  providerId: ProviderId,
  userId: UserId,
  subject: ProviderSubject,
  /** A label. It can change, and can pass to somebody else. */
  email: Schema.String,
  name: Schema.NullOr(Schema.String),
  kind: AccountKind,
  /** What the provider granted. */
  scopes: Schema.Array(OAuthScope),
  /** What the user linked the account for, whether or not they then granted it. */
  features: Schema.Array(Feature),
  /** Changes whenever the user signs in to the account again, which tells connections to try anew. */
  grantId: Schema.String
})
export type OAuthAccount = typeof OAuthAccount.Type

export interface OAuthTokenResult {
  readonly providerAccountId: ProviderAccountId
  readonly accessToken: Redacted.Redacted
  /** Epoch milliseconds. */
  readonly expiresAt: number
  readonly scopes: ReadonlyArray<OAuthScope>
}

const Candidate = Schema.Struct({
  id: ProviderAccountId,
  providerId: ProviderId,
  email: Schema.String,
  kind: AccountKind
})
type Candidate = typeof Candidate.Type

export class MultipleAccountsNoSelection extends Schema.TaggedError<MultipleAccountsNoSelection>()(
  "MultipleAccountsNoSelection",
  { candidates: Schema.Array(Candidate) }
) {
  override get message(): string {
    const choices = this.candidates.map((account) => `${account.email} (${account.id})`)
    return `${choices.length} accounts match and none was chosen. Choose one of: ${choices.join(", ")}`
  }
}

/** Only `revoked` and `consent` say anything about the account. The rest leave it as it is. */
export const TokenFailure = Schema.Literal(
  "revoked",
  "consent",
  "blocked",
  "misconfigured",
  "unavailable",
  "encryption",
  "storage"
)
export type TokenFailure = typeof TokenFailure.Type

const advice: Record<TokenFailure, (provider: string) => string> = {
  revoked: (provider) => `${provider} no longer accepts this sign-in. Sign in to the account again.`,
  consent: (provider) => `${provider} needs consent from the user or their administrator. Sign in again.`,
  blocked: (provider) =>
    `A policy at ${provider} blocks this app for the account. Ask its administrator to allow the app; signing in again will not help.`,
  misconfigured: (provider) =>
    `The ${provider} OAuth app is not set up correctly. Check its client id, secret and redirect URI; linked accounts are kept.`,
  unavailable: (provider) =>
    `${provider} cannot be reached just now. Try again later; nothing needs to change.`,
  encryption: () =>
    "The stored tokens cannot be decrypted. Restore the encryption key they were written with; the account itself is fine.",
  storage: () => "The stored tokens cannot be read or written. Check the database."
}

export class OAuthTokenError extends Schema.TaggedError<OAuthTokenError>()("OAuthTokenError", {
  providerId: ProviderId,
  providerAccountId: Schema.optional(ProviderAccountId),
  reason: TokenFailure,
  detail: Schema.String,
  /** When no OAuth app is set at all: how to make one for the command line. */
  setUp: Schema.optional(Schema.Array(Schema.String))
}) {
  override get message(): string {
    return `${advice[this.reason](providerName(this.providerId))} (${this.detail})`
  }
}

export class OAuthAccountsError extends Schema.TaggedError<OAuthAccountsError>()("OAuthAccountsError", {
  detail: Schema.String
}) {
  override get message(): string {
    return `Linked accounts cannot be read: ${this.detail}`
  }
}

export interface AccountRequest {
  readonly providerId: ProviderId
  readonly userId: UserId
  readonly accountId?: ProviderAccountId | undefined
}

export interface TokenRequest extends AccountRequest {
  /** A token that the API just refused. It is refreshed unless somebody has already replaced it. */
  readonly rejected?: Redacted.Redacted | undefined
}

export class OAuthApi extends Context.Tag("@moorings/domain/OAuthApi")<
  OAuthApi,
  {
    readonly getAccessToken: (
      request: TokenRequest
    ) => Effect.Effect<Option.Option<OAuthTokenResult>, OAuthTokenError | MultipleAccountsNoSelection>

    readonly getProviderAccount: (
      request: AccountRequest
    ) => Effect.Effect<Option.Option<OAuthAccount>, OAuthAccountsError | MultipleAccountsNoSelection>
  }
>() {}

/** Row order means nothing, so several matches are an error and never a guess. */
export const onlyAccount = <A extends Candidate>(
  matches: ReadonlyArray<A>
): Effect.Effect<Option.Option<A>, MultipleAccountsNoSelection> =>
  matches.length > 1
    ? Effect.fail(
        new MultipleAccountsNoSelection({
          candidates: matches.map(({ id, providerId, email, kind }) => ({ id, providerId, email, kind }))
        })
      )
    : Effect.succeed(Option.fromNullable(matches[0]))

/** What can be wrong with one provider account. Each error names the account, and so the way to mend it. */
import * as Schema from "effect/Schema"
import { ProviderAccountId, ProviderId, providerName } from "./Ids.ts"
import { type OAuthAccount, OAuthTokenError } from "./OAuthApi.ts"
import { Feature, forSignIn, OAuthScope, toRequest } from "./OAuthScope.ts"

const authenticationFields = {
  providerAccountId: ProviderAccountId,
  email: Schema.String,
  detail: Schema.String
}

export class GoogleAuthenticationError extends Schema.TaggedError<GoogleAuthenticationError>()(
  "GoogleAuthenticationError",
  authenticationFields
) {
  override get message(): string {
    return `Google no longer accepts the sign-in of ${this.email} (${this.detail}). Relink the account.`
  }
}

export class MicrosoftAuthenticationError extends Schema.TaggedError<MicrosoftAuthenticationError>()(
  "MicrosoftAuthenticationError",
  authenticationFields
) {
  override get message(): string {
    return `Microsoft no longer accepts the sign-in of ${this.email} (${this.detail}). Relink the account.`
  }
}

/** What to start a sign-in with, so that it is aimed at this very account and asks for all that it needs. */
export const RelinkParameters = Schema.Struct({
  providerId: ProviderId,
  accountId: ProviderAccountId,
  loginHint: Schema.String,
  features: Schema.Array(Feature),
  scopes: Schema.Array(OAuthScope)
})
export type RelinkParameters = typeof RelinkParameters.Type

const scopeFields = {
  providerAccountId: ProviderAccountId,
  missingScopes: Schema.Array(OAuthScope),
  relink: RelinkParameters
}

const scopeMessage = (missingScopes: ReadonlyArray<OAuthScope>, relink: RelinkParameters): string =>
  `${relink.loginHint} has not granted ${missingScopes.join(", ")}. Relink the account and allow it.`

export class GoogleScopeExpansionRequiredError extends Schema.TaggedError<GoogleScopeExpansionRequiredError>()(
  "GoogleScopeExpansionRequiredError",
  scopeFields
) {
  override get message(): string {
    return scopeMessage(this.missingScopes, this.relink)
  }
}

export class MicrosoftScopeExpansionRequiredError extends Schema.TaggedError<MicrosoftScopeExpansionRequiredError>()(
  "MicrosoftScopeExpansionRequiredError",
  scopeFields
) {
  override get message(): string {
    return scopeMessage(this.missingScopes, this.relink)
  }
}

export class AccountNotFound extends Schema.TaggedError<AccountNotFound>()("AccountNotFound", {
  /** The id or email that was asked for. */
  account: Schema.String
}) {
  override get message(): string {
    return `No linked account matches "${this.account}". Link it first.`
  }
}

export class WrongProvider extends Schema.TaggedError<WrongProvider>()("WrongProvider", {
  providerAccountId: ProviderAccountId,
  email: Schema.String,
  expected: ProviderId
}) {
  override get message(): string {
    return `This needs a ${providerName(this.expected)} account, and ${this.email} is not one.`
  }
}

export type AuthenticationError = GoogleAuthenticationError | MicrosoftAuthenticationError

export type ScopeExpansionRequiredError =
  | GoogleScopeExpansionRequiredError
  | MicrosoftScopeExpansionRequiredError

/** Any failure that stops all work for one account, as opposed to the failure of one item. */
export const AccountError = Schema.Union(
  GoogleAuthenticationError,
  MicrosoftAuthenticationError,
  GoogleScopeExpansionRequiredError,
  MicrosoftScopeExpansionRequiredError,
  AccountNotFound,
  WrongProvider,
  OAuthTokenError
)
export type AccountError = typeof AccountError.Type

const errorsOf = {
  google: { authentication: GoogleAuthenticationError, scopes: GoogleScopeExpansionRequiredError },
  microsoft: { authentication: MicrosoftAuthenticationError, scopes: MicrosoftScopeExpansionRequiredError }
}

/** @internal */
export const authenticationError = (account: OAuthAccount, detail: string): AuthenticationError => {
  const fields = { providerAccountId: account.id, email: account.email, detail }

  return new errorsOf[account.providerId].authentication(fields)
}

/**
 * `needed` are features that the account was not linked for, which the relink must add.
 * @internal
 */
export const scopeExpansionRequired = (
  account: OAuthAccount,
  missingScopes: ReadonlyArray<OAuthScope>,
  needed: ReadonlyArray<Feature> = []
): ScopeExpansionRequiredError => {
  const { id, providerId, email } = account
  const features = [...new Set([...account.features, ...needed])]
  const scopes = toRequest(providerId, [
    ...forSignIn(providerId, features),
    ...account.scopes,
    ...missingScopes
  ])
  const fields = {
    providerAccountId: id,
    missingScopes,
    relink: { providerId, accountId: id, loginHint: email, features, scopes }
  }

  return new errorsOf[providerId].scopes(fields)
}

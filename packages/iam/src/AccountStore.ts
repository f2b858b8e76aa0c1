/** Where linked accounts and their tokens are kept: in our own table, or in a host's. */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { ProviderAccountId, ProviderId, UserId } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import type { Identity } from "@moorings/domain/OAuthProvider"
import type { OAuthScope } from "@moorings/domain/OAuthScope"
import type { UnreadableSecret } from "@moorings/domain/UnreadableSecret"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type * as Redacted from "effect/Redacted"

export interface NewTokens {
  readonly accessToken: Redacted.Redacted
  readonly refreshToken: Redacted.Redacted
  readonly expiresAt: number
  readonly scopes: ReadonlyArray<OAuthScope>
  /** Who the provider now says the account is. Its label is taken over if the subject is the stored one. */
  readonly identity: Identity | undefined
}

/** An account as it was read at one moment. */
export interface StoredAccount {
  readonly account: OAuthAccount
  /** Changes whenever the tokens do. It is no secret. */
  readonly version: string
  /** When the access token expires, in epoch milliseconds. 0 means that it must not be used. */
  readonly expiresAt: number
  readonly accessToken: Effect.Effect<Redacted.Redacted, UnreadableSecret>
  readonly refreshToken: Effect.Effect<Redacted.Redacted | undefined, UnreadableSecret>
  /** Writes only if the tokens are still those that were read, and says whether it did (R4). */
  readonly replaceTokens: (tokens: NewTokens) => Effect.Effect<boolean, DatabaseError>
}

export class AccountStore extends Context.Tag("@moorings/iam/AccountStore")<
  AccountStore,
  {
    /** The accounts that match every field given, ordered by provider and email. */
    readonly find: (filter: {
      readonly userId: UserId
      readonly providerId?: ProviderId | undefined
      readonly accountId?: ProviderAccountId | undefined
    }) => Effect.Effect<ReadonlyArray<StoredAccount>, DatabaseError>
  }
>() {}

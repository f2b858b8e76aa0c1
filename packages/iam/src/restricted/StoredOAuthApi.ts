/** `OAuthApi` over an `AccountStore`: it chooses by R1 and refreshes by R4. */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Leases } from "@moorings/domain/restricted/Leases"
import {
  type AccountRequest,
  type MultipleAccountsNoSelection,
  OAuthAccountsError,
  OAuthApi,
  OAuthTokenError,
  onlyAccount,
  type TokenFailure
} from "@moorings/domain/OAuthApi"
import type { OAuthProviders } from "@moorings/domain/OAuthProvider"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import { AccountStore, type StoredAccount } from "../AccountStore.ts"
import { currentToken, makeRefresher } from "../internal/refresher.ts"

/** A token is replaced this long before it expires, so that it outlives the request it is wanted for. */
const marginMillis = 60_000

const make = Effect.gen(function* () {
  const store = yield* AccountStore
  const refresh = yield* makeRefresher

  const choose = (
    request: AccountRequest
  ): Effect.Effect<Option.Option<StoredAccount>, DatabaseError | MultipleAccountsNoSelection> =>
    store.find(request).pipe(
      Effect.flatMap((found) => onlyAccount(found.map((stored) => ({ ...stored.account, stored })))),
      Effect.map(Option.map((choice) => choice.stored))
    )

  return OAuthApi.of({
    getProviderAccount: (request) =>
      choose(request).pipe(
        Effect.map(Option.map((stored) => stored.account)),
        Effect.catchTag("DatabaseError", ({ detail }) => new OAuthAccountsError({ detail }))
      ),

    getAccessToken: (request) => {
      let providerAccountId = request.accountId
      const failure = (reason: TokenFailure, detail: string): OAuthTokenError =>
        new OAuthTokenError({ providerId: request.providerId, providerAccountId, reason, detail })

      const attempt = Effect.gen(function* () {
        const chosen = yield* choose(request)
        if (Option.isNone(chosen)) return Option.none()
        providerAccountId = chosen.value.account.id

        const token = yield* currentToken(chosen.value)
        const life = token.expiresAt - (yield* Clock.currentTimeMillis)
        const rejected =
          request.rejected !== undefined &&
          Redacted.value(request.rejected) === Redacted.value(token.accessToken)
        if (life > marginMillis && !rejected) return Option.some(token)

        // While the provider is down, a token in its last minute is still better than none.
        return yield* Effect.catchIf(
          refresh(chosen.value),
          (error) =>
            error._tag === "OAuthTokenError" && error.reason === "unavailable" && life > 0 && !rejected,
          () => Effect.succeedSome(token)
        )
      })

      // What a host stored while we waited can itself be unfit for use.
      const untilFit = (retries: number): typeof attempt =>
        Effect.flatMap(attempt, (found) =>
          retries > 0 && Option.isSome(found) && found.value.expiresAt === 0
            ? untilFit(retries - 1)
            : Effect.succeed(found)
        )

      return Effect.mapError(untilFit(2), (error) => {
        if (error._tag === "MultipleAccountsNoSelection") return error
        if (error._tag === "OAuthTokenError") return failure(error.reason, error.detail)
        return failure(error._tag === "UnreadableSecret" ? "encryption" : "storage", error.detail)
      })
    }
  })
})

export const layer: Layer.Layer<OAuthApi, never, AccountStore | OAuthProviders | Leases> = Layer.scoped(
  OAuthApi,
  make
)

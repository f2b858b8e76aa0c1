/** An `OAuthApi` with no database and no HTTP, for testing code that only asks for tokens. It obeys R1. */
import { ProviderAccountId, type ProviderId, ProviderSubject, UserId } from "@moorings/domain/Ids"
import {
  type AccountRequest,
  type OAuthAccount,
  OAuthApi,
  OAuthTokenError,
  onlyAccount,
  type TokenFailure
} from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"

export interface TestAccount extends OAuthAccount {
  /** Makes every request for this account's token fail for that reason. */
  readonly failure: TokenFailure | undefined
}

/** Its id defaults to `provider:email`. */
export const account = (plan: {
  readonly userId: string
  readonly providerId: ProviderId
  readonly email: string
  readonly id?: string
  readonly kind?: OAuthAccount["kind"]
  readonly features?: ReadonlyArray<OAuthScope.Feature>
  readonly failure?: TokenFailure
}): TestAccount => {
  const {
    providerId,
    email,
    kind = "personal",
    features = OAuthScope.defaultFeatures(providerId),
    failure
  } = plan
  const id = ProviderAccountId.make(plan.id ?? `${providerId}:${email}`)

  return {
    id,
    userId: UserId.make(plan.userId),
    providerId,
    subject: ProviderSubject.make(`subject-of-${id}`),
    email,
    name: null,
    kind,
    features,
    scopes: OAuthScope.forSignIn(providerId, features),
    grantId: "first",
    failure
  }
}

/** An account's token is `token-1-for-<id>`, and the number rises each time that the current one is rejected. */
export const layer = (accounts: ReadonlyArray<TestAccount>): Layer.Layer<OAuthApi> =>
  Layer.sync(OAuthApi, () => {
    const generations = new Map<ProviderAccountId, number>()
    const tokenOf = (id: ProviderAccountId): string => `token-${generations.get(id) ?? 1}-for-${id}`

    const choose = ({
      providerId,
      userId,
      accountId
    }: AccountRequest): ReturnType<typeof onlyAccount<TestAccount>> =>
      onlyAccount(
        accounts.filter(
          (each) =>
            each.providerId === providerId && each.userId === userId && each.id === (accountId ?? each.id)
        )
      )

    return {
      getProviderAccount: choose,

      getAccessToken: (request) =>
        Effect.gen(function* () {
          const chosen = yield* choose(request)
          if (Option.isNone(chosen)) return Option.none()

          const { id, providerId, scopes, failure } = chosen.value
          if (failure !== undefined) {
            return yield* new OAuthTokenError({
              providerId,
              providerAccountId: id,
              reason: failure,
              detail: "as the test asked"
            })
          }
          if (request.rejected !== undefined && Redacted.value(request.rejected) === tokenOf(id)) {
            generations.set(id, (generations.get(id) ?? 1) + 1)
          }

          const expiresAt = (yield* Clock.currentTimeMillis) + 3_600_000
          return Option.some({
            providerAccountId: id,
            accessToken: Redacted.make(tokenOf(id)),
            expiresAt,
            scopes
          })
        })
    }
  })

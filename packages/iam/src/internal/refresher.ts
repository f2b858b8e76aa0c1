/** One refresh per account at a time: callers in this process share it, and other processes wait for it (R4). */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { Leases } from "@moorings/domain/restricted/Leases"
import { OAuthTokenError, type OAuthTokenResult } from "@moorings/domain/OAuthApi"
import { OAuthProviders } from "@moorings/domain/OAuthProvider"
import type { UnreadableSecret } from "@moorings/domain/UnreadableSecret"
import * as Clock from "effect/Clock"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Metric from "effect/Metric"
import * as Option from "effect/Option"
import * as Schedule from "effect/Schedule"
import type * as Scope from "effect/Scope"
import { AccountStore, type StoredAccount } from "../AccountStore.ts"

type Failure = OAuthTokenError | UnreadableSecret | DatabaseError

/** `None` when the account was unlinked meanwhile. */
type Outcome = Effect.Effect<Option.Option<OAuthTokenResult>, Failure>

export const currentToken = (stored: StoredAccount): Effect.Effect<OAuthTokenResult, UnreadableSecret> =>
  Effect.map(stored.accessToken, (accessToken) => ({
    providerAccountId: stored.account.id,
    accessToken,
    expiresAt: stored.expiresAt,
    scopes: stored.account.scopes
  }))

const refreshes = Metric.counter("moorings_token_refreshes")

const count = (provider: string, outcome: string): Effect.Effect<void> =>
  Effect.tagMetrics(Metric.increment(refreshes), { provider, outcome })

/** These waits are for other processes and real servers, so a test clock must not hold them up. */
const inRealTime = Effect.withClock(Clock.make())

export const makeRefresher: Effect.Effect<
  (stale: StoredAccount) => Outcome,
  never,
  AccountStore | OAuthProviders | Leases | Scope.Scope
> = Effect.gen(function* () {
  const store = yield* AccountStore
  const providers = yield* OAuthProviders
  const leases = yield* Leases
  const scope = yield* Effect.scope

  /** Gives what somebody else has stored since `stale` was read, and otherwise falls back on `otherwise`. */
  const unlessReplaced = <E>(
    stale: StoredAccount,
    otherwise: (latest: StoredAccount) => Effect.Effect<Option.Option<OAuthTokenResult>, E>
  ): Effect.Effect<Option.Option<OAuthTokenResult>, E | Failure> =>
    Effect.gen(function* () {
      const [latest] = yield* store.find({ userId: stale.account.userId, accountId: stale.account.id })
      if (latest === undefined) return Option.none()

      return latest.version === stale.version
        ? yield* otherwise(latest)
        : Option.some(yield* currentToken(latest))
    })

  const redeem = (stored: StoredAccount): Outcome =>
    Effect.gen(function* () {
      const { providerId, scopes } = stored.account
      const refreshToken = yield* stored.refreshToken
      if (refreshToken === undefined) {
        return yield* new OAuthTokenError({
          providerId,
          reason: "revoked",
          detail: "no refresh token was granted"
        })
      }

      const now = yield* Clock.currentTimeMillis
      const reply = yield* providers[providerId].refresh({ refreshToken, scopes }).pipe(
        Effect.tapBoth({
          onSuccess: () => count(providerId, "ok"),
          onFailure: ({ reason }) => count(providerId, reason)
        }),
        Effect.retry({
          while: (error) => error.reason === "unavailable",
          schedule: Schedule.exponential(200),
          times: 2
        }),
        inRealTime
      )

      const tokens = {
        accessToken: reply.accessToken,
        refreshToken: reply.refreshToken ?? refreshToken,
        expiresAt: now + Math.round(reply.expiresInSeconds * 1000),
        scopes: reply.scopes ?? scopes,
        identity: reply.identity
      }
      // The old refresh token may be spent now, so a database hiccup must not cost us the new one.
      const saved = yield* inRealTime(
        Effect.retry(stored.replaceTokens(tokens), { schedule: Schedule.exponential(100), times: 7 })
      )

      const fresh = Effect.succeedSome({
        providerAccountId: stored.account.id,
        accessToken: tokens.accessToken,
        expiresAt: tokens.expiresAt,
        scopes: tokens.scopes
      })
      return yield* saved ? fresh : unlessReplaced(stored, () => fresh)
    }).pipe(
      // A relink, or a host that ignores our lease, may have replaced the token that was just refused (B24).
      Effect.catchTag("OAuthTokenError", (error) => unlessReplaced(stored, () => Effect.fail(error))),
      Effect.uninterruptible
    )

  const acrossProcesses = (stale: StoredAccount): Outcome => {
    const lease = { name: `refresh:${stale.account.id}`, work: `The token refresh of ${stale.account.email}` }
    const waitAndLook = (): Outcome =>
      Effect.zipRight(
        inRealTime(Effect.sleep("50 millis")),
        unlessReplaced(stale, () => acrossProcesses(stale))
      )

    return leases
      .hold(lease, () => unlessReplaced(stale, redeem))
      .pipe(Effect.catchTags({ LeaseHeld: waitAndLook, LeaseLost: waitAndLook }))
  }

  const flights = new Map<string, Deferred.Deferred<Option.Option<OAuthTokenResult>, Failure>>()

  // A flight runs in the layer's scope, so that the caller who began it can leave without failing the others.
  return (stale) =>
    Effect.uninterruptibleMask((restore) =>
      Effect.gen(function* () {
        const key = `${stale.account.id} ${stale.version}`
        const mine = yield* Deferred.make<Option.Option<OAuthTokenResult>, Failure>()
        const flight = flights.get(key) ?? mine

        if (flight === mine) {
          flights.set(key, mine)
          yield* Effect.interruptible(acrossProcesses(stale)).pipe(
            Effect.ensuring(Effect.sync(() => flights.delete(key))),
            Effect.intoDeferred(mine),
            Effect.forkIn(scope)
          )
        }
        return yield* restore(Deferred.await(flight))
      })
    )
})

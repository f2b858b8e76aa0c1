/** Asks the provider whether a connection's grant still works, by refreshing its token. */
import * as AccountTokens from "@moorings/domain/restricted/AccountTokens"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { ConnectionCheck } from "@moorings/domain/Connections"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { OAuthAccountsError, OAuthApi } from "@moorings/domain/OAuthApi"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import { healthy } from "./Health.ts"
import { connected, refusal } from "./jobs.ts"
import type { Reconciler } from "./Reconciler.ts"
import { type Row, type Store, toConnection } from "./Store.ts"

/** Turning down the stored token forces a refresh, which a revoked grant cannot survive. */
const forceRefresh = (
  tokens: AccountTokens.AccountTokens
): ReturnType<typeof tokens.authorized<void, never, never>> => {
  let attempts = 0
  return tokens.authorized(() => (attempts++ === 0 ? new AccountTokens.TokenRejected() : Effect.void))
}

export const probe = (
  store: Store,
  reconciler: Reconciler,
  stored: Row
): Effect.Effect<ConnectionCheck, DatabaseError | OAuthAccountsError, OAuthApi> =>
  Effect.gen(function* () {
    const { row, account } = yield* reconciler.refresh(stored)
    if (account === undefined || row.status === "revoked") {
      return { connection: toConnection(row), problem: refusal({ row, account }) }
    }

    const outcome = yield* AccountTokens.make(row.providerId, {}).pipe(
      Effect.flatMap(forceRefresh),
      Effect.provideService(ConnectedAccount, connected(row, account, reconciler)),
      Effect.either
    )
    if (Either.isRight(outcome) && row.faultGrantId !== null) yield* reconciler.mark(account, healthy)

    const after = yield* reconciler.refresh((yield* store.find(row)) ?? row)
    const problem = Either.isLeft(outcome)
      ? outcome.left
      : after.row.status === "active"
        ? undefined
        : refusal(after)

    return { connection: toConnection(after.row), problem }
  })

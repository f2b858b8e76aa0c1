/** Keeps stored statuses true to the member, the account, and what jobs hear from the provider. */
import type { AuthenticationError, ScopeExpansionRequiredError } from "@moorings/domain/AccountErrors"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { Directory } from "@moorings/domain/Directory"
import { type OAuthAccount, type OAuthAccountsError, OAuthApi } from "@moorings/domain/OAuthApi"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { isDeepStrictEqual } from "node:util"
import { afterFault, assess, type Health } from "./Health.ts"
import type { Row, Store } from "./Store.ts"

type Result<A> = Effect.Effect<A, DatabaseError | OAuthAccountsError>

export interface Assessed {
  readonly row: Row
  readonly account: OAuthAccount | undefined
}

export interface Reconciler {
  readonly accountOf: (
    row: Pick<Row, "providerId" | "userId" | "providerAccountId">
  ) => Effect.Effect<OAuthAccount | undefined, OAuthAccountsError>

  /** The row as it should be now. It takes the lock and writes only when that differs from what is stored. */
  readonly refresh: (row: Row) => Result<Assessed>

  /** Sets the health of the account's connections in every organization. Revoked ones stay revoked. */
  readonly mark: (account: OAuthAccount, health: Health) => Result<void>

  readonly report: (
    account: OAuthAccount
  ) => (fault: AuthenticationError | ScopeExpansionRequiredError) => Effect.Effect<void>
}

export const makeReconciler = (store: Store): Effect.Effect<Reconciler, never, OAuthApi | Directory> =>
  Effect.gen(function* () {
    const oauth = yield* OAuthApi
    const directory = yield* Directory

    const accountOf: Reconciler["accountOf"] = ({ providerId, userId, providerAccountId }) =>
      oauth
        .getProviderAccount({ providerId, userId, accountId: providerAccountId })
        .pipe(Effect.map(Option.getOrUndefined), Effect.catchTag("MultipleAccountsNoSelection", Effect.die))

    const assessed = (row: Row): Result<Assessed> =>
      Effect.gen(function* () {
        if (row.deletedAt !== null || row.status === "revoked") return { row, account: undefined }

        const member = yield* directory.findMember(row.organizationId, { userId: row.userId })
        const account = yield* accountOf(row)
        // Where removing a member deletes their row, a new id shows that they left and came back meanwhile.
        const sameMember = Option.filter(member, ({ id }) => id === row.memberId)
        const health = assess(row, Option.getOrUndefined(sameMember), account)

        return { row: { ...row, ...health, displayLabel: account?.email ?? row.displayLabel }, account }
      })

    const settle = (stored: Row, proposed: Row): Result<Assessed> =>
      Effect.gen(function* () {
        const { row, account } = yield* assessed(proposed)
        return { row: isDeepStrictEqual(row, stored) ? row : yield* store.save(stored, row), account }
      })

    const refresh: Reconciler["refresh"] = (seen) =>
      Effect.gen(function* () {
        const unlocked = yield* assessed(seen)
        if (isDeepStrictEqual(unlocked.row, seen)) return unlocked

        return yield* store.exclusively(
          Effect.flatMap(store.find(seen), (stored = seen) => settle(stored, stored))
        )
      })

    // A fault from a grant that has since been replaced is dropped again by `assess`, and so never stored.
    const mark: Reconciler["mark"] = (account, health) =>
      store.exclusively(
        Effect.gen(function* () {
          for (const row of yield* store.ofAccount(account.id)) {
            if (row.status !== "revoked" && row.deletedAt === null) yield* settle(row, { ...row, ...health })
          }
        })
      )

    const report: Reconciler["report"] = (account) => (fault) => {
      const health = afterFault(account, fault)
      if (health === undefined) return Effect.void

      return Effect.catchAll(mark(account, health), (error) =>
        Effect.logWarning(`The status of ${account.email} could not be recorded. ${error.message}`)
      ).pipe(Effect.uninterruptible)
    }

    return { accountOf, refresh, mark, report }
  })

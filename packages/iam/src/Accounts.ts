/** The acting user's linked accounts. */
import { AccountNotFound } from "@moorings/domain/AccountErrors"
import type { Actor } from "@moorings/domain/Actor"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { type MultipleAccountsNoSelection, type OAuthAccount, onlyAccount } from "@moorings/domain/OAuthApi"
import type { AccessDenied } from "@moorings/domain/AccessDenied"
import { currentUser } from "@moorings/domain/restricted/Policy"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { AccountStore } from "./AccountStore.ts"

export class Accounts extends Context.Tag("@moorings/iam/Accounts")<
  Accounts,
  {
    readonly list: Effect.Effect<ReadonlyArray<OAuthAccount>, AccessDenied | DatabaseError, Actor>

    /** `account` is a provider account id, or an email that names exactly one. */
    readonly resolve: (
      account: string
    ) => Effect.Effect<
      OAuthAccount,
      AccountNotFound | MultipleAccountsNoSelection | AccessDenied | DatabaseError,
      Actor
    >
  }
>() {}

/** @internal */
export const layer: Layer.Layer<Accounts, never, AccountStore> = Layer.effect(
  Accounts,
  Effect.map(AccountStore, (store) => {
    const list = currentUser.pipe(
      Effect.flatMap((userId) => store.find({ userId })),
      Effect.map((found) => found.map((stored) => stored.account))
    )

    return {
      list,
      resolve: (account) =>
        Effect.gen(function* () {
          const matches = (yield* list).filter(
            ({ id, email }) => id === account || email === account.toLowerCase()
          )
          const chosen = yield* onlyAccount(matches)

          return Option.isSome(chosen) ? chosen.value : yield* new AccountNotFound({ account })
        })
    }
  })
)

/** Prints what each connected account's provider must remember for its refresh token to work. */
import { AccountStore } from "@moorings/iam"
import { Connections, Moorings } from "@moorings/runtime"
import { Effect, Redacted, Stream } from "effect"

await Effect.gen(function* () {
  const store = yield* AccountStore.AccountStore

  for (const { userId, providerAccountId } of yield* Stream.runCollect((yield* Connections).all)) {
    for (const { account, refreshToken } of yield* store.find({ userId, accountId: providerAccountId })) {
      const token = yield* refreshToken
      const { email, scopes } = account
      console.log(JSON.stringify({ email, scopes, refreshToken: token && Redacted.value(token) }))
    }
  }
}).pipe(Effect.provide(Moorings.layer()), Effect.runPromise)

/** Prints the status changes that a named subscriber has not yet heard of. There must be one. */
import { Connections, Moorings } from "@moorings/runtime"
import { Deferred, Effect } from "effect"

await Effect.gen(function* () {
  const connections = yield* Connections
  const latest = yield* connections.latestChange
  const caughtUp = yield* Deferred.make<void>()

  // The last change is never acknowledged, so the stored position stays just before it.
  const listen = connections.subscribe("notifier", ({ sequence, providerAccountId, to }) => {
    console.log(JSON.stringify({ sequence, providerAccountId, to }))
    return sequence < latest
      ? Effect.void
      : Effect.zipRight(Deferred.succeed(caughtUp, undefined), Effect.never)
  })
  yield* Effect.raceFirst(listen, Deferred.await(caughtUp))
}).pipe(Effect.timeout("1 minute"), Effect.provide(Moorings.layer()), Effect.runPromise)

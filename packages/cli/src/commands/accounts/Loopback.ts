/** Receives the provider's redirect on a loopback port, and answers the browser once the link is stored. */
import type { ProviderId } from "@moorings/domain/Ids"
import { providers } from "@moorings/runtime/restricted/providers"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as http from "node:http"

interface Callback {
  readonly query: URLSearchParams
  readonly reply: (status: number, text: string) => Effect.Effect<void>
  readonly redirect: (url: string) => Effect.Effect<void>
}

export interface Loopback {
  readonly redirectUri: string
  /** The next request that carries this state. Any other is turned away, and does not end the wait. */
  readonly next: (state: string) => Effect.Effect<Callback>
}

const toCallback = (request: http.IncomingMessage, response: http.ServerResponse): Callback => {
  const answer = (status: number, headers: http.OutgoingHttpHeaders, text: string): Effect.Effect<void> =>
    Effect.async((resume) => {
      if (response.closed) return resume(Effect.void)
      response.once("close", () => resume(Effect.void))
      response.writeHead(status, { connection: "close", "cache-control": "no-store", ...headers }).end(text)
    })

  return {
    query: new URLSearchParams(request.url?.split(/\?(.*)/s)[1]),
    reply: (status, text) =>
      answer(
        status,
        { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" },
        `${text}\n`
      ),
    redirect: (location) => answer(302, { location }, "")
  }
}

export const listen = (providerId: ProviderId): Effect.Effect<Loopback, never, Scope.Scope> =>
  Effect.gen(function* () {
    const callbacks = yield* Queue.unbounded<Callback>()

    const server = yield* Effect.acquireRelease(
      Effect.async<http.Server>((resume) => {
        const created = http.createServer((request, response) =>
          callbacks.unsafeOffer(toCallback(request, response))
        )
        created.once("error", (error) => resume(Effect.die(error)))
        created.listen(0, "127.0.0.1", () => resume(Effect.succeed(created)))
      }),
      (listening) => Effect.sync(() => listening.close().closeAllConnections())
    )

    const address = server.address()
    const port = typeof address === "object" ? address?.port : undefined

    const next: Loopback["next"] = (state) =>
      Effect.flatMap(Queue.take(callbacks), (callback) =>
        callback.query.get("state") === state
          ? Effect.succeed(callback)
          : Effect.zipRight(
              callback.reply(400, "This is not the sign-in that Moorings is waiting for."),
              next(state)
            )
      )

    return { redirectUri: `http://${providers[providerId].loopbackHost}:${port}`, next }
  })

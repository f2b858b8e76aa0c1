/** The `auth` of a googleapis client: each request gets the account's current token, and a 401 refreshes once (G30). */
import type { HttpClient } from "@effect/platform/HttpClient"
import { type AccountTokens, TokenRejected } from "@moorings/domain/restricted/AccountTokens"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import type { OAuth2Client } from "google-auth-library"
import { noProxy, sdkFetch } from "./transport.ts"

/** A body that is a stream can be read only once, and a retry needs it again. */
const replayable = async (init: RequestInit | undefined): Promise<RequestInit> => {
  const body = init?.body
  if (body === undefined || body === null || typeof body === "string" || body instanceof Uint8Array)
    return { ...init }

  const buffered = new Response(body, { headers: new Headers(init?.headers) })
  return { ...init, body: new Uint8Array(await buffered.arrayBuffer()), headers: buffered.headers }
}

/** R5 */
const isGoogles = (url: URL, apiUrl: string | undefined): boolean =>
  apiUrl === undefined
    ? url.protocol === "https:" && url.hostname.endsWith(".googleapis.com")
    : url.origin === new URL(apiUrl).origin

/** With `apiUrl` the token goes to that origin alone. `outage` is what a second 401 fails with. */
export const authClient = (
  tokens: AccountTokens,
  apiUrl: string | undefined,
  outage?: () => Error
): Effect.Effect<OAuth2Client, never, HttpClient> =>
  Effect.gen(function* () {
    const send = yield* sdkFetch
    const runtime = yield* Effect.runtime()
    const run = async <A, E>(effect: Effect.Effect<A, E>): Promise<A> =>
      Either.getOrThrowWith(await Runtime.runPromise(runtime, Effect.either(effect)), (error) => error)

    const sendAs = (
      input: string | URL | Request,
      init: RequestInit,
      token: Redacted.Redacted
    ): Effect.Effect<Response, unknown> =>
      Effect.gen(function* () {
        const headers = new Headers(init.headers)
        headers.set("authorization", `Bearer ${Redacted.value(token)}`)

        const response = yield* Effect.tryPromise({
          try: () => send(input, { ...init, headers }),
          catch: (error) => error
        })
        if (response.status !== 401) return response

        yield* Effect.promise(async () => response.body?.cancel())
        return yield* new TokenRejected()
      })

    const fetchImplementation: typeof fetch = async (input, init) => {
      const url = new URL(input instanceof Request ? input.url : input)
      if (!isGoogles(url, apiUrl)) throw new Error(`${url.host} is not Google's API, so it gets no token`)

      const request = await replayable(init)
      return run(tokens.authorized((token) => sendAs(input, request, token), outage))
    }

    const sdk = yield* Effect.promise(() => import("./authSdk.ts"))
    const client = new sdk.OAuth2Client({ transporterOptions: { fetchImplementation, noProxy } })
    client.refreshHandler = async () => {
      const current = await run(tokens.current)
      return { access_token: Redacted.value(current.accessToken), expiry_date: current.expiresAt }
    }
    return client
  })

/** A token, or a ready SDK client, for the chosen Google account, with its scopes checked. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { AccountError } from "@moorings/domain/AccountErrors"
import * as AccountTokens from "@moorings/domain/AccountTokens"
import type { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { OAuthApi, OAuthTokenResult } from "@moorings/domain/OAuthApi"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import type { OAuth2Client } from "google-auth-library"
import { sdkFetch } from "./internal/transport.ts"

export const accessToken = (
  needs: AccountTokens.Needs
): Effect.Effect<OAuthTokenResult, AccountError, ConnectedAccount | OAuthApi> =>
  Effect.flatMap(AccountTokens.make("google", needs), (tokens) => tokens.current)

/**
 * Pass it as `auth` to any googleapis client. It never sees the refresh token: each request gets the account's
 * current access token, and a 401 refreshes once and retries.
 */
export const sdkClient = (
  needs: AccountTokens.Needs
): Effect.Effect<OAuth2Client, AccountError, ConnectedAccount | OAuthApi | HttpClient> =>
  Effect.gen(function* () {
    const tokens = yield* AccountTokens.make("google", needs)
    yield* tokens.current

    const send = yield* sdkFetch
    const runtime = yield* Effect.runtime()
    const run = async <A, E>(effect: Effect.Effect<A, E>): Promise<A> =>
      Either.getOrThrowWith(await Runtime.runPromise(runtime, Effect.either(effect)), (error) => error)

    const sendAs = (request: Request, token: Redacted.Redacted): Effect.Effect<Response, unknown> =>
      Effect.gen(function* () {
        const headers = new Headers(request.headers)
        headers.set("authorization", `Bearer ${Redacted.value(token)}`)

        const response = yield* Effect.tryPromise({
          try: () => send(request.clone(), { headers, signal: request.signal }),
          catch: (error) => error
        })
        if (response.status !== 401) return response

        yield* Effect.promise(async () => response.body?.cancel())
        return yield* new AccountTokens.TokenRejected()
      })

    const fetchImplementation: typeof fetch = (input, init) => {
      const request = new Request(input, init)
      return run(tokens.authorized((token) => sendAs(request, token)))
    }

    const sdk = yield* Effect.promise(() => import("./internal/authSdk.ts"))
    const client = new sdk.OAuth2Client({ transporterOptions: { fetchImplementation } })
    client.refreshHandler = async () => {
      const current = await run(tokens.current)
      return { access_token: Redacted.value(current.accessToken), expiry_date: current.expiresAt }
    }
    return client
  })

/** One MSAL client for one operation, with its requests sent through our `HttpClient`. */
import type * as Msal from "@azure/msal-node"
import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import type { OAuthTokenError } from "@moorings/domain/OAuthApi"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Runtime from "effect/Runtime"
import { classify, failure } from "./failures.ts"

export interface MsalSession {
  readonly sdk: typeof Msal
  readonly configuration: Msal.Configuration
  /** Turns a URL made by MSAL back into one for the real authority. */
  readonly realUrl: (url: string) => string
  /**
   * Runs an MSAL call and gives the token endpoint's last reply. MSAL's own result leaves out the refresh
   * token, and its errors lose the status.
   */
  readonly tokenReply: (acquire: () => Promise<unknown>) => Effect.Effect<unknown, OAuthTokenError>
}

export const openSession = (options: {
  readonly client: HttpClient.HttpClient
  readonly authority: string
  readonly clientId: string
}): Effect.Effect<MsalSession> =>
  Effect.gen(function* () {
    const sdk = yield* Effect.promise(() => import("@azure/msal-node"))
    const runPromise = Runtime.runPromise(yield* Effect.runtime())
    const client = HttpClient.withTracerDisabledWhen(options.client, () => true)

    // MSAL insists on https, also on loopback.
    const authority = options.authority.replace(/^http:/, "https:")
    const realUrl = (url: string): string => url.replace(/^https:/, new URL(options.authority).protocol)

    let last: Either.Either<{ readonly status: number; readonly body: unknown }, OAuthTokenError> | undefined

    const send = async <T>(
      request: HttpClientRequest.HttpClientRequest
    ): Promise<Msal.NetworkResponse<T>> => {
      const outcome = await client.execute(request).pipe(
        Effect.flatMap(({ status, headers, json }) =>
          Effect.map(
            Effect.orElseSucceed(json, () => ({})),
            (body) => ({ status, headers, body })
          )
        ),
        Effect.mapError(({ cause, reason }) =>
          failure("unavailable", cause instanceof Error && cause.message !== "" ? cause.message : reason)
        ),
        Effect.timeoutFail({
          duration: "30 seconds",
          onTimeout: () => failure("unavailable", "no reply in time")
        }),
        Effect.either,
        Effect.interruptible,
        runPromise
      )
      last = outcome

      // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- MSAL names the type, and checks the body.
      return Either.getOrThrowWith(outcome, (error) => error) as Msal.NetworkResponse<T>
    }

    const networkClient: Msal.INetworkModule = {
      sendGetRequestAsync: (url, request) =>
        send(HttpClientRequest.get(realUrl(url), { headers: request?.headers })),
      sendPostRequestAsync: (url, request) =>
        send(
          HttpClientRequest.post(realUrl(url), { headers: request?.headers }).pipe(
            HttpClientRequest.bodyText(request?.body ?? "", "application/x-www-form-urlencoded;charset=utf-8")
          )
        )
    }

    const explain = (thrown: unknown): OAuthTokenError => {
      const code = thrown instanceof sdk.AuthError ? thrown.errorCode : "unexpected reply"
      if (code === "device_code_expired") return failure("revoked", "the device code expired")
      if (last === undefined) return failure("misconfigured", code)

      return Either.match(last, {
        onLeft: (error) => error,
        onRight: (reply) => (reply.status === 200 ? failure("unavailable", code) : classify(reply))
      })
    }

    return {
      sdk,
      realUrl,
      configuration: {
        auth: {
          clientId: options.clientId,
          authority,
          // With these two, MSAL asks no other host about the authority.
          knownAuthorities: [new URL(authority).host],
          authorityMetadata: JSON.stringify({
            issuer: `${authority}/v2.0`,
            authorization_endpoint: `${authority}/oauth2/v2.0/authorize`,
            token_endpoint: `${authority}/oauth2/v2.0/token`,
            end_session_endpoint: `${authority}/oauth2/v2.0/logout`,
            jwks_uri: `${authority}/discovery/v2.0/keys`
          })
        },
        system: { networkClient }
      },
      tokenReply: (acquire) =>
        Effect.tryPromise({ try: acquire, catch: explain }).pipe(
          Effect.map(() => (last !== undefined && Either.isRight(last) ? last.right.body : undefined))
        )
    }
  })

/** Signs in to Google and refreshes tokens, through google-auth-library. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { OAuthTokenError } from "@moorings/domain/OAuthApi"
import type { OAuthProvider, Tokens } from "@moorings/domain/OAuthProvider"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import { isSafeForSecrets } from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import type { OAuth2Client } from "google-auth-library"
import { GoogleSettings } from "./GoogleSettings.ts"
import { classify, classifyRevocation, failure, noApp } from "../internal/signIn/failures.ts"
import { SigningKeys, unverifiedIdentity, verifiedIdentity } from "../internal/signIn/idToken.ts"
import { noProxy, sdkFetch } from "../internal/transport.ts"

const Endpoint = Schema.URL.pipe(Schema.filter(isSafeForSecrets))

const Discovery = Schema.Struct({
  authorization_endpoint: Endpoint,
  token_endpoint: Endpoint,
  jwks_uri: Endpoint,
  revocation_endpoint: Schema.optional(Endpoint)
})

/** The token reply as the SDK passes it on, which is with `expires_in` turned into a time. */
const Credentials = Schema.Struct({
  access_token: Schema.Redacted(Schema.NonEmptyString),
  refresh_token: Schema.optionalWith(Schema.String, { nullable: true }),
  expiry_date: Schema.optional(Schema.Number),
  scope: Schema.optional(Schema.String),
  id_token: Schema.optional(Schema.String)
})

const toTokens = (credentials: typeof Credentials.Type): Tokens => ({
  accessToken: credentials.access_token,
  refreshToken: credentials.refresh_token ? Redacted.make(credentials.refresh_token) : undefined,
  expiresInSeconds:
    credentials.expiry_date === undefined ? 3600 : (credentials.expiry_date - Date.now()) / 1000,
  scopes: credentials.scope ? OAuthScope.normalise("google", [credentials.scope]) : undefined
})

const call = <A, I>(
  reply: Schema.Schema<A, I>,
  what: string,
  request: () => Promise<unknown>
): Effect.Effect<A, OAuthTokenError> =>
  Effect.flatMap(Effect.tryPromise({ try: request, catch: classify }), (body) =>
    Effect.mapError(Schema.decodeUnknown(reply)(body), () =>
      failure("unavailable", `${what} could not be read`)
    )
  )

const getJson = async (client: OAuth2Client, url: URL | string): Promise<unknown> =>
  (await client.transporter.request<unknown>({ url, responseType: "json" })).data

/** The SDK's result always holds the old refresh token. Only its event shows one that was rotated. */
const refreshReply = async (client: OAuth2Client, refreshToken: Redacted.Redacted): Promise<unknown> => {
  let reply: unknown
  client.once("tokens", (tokens: object) => (reply = { ...tokens }))
  client.setCredentials({ refresh_token: Redacted.value(refreshToken) })
  await client.refreshAccessToken()
  return reply
}

export const make: Effect.Effect<OAuthProvider, never, GoogleSettings | HttpClient> = Effect.gen(
  function* () {
    const { clientId, clientSecret, issuer } = yield* GoogleSettings
    const fetchImplementation = yield* sdkFetch
    let discovered: typeof Discovery.Type | undefined

    /** A client for one operation. It is always explicit: default credentials would probe a cloud address. */
    const connect = Effect.gen(function* () {
      if (clientId === undefined || clientSecret === undefined) {
        return yield* noApp()
      }

      const sdk = yield* Effect.promise(() => import("../internal/authSdk.ts"))
      const options = {
        clientId,
        clientSecret: Redacted.value(clientSecret),
        transporterOptions: { fetchImplementation, noProxy, timeout: 30_000, retryConfig: { retry: 0 } }
      }

      const endpoints = (discovered ??= yield* call(Discovery, `the discovery document of ${issuer}`, () =>
        getJson(new sdk.OAuth2Client(options), `${issuer}/.well-known/openid-configuration`)
      ))
      const client = new sdk.OAuth2Client({
        ...options,
        endpoints: {
          oauth2AuthBaseUrl: endpoints.authorization_endpoint,
          oauth2TokenUrl: endpoints.token_endpoint
        }
      })

      return { sdk, client, endpoints, audience: clientId }
    })

    return {
      // Without `consent` a repeat sign-in brings no refresh token (G7). Earlier grants are not merged in (G25).
      authorizeUrl: (attempt) =>
        Effect.map(connect, ({ sdk, client }) =>
          client.generateAuthUrl({
            redirect_uri: attempt.redirectUri,
            scope: [...OAuthScope.toRequest("google", attempt.scopes)],
            state: attempt.state,
            nonce: attempt.nonce,
            access_type: "offline",
            prompt: "consent select_account",
            code_challenge: attempt.codeChallenge,
            code_challenge_method: sdk.CodeChallengeMethod.S256,
            ...(attempt.loginHint === undefined ? {} : { login_hint: attempt.loginHint })
          })
        ),

      exchange: ({ code, codeVerifier, redirectUri, nonce }) =>
        Effect.gen(function* () {
          const { client, endpoints, audience } = yield* connect
          const keys = yield* call(SigningKeys, "the signing keys", () => getJson(client, endpoints.jwks_uri))

          const credentials = yield* call(Credentials, "the token reply", async () => {
            const proof = { code: Redacted.value(code), codeVerifier: Redacted.value(codeVerifier) }
            return (await client.getToken({ ...proof, redirect_uri: redirectUri })).tokens
          })
          const identity = yield* verifiedIdentity(client, credentials.id_token ?? "", {
            keys,
            issuer,
            audience,
            nonce
          })

          return { ...toTokens(credentials), identity }
        }),

      refresh: ({ refreshToken }) =>
        Effect.gen(function* () {
          const { client } = yield* connect
          const credentials = yield* call(Credentials, "the token reply", () =>
            refreshReply(client, refreshToken)
          )

          return { ...toTokens(credentials), identity: unverifiedIdentity(credentials.id_token ?? "") }
        }),

      // The SDK's own `revokeToken` would put the token in the URL.
      revoke: (token) =>
        Effect.gen(function* () {
          const { client, endpoints } = yield* connect
          const url = endpoints.revocation_endpoint
          if (url === undefined)
            return yield* failure("misconfigured", `${issuer} has no revocation endpoint`)

          const data = new URLSearchParams({ token: Redacted.value(token) })
          yield* call(Schema.Unknown, "the reply", () =>
            client.transporter.request({ url, method: "POST", data })
          ).pipe(Effect.mapError(classifyRevocation))
        })
    }
  }
)

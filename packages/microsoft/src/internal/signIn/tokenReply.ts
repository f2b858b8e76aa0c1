/** Reads Microsoft's token reply. Who signed in comes from the ID token; access tokens are opaque (M6). */
import { ProviderSubject } from "@moorings/domain/Ids"
import { microsoftAccountKind, type OAuthTokenError } from "@moorings/domain/OAuthApi"
import type { Identity, Refreshed, SignIn } from "@moorings/domain/OAuthProvider"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { failure } from "./failures.ts"

const Reply = Schema.Struct({
  access_token: Schema.Redacted(Schema.NonEmptyString),
  refresh_token: Schema.optionalWith(Schema.String, { nullable: true }),
  expires_in: Schema.Union(Schema.Number, Schema.NumberFromString),
  scope: Schema.optional(Schema.String),
  id_token: Schema.optional(Schema.String)
})

const Claims = Schema.Struct({
  tid: Schema.NonEmptyString,
  oid: Schema.NonEmptyString,
  aud: Schema.String,
  preferred_username: Schema.optional(Schema.String),
  email: Schema.optional(Schema.String),
  name: Schema.optional(Schema.String),
  nonce: Schema.optional(Schema.String)
})
type Claims = typeof Claims.Type

const toIdentity = (claims: Claims): Identity | undefined => {
  const email = claims.preferred_username || claims.email
  if (!email) return undefined

  return {
    // Only the two together are permanent and unique (M7).
    subject: ProviderSubject.make(`${claims.oid}.${claims.tid}`),
    email: email.toLowerCase(),
    name: claims.name ?? null,
    kind: microsoftAccountKind(claims.tid)
  }
}

const read = (body: unknown): Effect.Effect<readonly [Refreshed, Claims | undefined], OAuthTokenError> =>
  Schema.decodeUnknown(Reply)(body).pipe(
    Effect.mapError(() => failure("unavailable", "the token reply could not be read")),
    Effect.map((reply) => {
      // The token came over TLS from the token endpoint itself, which stands in for checking its signature.
      const payload = Schema.compose(Schema.StringFromBase64Url, Schema.parseJson(Claims))
      const claims = Option.getOrUndefined(Schema.decodeOption(payload)(reply.id_token?.split(".")[1] ?? ""))

      const tokens: Refreshed = {
        accessToken: reply.access_token,
        refreshToken: reply.refresh_token ? Redacted.make(reply.refresh_token) : undefined,
        expiresInSeconds: reply.expires_in,
        scopes: reply.scope ? OAuthScope.normalise("microsoft", [reply.scope]) : undefined,
        identity: claims && toIdentity(claims)
      }
      return [tokens, claims]
    })
  )

export const readRefresh = (body: unknown): Effect.Effect<Refreshed, OAuthTokenError> =>
  Effect.map(read(body), ([tokens]) => tokens)

export const readSignIn = (
  body: unknown,
  expected: { readonly audience: string; readonly nonce?: string }
): Effect.Effect<SignIn, OAuthTokenError> =>
  Effect.gen(function* () {
    const [{ identity, ...tokens }, claims] = yield* read(body)

    if (identity === undefined || claims === undefined) {
      return yield* failure("misconfigured", "the ID token does not say who signed in")
    }
    if (
      claims.aud !== expected.audience ||
      (expected.nonce !== undefined && claims.nonce !== expected.nonce)
    ) {
      return yield* failure("misconfigured", "the ID token is for another sign-in")
    }
    return { ...tokens, identity }
  })

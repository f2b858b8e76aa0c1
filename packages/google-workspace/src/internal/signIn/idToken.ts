/** Reads who signed in from Google's ID token (G14). */
import { ProviderSubject } from "@moorings/domain/Ids"
import type { OAuthTokenError } from "@moorings/domain/OAuthApi"
import type { Identity } from "@moorings/domain/OAuthProvider"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type { OAuth2Client } from "google-auth-library"
import { createPublicKey } from "node:crypto"
import { failure } from "./failures.ts"

export const SigningKeys = Schema.Struct({
  keys: Schema.Array(
    Schema.Struct({
      kid: Schema.String,
      kty: Schema.String,
      n: Schema.optionalWith(Schema.String, { default: () => "" }),
      e: Schema.optionalWith(Schema.String, { default: () => "" })
    })
  )
})

const Claims = Schema.Struct({
  sub: ProviderSubject,
  email: Schema.NonEmptyString,
  name: Schema.optional(Schema.String),
  hd: Schema.optional(Schema.String),
  nonce: Schema.optional(Schema.String)
})

const claimsOf = (idToken: string): Option.Option<typeof Claims.Type> =>
  Schema.decodeOption(Schema.compose(Schema.StringFromBase64Url, Schema.parseJson(Claims)))(
    idToken.split(".")[1] ?? ""
  )

const toIdentity = (claims: typeof Claims.Type): Identity => ({
  subject: claims.sub,
  email: claims.email.toLowerCase(),
  name: claims.name ?? null,
  kind: claims.hd === undefined ? "personal" : "business"
})

/** For a refresh, where the token comes straight from Google and only updates a label. */
export const unverifiedIdentity = (idToken: string): Identity | undefined =>
  Option.getOrUndefined(Option.map(claimsOf(idToken), toIdentity))

export const verifiedIdentity = (
  client: OAuth2Client,
  idToken: string,
  expected: {
    readonly keys: typeof SigningKeys.Type
    readonly issuer: string
    readonly audience: string
    readonly nonce: string
  }
): Effect.Effect<Identity, OAuthTokenError> =>
  Effect.gen(function* () {
    const { keys, issuer, audience, nonce } = expected

    yield* Effect.tryPromise({
      try: () => {
        const certificates = keys.keys
          .filter((key) => key.kty === "RSA")
          .map((key) => [
            key.kid,
            createPublicKey({ key, format: "jwk" }).export({ type: "spki", format: "pem" })
          ])
        const issuers = [issuer, issuer.replace("https://", "")]
        return client.verifySignedJwtWithCertsAsync(
          idToken,
          Object.fromEntries(certificates),
          audience,
          issuers
        )
      },
      // The SDK's message goes on to quote the token.
      catch: (error) =>
        failure("misconfigured", `the ID token is not valid: ${/^Error: ([\w ']+)/.exec(String(error))?.[1]}`)
    })

    const claims = claimsOf(idToken)
    if (Option.isNone(claims)) return yield* failure("misconfigured", "the ID token has no subject or email")
    if (claims.value.nonce !== nonce)
      return yield* failure("misconfigured", "the ID token is for another sign-in")

    return toIdentity(claims.value)
  })

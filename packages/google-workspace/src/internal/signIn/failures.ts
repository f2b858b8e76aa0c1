/** Tells Google's sign-in failures apart by their `error` code (G15 to G21). */
import { OAuthTokenError, type TokenFailure } from "@moorings/domain/OAuthApi"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"

export const failure = (reason: TokenFailure, detail: string): OAuthTokenError =>
  new OAuthTokenError({ providerId: "google", reason, detail })

const Reply = Schema.Struct({ response: Schema.Struct({ status: Schema.Number, data: Schema.Unknown }) })

const ErrorBody = Schema.Struct({
  error: Schema.String,
  error_description: Schema.optional(Schema.String),
  error_subtype: Schema.optional(Schema.String)
})

/** Only `invalid_grant` ends a grant. A code that is not known here is an outage. */
const reasonFor = (status: number, code: string): TokenFailure => {
  switch (code) {
    case "invalid_grant":
      return status === 400 || status === 401 ? "revoked" : "unavailable"
    case "admin_policy_enforced":
    case "policy_enforced":
    case "access_denied":
      return "blocked"
    case "invalid_client":
    case "deleted_client":
    case "disabled_client":
    case "unauthorized_client":
    case "invalid_request":
    case "invalid_scope":
    case "unsupported_grant_type":
    case "redirect_uri_mismatch":
    case "org_internal":
      return "misconfigured"
    default:
      return "unavailable"
  }
}

/** The SDK's error holds the request, secrets included, so only the reply's words are carried over (R5). */
export const classify = (thrown: unknown): OAuthTokenError => {
  const reply = Schema.decodeUnknownOption(Reply)(thrown)
  if (Option.isNone(reply))
    return failure("unavailable", thrown instanceof Error ? thrown.message : "no reply")

  const { status, data } = reply.value.response
  const body = Schema.decodeUnknownOption(ErrorBody)(data)
  if (status >= 500 || status === 429 || Option.isNone(body)) return failure("unavailable", `HTTP ${status}`)

  const { error, error_subtype, error_description } = body.value
  return failure(
    reasonFor(status, error),
    [error, error_subtype, error_description].filter(Boolean).join(": ")
  )
}

/** G13: what the revocation endpoint says of a token that is dead already. */
export const classifyRevocation = (error: OAuthTokenError): OAuthTokenError =>
  /^invalid_token\b/.test(error.detail) ? failure("revoked", error.detail) : error

export const noApp = (): OAuthTokenError =>
  new OAuthTokenError({
    providerId: "google",
    reason: "misconfigured",
    detail: "set MOORINGS_GOOGLE_CLIENT_ID and MOORINGS_GOOGLE_CLIENT_SECRET",
    setUp: [
      "No Google OAuth app is set.",
      "To make an app: at https://console.cloud.google.com create a project, enable the Gmail and Google Drive APIs,",
      'set up the consent screen, and create an OAuth client of type "Desktop app". Its id and secret go in',
      "MOORINGS_GOOGLE_CLIENT_ID and MOORINGS_GOOGLE_CLIENT_SECRET. To try Moorings without one, run `moorings demo`."
    ]
  })

/** Tells Microsoft's sign-in failures apart by their codes, never by their descriptions (M10). */
import { OAuthTokenError, type TokenFailure } from "@moorings/domain/OAuthApi"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"

export const failure = (reason: TokenFailure, detail: string): OAuthTokenError =>
  new OAuthTokenError({ providerId: "microsoft", reason, detail })

const ErrorBody = Schema.Struct({
  error: Schema.String,
  error_codes: Schema.optionalWith(Schema.Array(Schema.Number), { default: () => [] })
})

/** These arrive as `invalid_grant` or `interaction_required` too, so the number decides first. */
const numbers: ReadonlyArray<readonly [TokenFailure, ReadonlyArray<number>]> = [
  ["consent", [65001, 65004, 90094, 90095]],
  ["blocked", [53003, 53000, 50053, 50057, 50105]],
  ["unavailable", [50033, 50087, 70012, 90006, 90012, 90024, 90033, 90055]],
  ["misconfigured", [50011, 501481, 70011, 700016, 50196]]
]

const names = new Map<string, TokenFailure>([
  ["invalid_grant", "revoked"],
  ["interaction_required", "revoked"],
  ["expired_token", "revoked"],
  ["consent_required", "consent"],
  ["authorization_declined", "consent"],
  ["temporarily_unavailable", "unavailable"],
  ["server_error", "unavailable"]
])

export const classify = (reply: { readonly status: number; readonly body: unknown }): OAuthTokenError => {
  const body = Schema.decodeUnknownOption(ErrorBody)(reply.body)
  if (reply.status >= 500 || [408, 429].includes(reply.status) || Option.isNone(body)) {
    return failure("unavailable", `HTTP ${reply.status}`)
  }

  const { error, error_codes: codes } = body.value
  const byNumber = numbers.find(([, known]) => codes.some((code) => known.includes(code)))?.[0]
  const detail = [error, ...codes.map((code) => `AADSTS${code}`)].join(" ")

  return failure(byNumber ?? names.get(error) ?? "misconfigured", detail)
}

export const noApp = (): OAuthTokenError =>
  new OAuthTokenError({
    providerId: "microsoft",
    reason: "misconfigured",
    detail: "set MOORINGS_MICROSOFT_CLIENT_ID",
    setUp: [
      "No Microsoft OAuth app is set.",
      'To make an app: at https://entra.microsoft.com add an app registration for "any organizational directory and',
      'personal Microsoft accounts", with the "Mobile and desktop" redirect URI http://localhost. Its application id',
      "goes in MOORINGS_MICROSOFT_CLIENT_ID. To try Moorings without one, run `moorings demo`."
    ]
  })

/** Explains a callback that carries an error in place of a code (G3, G18, G19, M5, M10). */
import type { ProviderId } from "@moorings/domain/Ids"
import { OAuthTokenError } from "@moorings/domain/OAuthApi"
import { LinkFailed } from "../LinkFailed.ts"

const setUpErrors = [
  "invalid_client",
  "unauthorized_client",
  "invalid_scope",
  "invalid_request",
  "org_internal"
]

export const callbackFailure = (
  providerId: ProviderId,
  query: URLSearchParams
): LinkFailed | OAuthTokenError => {
  // Anyone can write a callback URL, so nothing but codes is repeated from it.
  const error = /^\w{1,60}$/.exec(query.get("error") ?? "")?.[0] ?? "no code"
  const number = /AADSTS(\d+)/.exec(query.get("error_description") ?? "")?.[1] ?? ""
  const detail = number === "" ? error : `${error} AADSTS${number}`

  if (["65001", "90094", "90095"].includes(number)) return new LinkFailed({ reason: "admin_consent", detail })
  if (error.endsWith("policy_enforced") || ["53000", "53003", "50057", "50105"].includes(number)) {
    return new OAuthTokenError({ providerId, reason: "blocked", detail })
  }
  if (setUpErrors.includes(error)) return new OAuthTokenError({ providerId, reason: "misconfigured", detail })

  return new LinkFailed({
    reason: error === "access_denied" || number === "65004" ? "denied" : "refused",
    detail
  })
}

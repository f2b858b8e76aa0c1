/** A token, or a ready SDK client, for the chosen Google account, with its scopes checked. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { AccountError } from "@moorings/domain/AccountErrors"
import type * as OAuthScope from "@moorings/domain/OAuthScope"
import * as AccountTokens from "@moorings/domain/restricted/AccountTokens"
import type { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { OAuthApi, OAuthTokenResult } from "@moorings/domain/OAuthApi"
import * as Effect from "effect/Effect"
import type { OAuth2Client } from "google-auth-library"
import { GoogleSettings } from "./restricted/GoogleSettings.ts"
import { authClient } from "./internal/authClient.ts"

export const accessToken = (
  needs: OAuthScope.Needs
): Effect.Effect<OAuthTokenResult, AccountError, ConnectedAccount | OAuthApi> =>
  Effect.flatMap(AccountTokens.make("google", needs), (tokens) => tokens.current)

/**
 * Pass it as `auth` to any googleapis client. It never sees the refresh token: each request gets the account's
 * current access token, and a 401 refreshes once and retries. It sends the token only to `*.googleapis.com`,
 * or to `GoogleSettings.apiUrl` where that is set, which the client then needs as its `rootUrl`.
 */
export const sdkClient = (
  needs: OAuthScope.Needs
): Effect.Effect<OAuth2Client, AccountError, ConnectedAccount | OAuthApi | HttpClient | GoogleSettings> =>
  Effect.gen(function* () {
    const tokens = yield* AccountTokens.make("google", needs)
    yield* tokens.current
    return yield* authClient(tokens, (yield* GoogleSettings).apiUrl)
  })

/** A token, or a ready Graph client, for the chosen Microsoft account, with its scopes checked. */
import * as HttpClient from "@effect/platform/HttpClient"
import { type HttpClientError, RequestError } from "@effect/platform/HttpClientError"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import type { AccountError } from "@moorings/domain/AccountErrors"
import type * as OAuthScope from "@moorings/domain/OAuthScope"
import * as AccountTokens from "@moorings/domain/restricted/AccountTokens"
import type { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { OAuthApi, OAuthTokenResult } from "@moorings/domain/OAuthApi"
import * as Effect from "effect/Effect"
import { MicrosoftSettings } from "./restricted/MicrosoftSettings.ts"
import { isClaimsChallenge } from "./restricted/Refusal.ts"
import { patienceMillis } from "./restricted/Stall.ts"

type GraphError = HttpClientError | AccountError

/** M39: no request to Graph holds more. */
const largestBody = 250 * 1024 * 1024

/** How long a reply may take to begin. A body buys the time to send it at 8 KB a second. */
const patienceFor = ({ body }: HttpClientRequest.HttpClientRequest): number =>
  patienceMillis + (body._tag === "Empty" ? 0 : (body.contentLength ?? largestBody) / 8)

export const accessToken = (
  needs: OAuthScope.Needs
): Effect.Effect<OAuthTokenResult, AccountError, ConnectedAccount | OAuthApi> =>
  Effect.flatMap(AccountTokens.make("microsoft", needs), (tokens) => tokens.current)

/**
 * An `HttpClient` for Graph. It takes paths below `/v1.0`, such as `/me/drive`, and whole paging links. A 401
 * refreshes once and retries, and a URL on any other origin is refused, so the token cannot leak to it (R5).
 */
export const graphClient = (
  needs: OAuthScope.Needs
): Effect.Effect<
  HttpClient.HttpClient.With<GraphError>,
  AccountError,
  ConnectedAccount | OAuthApi | MicrosoftSettings | HttpClient.HttpClient
> =>
  Effect.gen(function* () {
    const { graphUrl } = yield* MicrosoftSettings
    // Graph's redirects name pre-authenticated URLs, which a span would record.
    const client = HttpClient.withTracerDisabledWhen(yield* HttpClient.HttpClient, () => true)
    const tokens = yield* AccountTokens.make("microsoft", needs)
    yield* tokens.current

    return HttpClient.makeWith<never, never, GraphError, never>(
      Effect.flatMap((given) => {
        const request = given.url.startsWith("/")
          ? HttpClientRequest.prependUrl(given, `${graphUrl}/v1.0`)
          : given

        if (!URL.canParse(request.url) || new URL(request.url).origin !== new URL(graphUrl).origin) {
          return Effect.fail(
            new RequestError({ request, reason: "InvalidUrl", description: "not a Graph URL" })
          )
        }
        return tokens.authorized((token) =>
          client.execute(HttpClientRequest.bearerToken(request, token)).pipe(
            // The client's own error would carry the request with its token.
            Effect.mapError(({ cause }) => new RequestError({ request, reason: "Transport", cause })),
            Effect.tap((response) =>
              response.status === 401
                ? Effect.zipRight(
                    Effect.ignore(response.text),
                    new AccountTokens.TokenRejected({ asksForSignIn: isClaimsChallenge(response.headers) })
                  )
                : Effect.void
            ),
            Effect.timeoutFail({
              duration: patienceFor(request),
              onTimeout: () =>
                new RequestError({ request, reason: "Transport", description: "no reply in time" })
            })
          )
        )
      }),
      Effect.succeed
    )
  })

/** Sends a check's requests as they are: with no retry, and none of the adapters' ways round a quirk. */
import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import { type Ask, Inconclusive, type Question, untried } from "@moorings/domain/restricted/Fact"
import { isSafeForSecrets } from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"
import type * as Redacted from "effect/Redacted"

const saysNothing = (status: number): boolean =>
  status === 401 || status === 429 || (status >= 500 && status !== 501)

const toRequest = ({
  method = "GET",
  url,
  headers = {},
  body
}: Question): HttpClientRequest.HttpClientRequest => {
  const request = HttpClientRequest.make(method)(url)
  const filled =
    typeof body === "string"
      ? HttpClientRequest.bodyText(request, body, headers["content-type"])
      : body && HttpClientRequest.bodyUnsafeJson(request, body)

  return HttpClientRequest.setHeaders(filled ?? request, headers)
}

export const makeAsk =
  (client: HttpClient.HttpClient, origins: ReadonlyArray<string>, token: Redacted.Redacted): Ask =>
  (question) => {
    const url = URL.parse(question.url)
    if (url === null || !isSafeForSecrets(url))
      return new Inconclusive({ finding: "broken", reason: "a link is not a safe address" })

    const request = toRequest(question)
    return HttpClient.withTracerDisabledWhen(client, () => true)
      .execute(origins.includes(url.origin) ? HttpClientRequest.bearerToken(request, token) : request)
      .pipe(
        Effect.flatMap((response) =>
          Effect.map(response.arrayBuffer, (body) => ({
            status: response.status,
            headers: response.headers,
            bytes: new Uint8Array(body)
          }))
        ),
        Effect.timeout("60 seconds"),
        Effect.catchAll(() => untried("no answer came")),
        Effect.tap(({ status }) =>
          saysNothing(status) ? untried(`the provider answered ${status}`) : Effect.void
        )
      )
  }

/** Reads request bodies within their limits, whichever server they came through. */
import * as Headers from "@effect/platform/Headers"
import * as HttpServerRequest from "@effect/platform/HttpServerRequest"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { BodyTooLarge } from "../../HttpErrors.ts"

type Incoming = HttpServerRequest.HttpServerRequest
type BodyError = BodyTooLarge | InvalidRequest

export const announcedSize = ({ headers }: Incoming): number | undefined =>
  /^\d+$/.test(headers["content-length"] ?? "") ? Number(headers["content-length"]) : undefined

/** The source is closed with the request's scope. Closing it at a refusal would drop the socket before the reply. */
export const limitedBody = (
  request: Incoming,
  limit: number
): Effect.Effect<Stream.Stream<Uint8Array, BodyError>, BodyTooLarge, Scope.Scope> =>
  Effect.gen(function* () {
    if ((announcedSize(request) ?? 0) > limit) return yield* new BodyTooLarge({ limit })
    if (request.source instanceof Request && request.source.body === null) return Stream.empty

    const pull = yield* Stream.toPull(request.stream)
    return Stream.repeatEffectChunkOption(pull).pipe(
      Stream.mapError(() => new InvalidRequest({ problem: "The request's body was cut short." })),
      Stream.mapAccumEffect(0, (before, bytes) =>
        before + bytes.length > limit
          ? new BodyTooLarge({ limit })
          : Effect.succeed([before + bytes.length, bytes] as const)
      )
    )
  })

/** Postgres refuses a NUL in any text, which would look like a failure of the database. */
export const refuseNul = (encoded: string): Effect.Effect<void, InvalidRequest> =>
  encoded.includes("\0") || /%00|(?<!\\)(?:\\\\)*\\u0000/.test(encoded)
    ? new InvalidRequest({ problem: "A request cannot hold the character NUL." })
    : Effect.void

const deepest = 32

const isTooDeep = (value: unknown, depth = 1): boolean =>
  typeof value === "object" &&
  value !== null &&
  (depth > deepest || Object.values(value).some((inner) => isTooDeep(inner, depth + 1)))

const checkJson = (request: Incoming, text: string): Effect.Effect<unknown, InvalidRequest> =>
  request.headers["content-type"]?.toLowerCase().startsWith("application/json")
    ? Effect.try({
        try: (): unknown => JSON.parse(text),
        catch: () => new InvalidRequest({ problem: "The body is not valid JSON." })
      }).pipe(
        Effect.filterOrFail(
          (body) => !isTooDeep(body),
          () => new InvalidRequest({ problem: `The body is nested more than ${deepest} levels deep.` })
        )
      )
    : new InvalidRequest({ problem: "Send the body as JSON, with `Content-Type: application/json`." })

/** The same request with its body in memory. Where JSON is expected, no body at all stands for `{}`. */
export const buffered = (
  request: Incoming,
  { limit, json }: { readonly limit: number; readonly json: boolean }
): Effect.Effect<Incoming, BodyError, Scope.Scope> =>
  Effect.gen(function* () {
    const chunks = yield* Stream.runCollect(yield* limitedBody(request, limit))
    const text = Buffer.concat(Chunk.toReadonlyArray(chunks)).toString("utf8")

    yield* refuseNul(text)
    if (json && text !== "") yield* checkJson(request, text)

    const copy = new Request("http://localhost", { method: request.method, body: json ? text || "{}" : text })
    return HttpServerRequest.fromWeb(copy).modify({
      url: request.url,
      headers: json ? Headers.set(request.headers, "content-type", "application/json") : request.headers,
      ...(request.remoteAddress._tag === "Some" && { remoteAddress: request.remoteAddress.value })
    })
  })

/** Runs the Google SDKs' requests through our `HttpClient`, so that they share its proxy and connections. */
import * as HttpBody from "@effect/platform/HttpBody"
import * as HttpClient from "@effect/platform/HttpClient"
import type { ResponseError } from "@effect/platform/HttpClientError"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import type { HttpClientResponse } from "@effect/platform/HttpClientResponse"
import { isHttpMethod } from "@effect/platform/HttpMethod"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Runtime from "effect/Runtime"
import * as Stream from "effect/Stream"
import { gunzipSync } from "node:zlib"
import { gunzipped, looksGzipped } from "./gunzipped.ts"
import { withDeadline } from "./silence.ts"

/** Holds the cause's words only: the client's own errors carry the request, and so its secrets (R5). */
const networkFailure = (error: { readonly reason: string; readonly cause?: unknown }): Error =>
  new Error(error.cause instanceof Error && error.cause.message !== "" ? error.cause.message : error.reason)

/** A `Request` puts any kind of body into bytes, and is slow to make, so a call that has no body does without. */
const toClientRequest = async (
  input: string | URL | Request,
  init: RequestInit | undefined
): Promise<HttpClientRequest.HttpClientRequest> => {
  const request =
    input instanceof Request || (init?.body ?? null) !== null ? new Request(input, init) : undefined
  const method = request?.method ?? init?.method?.toUpperCase() ?? "GET"
  if (!isHttpMethod(method)) throw new Error(`Unsupported HTTP method ${method}`)

  const headers = request?.headers ?? new Headers(init?.headers)
  const url = input instanceof Request ? input.url : String(input)
  const bare = HttpClientRequest.make(method)(url, { headers: Object.fromEntries(headers) })
  if (request === undefined || request.body === null) return bare

  const bytes = new Uint8Array(await request.arrayBuffer())
  return HttpClientRequest.setBody(bare, HttpBody.uint8Array(bytes, headers.get("content-type") ?? undefined))
}

const hasNoBody = (status: number): boolean => [204, 205, 304].includes(status)

/** An API's own answer, as opposed to a file's content, which can be JSON too and of any size. */
const isAnswer = ({ request, status, headers }: HttpClientResponse): boolean =>
  hasNoBody(status) ||
  (/^application\/json\b/.test(headers["content-type"] ?? "") &&
    !/[?&]alt=media\b|\/export\b/.test(request.url))

const saysGzip = ({ headers }: HttpClientResponse): boolean => headers["content-encoding"] === "gzip"

/** Learnt from the API's answers, since a file's content can itself be a gzip. */
interface Decoding {
  decodesItself: boolean
}

/** Reading it whole spares three streams, which cost more than all else in a poll that finds nothing. */
const toWholeResponse = (
  response: HttpClientResponse,
  client: Decoding
): Effect.Effect<Response, ResponseError> =>
  Effect.map(response.arrayBuffer, (buffer) => {
    const { status, headers } = response
    const bytes = new Uint8Array(buffer)
    if (hasNoBody(status)) return new Response(null, { status, headers })
    if (!saysGzip(response) || bytes.length === 0) return new Response(bytes, { status, headers })

    client.decodesItself = !looksGzipped(bytes)
    return new Response(client.decodesItself ? bytes : gunzipSync(bytes), { status, headers })
  })

const toStreamedResponse = (
  response: HttpClientResponse,
  client: Decoding,
  signal: AbortSignal | undefined
): Response => {
  const { status, headers } = response
  const bytes = Stream.mapError(response.stream, networkFailure)
  const plain =
    saysGzip(response) && !client.decodesItself
      ? gunzipped(Stream.toAsyncIterable(bytes))
      : Stream.toReadableStream(bytes)

  return new Response(signal ? plain.pipeThrough(new TransformStream(), { signal }) : plain, {
    status,
    headers
  })
}

/** For gaxios's `noProxy`. It would otherwise load a proxy agent of its own, which fails in a bundle. */
export const noProxy: Array<RegExp> = [/./]

/** A `fetch` for gaxios's `fetchImplementation`. It follows no redirect, and buffers request bodies. */
export const sdkFetch: Effect.Effect<typeof fetch, never, HttpClient.HttpClient> = Effect.gen(function* () {
  const client = HttpClient.withTracerDisabledWhen(yield* HttpClient.HttpClient, () => true)
  const runPromise = Runtime.runPromise(yield* Effect.runtime())
  const decoding: Decoding = { decodesItself: false }

  return withDeadline(async (input, init) => {
    const signal = init?.signal ?? undefined
    const exchange = Effect.flatMap(client.execute(await toClientRequest(input, init)), (response) =>
      isAnswer(response)
        ? toWholeResponse(response, decoding)
        : Effect.succeed(toStreamedResponse(response, decoding, signal))
    )

    return Either.getOrThrowWith(
      await runPromise(Effect.either(exchange), signal && { signal }),
      networkFailure
    )
  })
})

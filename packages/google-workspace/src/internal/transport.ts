/** Runs the Google SDKs' requests through our `HttpClient`, so that they share its proxy and connections. */
import * as HttpBody from "@effect/platform/HttpBody"
import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import type { HttpClientResponse } from "@effect/platform/HttpClientResponse"
import { isHttpMethod } from "@effect/platform/HttpMethod"
import * as Effect from "effect/Effect"
import * as Runtime from "effect/Runtime"
import * as Stream from "effect/Stream"

/** Holds the cause's words only: the client's own errors carry the request, and so its secrets (R5). */
const networkFailure = (error: { readonly reason: string; readonly cause?: unknown }): Error =>
  new Error(error.cause instanceof Error && error.cause.message !== "" ? error.cause.message : error.reason)

const toClientRequest = async (request: Request): Promise<HttpClientRequest.HttpClientRequest> => {
  if (!isHttpMethod(request.method)) throw new Error(`Unsupported HTTP method ${request.method}`)

  const bare = HttpClientRequest.make(request.method)(request.url, {
    headers: Object.fromEntries(request.headers)
  })
  if (request.body === null) return bare

  const bytes = new Uint8Array(await request.arrayBuffer())
  return HttpClientRequest.setBody(
    bare,
    HttpBody.uint8Array(bytes, request.headers.get("content-type") ?? undefined)
  )
}

const toWebResponse = ({ status, headers, stream }: HttpClientResponse): Response => {
  const bytes = Stream.toReadableStream(Stream.mapError(stream, networkFailure))
  if ([204, 205, 304].includes(status)) {
    void bytes.pipeTo(new WritableStream()).catch(() => undefined)
    return new Response(null, { status, headers })
  }

  const body =
    headers["content-encoding"] === "gzip" ? bytes.pipeThrough(new DecompressionStream("gzip")) : bytes
  return new Response(body, { status, headers })
}

/** For gaxios's `noProxy`. It would otherwise load a proxy agent of its own, which fails in a bundle. */
export const noProxy: Array<RegExp> = [/./]

/** A `fetch` for gaxios's `fetchImplementation`. It follows no redirect, and buffers request bodies. */
export const sdkFetch: Effect.Effect<typeof fetch, never, HttpClient.HttpClient> = Effect.gen(function* () {
  const client = HttpClient.withTracerDisabledWhen(yield* HttpClient.HttpClient, () => true)
  const runPromise = Runtime.runPromise(yield* Effect.runtime())

  return async (input, init) => {
    const signal = init?.signal ?? undefined
    const request = await toClientRequest(new Request(input, init))
    const outcome = await runPromise(Effect.either(client.execute(request)), signal && { signal })
    if (outcome._tag === "Left") throw networkFailure(outcome.left)

    const response = toWebResponse(outcome.right)
    return signal === undefined || response.body === null
      ? response
      : new Response(response.body.pipeThrough(new TransformStream(), { signal }), response)
  }
})

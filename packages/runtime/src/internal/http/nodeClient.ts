/**
 * An `HttpClient` over `node:http`. The stock one forks several fibers for each request and takes a body packet by
 * packet, which costs more than the request itself when a sync makes thousands. The `download` benchmark takes 14%
 * less time with this one than with the stock undici client, and 17% less than with the stock `node:http` one
 * (docs/performance.md). Drop it if that falls to 10%.
 */
import type { HttpBody } from "@effect/platform/HttpBody"
import * as HttpClient from "@effect/platform/HttpClient"
import { RequestError } from "@effect/platform/HttpClientError"
import type { HttpClientRequest } from "@effect/platform/HttpClientRequest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as http from "node:http"
import * as https from "node:https"
import { NodeResponse } from "./NodeResponse.ts"

const streamOf = (
  body: HttpBody,
  outgoing: http.ClientRequest
): Stream.Stream<Uint8Array, unknown> | undefined => {
  if (body._tag !== "FormData") return body._tag === "Stream" ? body.stream : undefined

  const encoded = new Response(body.formData)
  encoded.headers.forEach((value, name) => outgoing.setHeader(name, value))
  return Stream.fromEffect(Effect.tryPromise(async () => new Uint8Array(await encoded.arrayBuffer())))
}

/** A connection that breaks meanwhile is reported by the wait for the reply. */
const write = (outgoing: http.ClientRequest, bytes: Uint8Array): Effect.Effect<void> =>
  Effect.async((resume) => {
    if (outgoing.write(bytes)) resume(Effect.void)
    else outgoing.once("drain", () => resume(Effect.void))
  })

const exchange = (
  request: HttpClientRequest,
  outgoing: http.ClientRequest
): Effect.Effect<NodeResponse, RequestError> => {
  const { body } = request
  let outcome: Effect.Effect<NodeResponse, RequestError> | undefined
  let tell: ((known: Effect.Effect<NodeResponse, RequestError>) => void) | undefined

  const settle = (known: Effect.Effect<NodeResponse, RequestError>): void => {
    outcome ??= known
    tell?.(outcome)
  }
  outgoing.on("response", (incoming) => settle(Effect.succeed(new NodeResponse(request, incoming))))
  outgoing.on("error", (cause) =>
    settle(Effect.fail(new RequestError({ request, reason: "Transport", cause })))
  )

  const reply = Effect.async<NodeResponse, RequestError>((resume) => {
    if (outcome === undefined) tell = resume
    else resume(outcome)
  })

  const stream = streamOf(body, outgoing)
  if (stream === undefined) {
    outgoing.end(body._tag === "Uint8Array" || body._tag === "Raw" ? body.body : undefined)
    return reply
  }

  // A source that fails must not leave the server waiting, and a server may answer before it has had everything.
  const send = Stream.runForEach(stream, (bytes) => write(outgoing, bytes)).pipe(
    Effect.mapError((cause) => new RequestError({ request, reason: "Encode", cause })),
    Effect.tap(() => void outgoing.end()),
    Effect.zipRight(Effect.never)
  )
  return Effect.raceFirst(Effect.interruptible(reply), Effect.interruptible(send)).pipe(
    Effect.onExit((exit) =>
      Effect.sync(() => {
        if (exit._tag === "Failure") outgoing.destroy()
        else if (!outgoing.writableEnded) exit.value.afterBody(() => outgoing.destroy())
      })
    )
  )
}

export const nodeClient = (agentFor: (url: URL) => http.Agent): HttpClient.HttpClient =>
  HttpClient.make((request, url, signal) =>
    Effect.try({
      try: () => {
        const options = { agent: agentFor(url), method: request.method, headers: request.headers }
        const outgoing = (url.protocol === "https:" ? https : http).request(url, options)

        // Once a reply has been read the request counts as destroyed, so its connection stays open for the next.
        signal.addEventListener("abort", () => outgoing.destroy())
        return outgoing
      },
      catch: (cause) => new RequestError({ request, reason: "Transport", cause })
    }).pipe(Effect.flatMap((outgoing) => exchange(request, outgoing)))
  )

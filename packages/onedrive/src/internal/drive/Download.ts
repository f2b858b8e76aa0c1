/** Fetches a file's bytes, from its pre-authenticated URL or through Graph (M37, M38). */
import type { HttpClientResponse } from "@effect/platform/HttpClientResponse"
import { type Download, RemoteError, type RemoteFile } from "@moorings/domain/RemoteDrive"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { itemRoute } from "../graph/DriveItem.ts"
import { connectionFailed, type Graph, type GraphFailure } from "../graph/Graph.ts"
import { despiteFalse404 } from "../graph/Paging.ts"
import { hasStatus } from "../graph/Refusal.ts"
import * as Stall from "../graph/Stall.ts"

/** A body up to this size is read in one piece, which costs far less than a stream. */
const smallBody = 128 * 1024
const mostRedirects = 5

const follow = (
  graph: Graph,
  url: string,
  offset: number,
  redirects = 0
): Effect.Effect<HttpClientResponse, GraphFailure, Scope.Scope> =>
  Effect.gen(function* () {
    const headers = { range: offset > 0 ? `bytes=${offset}-` : undefined, "accept-encoding": "identity" }
    const response = yield* graph.open({ url, headers })
    if (response.status < 300) return response

    // Reading the body frees the connection for the next request.
    yield* Effect.ignore(Stall.guard(() => response.text))

    const next = URL.parse(response.headers["location"] ?? "", response.request.url)
    if (next === null || redirects === mostRedirects) {
      return yield* new RemoteError({
        kind: "refused",
        detail: "OneDrive's redirects do not lead to the file"
      })
    }
    return yield* follow(graph, next.href, offset, redirects + 1)
  })

type NextChunks = Effect.Effect<Iterable<Uint8Array>, Option.Option<RemoteError>>

async function* iterate(
  runtime: Runtime.Runtime<never>,
  next: NextChunks,
  length: number | undefined
): AsyncIterable<Uint8Array> {
  const guarded = Effect.timeoutFail(next, {
    duration: Stall.patienceMillis,
    onTimeout: () => Option.some(Stall.stalled())
  })
  let received = 0

  for (;;) {
    const exit = await Runtime.runPromiseExit(runtime, guarded)
    if (Exit.isFailure(exit)) {
      const failure = Option.getOrThrowWith(Cause.failureOption(exit.cause), cutShort)
      if (Option.isSome(failure)) throw failure.value
      break
    }

    for (const chunk of exit.value) {
      received += chunk.length
      yield chunk
    }
  }

  if (length !== undefined && received < length) throw cutShort()
}

const cutShort = (): RemoteError =>
  new RemoteError({ kind: "unavailable", detail: "The download was cut short" })

async function* only(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  yield bytes
}

const bytesOf = (
  response: HttpClientResponse
): Effect.Effect<AsyncIterable<Uint8Array>, RemoteError, Scope.Scope> =>
  Effect.gen(function* () {
    const declared = response.headers["content-length"]
    const length =
      declared === undefined || "content-encoding" in response.headers ? undefined : Number(declared)

    if (length !== undefined && length <= smallBody) {
      const body = yield* Stall.guard(() => Effect.mapError(response.arrayBuffer, connectionFailed))
      return body.byteLength < length ? yield* cutShort() : only(new Uint8Array(body))
    }

    const next = yield* Stream.toPull(Stream.mapError(response.stream, connectionFailed))
    return iterate(yield* Effect.runtime(), next, length)
  })

export const download = (
  graph: Graph,
  request: { readonly driveId: string; readonly file: RemoteFile; readonly offset: number }
): Effect.Effect<Download, GraphFailure, Scope.Scope> =>
  Effect.gen(function* () {
    const { driveId, file, offset } = request

    // Each attempt brings a fresh URL, which mends one that had already expired.
    const throughGraph = despiteFalse404(
      follow(graph, `${itemRoute({ driveId, id: file.id })}/content`, offset)
    ).pipe(Effect.retry({ while: hasStatus(401), times: 2 }))

    const response = yield* file.downloadHint === undefined
      ? throughGraph
      : Effect.catchIf(
          follow(graph, Redacted.value(file.downloadHint), offset),
          hasStatus(400, 401, 403, 404, 410),
          () => throughGraph
        )

    const start =
      response.status === 206 ? /^bytes (\d+)-/.exec(response.headers["content-range"] ?? "")?.[1] : "0"
    if (start !== "0" && start !== String(offset)) {
      return yield* new RemoteError({
        kind: "unavailable",
        detail: "OneDrive sent another part of the file than was asked for"
      })
    }

    return { offset: Number(start), bytes: yield* bytesOf(response) }
  }).pipe(
    // M47: the file can be shorter than it is listed.
    Effect.catchAll((error) =>
      hasStatus(416)(error) && request.offset > 0
        ? download(graph, { ...request, offset: 0 })
        : Effect.fail(error)
    )
  )

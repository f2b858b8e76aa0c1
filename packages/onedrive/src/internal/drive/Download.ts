/** Fetches a file's bytes, from its pre-authenticated URL or through Graph (M37, M38). */
import { type Download, RemoteError, type RemoteFile } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { PassThrough } from "node:stream"
import { itemRoute } from "../graph/DriveItem.ts"
import { connectionFailed, type Graph, type GraphFailure, lengthOf, type Opened } from "../graph/Graph.ts"
import { despiteFalse404 } from "../graph/Paging.ts"
import { hasStatus } from "../graph/Refusal.ts"
import * as Stall from "../graph/Stall.ts"

const readAhead = 512 * 1024
const mostRedirects = 5

const follow = (
  graph: Graph,
  url: string,
  offset: number,
  redirects = 0
): Effect.Effect<Opened, GraphFailure, Scope.Scope> =>
  Effect.gen(function* () {
    const headers = { range: offset > 0 ? `bytes=${offset}-` : undefined, "accept-encoding": "identity" }
    const opened = yield* graph.open({ url, headers })
    const { response } = opened
    if (response.status < 300) return opened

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

/** Moves a body into `buffer`. Only the waits for the network are guarded, since the reader may be slow. */
const pump = (
  next: NextChunks,
  buffer: PassThrough
): Effect.Effect<never, RemoteError | Option.Option<RemoteError>> => {
  const fill = Stall.guard((progress) =>
    Effect.gen(function* () {
      while (!buffer.writableNeedDrain) {
        for (const chunk of yield* next) buffer.write(chunk)
        progress()
      }
    })
  )
  const drained = Effect.async<void>((resume) => {
    if (buffer.writableNeedDrain) buffer.once("drain", () => resume(Effect.void))
    else resume(Effect.void)
  })

  return Effect.forever(Effect.zipRight(fill, drained))
}

/** The next bytes arrive while the last are written, and what has arrived is handed over before any failure. */
async function* iterate(
  runtime: Runtime.Runtime<never>,
  next: NextChunks,
  length: number | undefined
): AsyncIterable<Uint8Array> {
  const buffer = new PassThrough({ highWaterMark: readAhead })
  const stop = new AbortController()
  const ended = Runtime.runPromiseExit(runtime, Effect.flip(pump(next, buffer)), {
    signal: stop.signal
  }).finally(() => buffer.end())
  const chunks: AsyncIterable<Uint8Array> = buffer
  let received = 0

  try {
    for await (const chunk of chunks) {
      received += chunk.length
      yield chunk
    }
  } finally {
    stop.abort()
  }

  const end = Exit.getOrElse(await ended, cutShort)
  if (end instanceof RemoteError) throw end
  if (Option.isSome(end)) throw end.value
  if (length !== undefined && received < length) throw cutShort()
}

const cutShort = (): RemoteError =>
  new RemoteError({ kind: "unavailable", detail: "The download was cut short" })

async function* only(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  yield bytes
}

const bytesOf = ({
  response,
  body
}: Opened): Effect.Effect<AsyncIterable<Uint8Array>, RemoteError, Scope.Scope> => {
  const length = lengthOf(response)
  if (body !== undefined)
    return body.length < (length ?? 0) ? Effect.fail(cutShort()) : Effect.succeed(only(body))

  return Effect.zipWith(
    Effect.runtime(),
    Stream.toPull(Stream.mapError(response.stream, connectionFailed)),
    (runtime, next) => iterate(runtime, next, length)
  )
}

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

    const opened = yield* file.downloadHint === undefined
      ? throughGraph
      : Effect.catchIf(
          follow(graph, Redacted.value(file.downloadHint), offset),
          hasStatus(400, 401, 403, 404, 410),
          () => throughGraph
        )

    const { response } = opened
    const start =
      response.status === 206 ? /^bytes (\d+)-/.exec(response.headers["content-range"] ?? "")?.[1] : "0"
    if (start !== "0" && start !== String(offset)) {
      return yield* new RemoteError({
        kind: "unavailable",
        detail: "OneDrive sent another part of the file than was asked for"
      })
    }

    return { offset: Number(start), bytes: yield* bytesOf(opened) }
  }).pipe(
    // M47: the file can be shorter than it is listed.
    Effect.catchAll((error) =>
      hasStatus(416)(error) && request.offset > 0
        ? download(graph, { ...request, offset: 0 })
        : Effect.fail(error)
    )
  )

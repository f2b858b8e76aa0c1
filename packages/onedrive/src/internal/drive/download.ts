/** Fetches a file's bytes, from its pre-authenticated URL or through Graph (M37, M38). */
import { type Download, RemoteError, type RemoteFile } from "@moorings/domain/RemoteDrive"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { itemRoute } from "../DriveItem.ts"
import {
  connectionFailed,
  type Graph,
  type GraphFailure,
  lengthOf,
  type Opened,
  smallBody
} from "@moorings/microsoft/restricted/Graph"
import { despiteFalse404 } from "@moorings/microsoft/restricted/Paging"
import { hasStatus } from "@moorings/microsoft/restricted/Refusal"

const mostRedirects = 5

const follow = (
  open: Graph["open"],
  url: string,
  offset: number,
  redirects = 0
): Effect.Effect<Opened, GraphFailure, Scope.Scope> =>
  Effect.gen(function* () {
    const headers = { range: offset > 0 ? `bytes=${offset}-` : undefined, "accept-encoding": "identity" }
    const opened = yield* open({ url, headers })
    const { response } = opened
    if (response.status < 300) return opened

    const next = URL.parse(response.headers["location"] ?? "", response.request.url)
    if (next === null || redirects === mostRedirects) {
      return yield* new RemoteError({
        kind: "refused",
        detail: "OneDrive's redirects do not lead to the file"
      })
    }
    return yield* follow(open, next.href, offset, redirects + 1)
  })

/** Gives `undefined` at the end of the body. */
type NextChunks = Effect.Effect<Iterable<Uint8Array> | undefined, RemoteError>

/** Only the waits for the network are guarded, since the reader may be slow. */
async function* iterate(
  runtime: Runtime.Runtime<never>,
  next: NextChunks,
  length: number | undefined
): AsyncIterable<Uint8Array> {
  let received = 0

  for (;;) {
    const chunks = await Runtime.runPromiseExit(runtime, next)
    if (Exit.isFailure(chunks)) throw Option.getOrElse(Cause.failureOption(chunks.cause), cutShort)
    if (chunks.value === undefined) break

    for (const chunk of chunks.value) {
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
  graph: Graph,
  { response, body }: Opened
): Effect.Effect<AsyncIterable<Uint8Array>, RemoteError, Scope.Scope> => {
  const length = lengthOf(response)
  if (body !== undefined)
    return body.length < (length ?? 0) ? Effect.fail(cutShort()) : Effect.succeed(only(body))

  return Effect.gen(function* () {
    const pull = yield* Stream.toPull(Stream.mapError(response.stream, connectionFailed))
    const next = Effect.catchAll(
      pull,
      Option.match({ onNone: () => Effect.succeed(undefined), onSome: Effect.fail })
    )

    // A wait that is still under way when the scope closes ends with it.
    const scope = yield* Effect.scope
    const guarded = Effect.flatMap(
      Effect.forkIn(
        graph.guard(() => next),
        scope
      ),
      Fiber.await
    )
    return iterate(yield* Effect.runtime(), Effect.flatten(guarded), length)
  })
}

export const download = (
  graph: Graph,
  request: { readonly driveId: string; readonly file: RemoteFile; readonly offset: number }
): Effect.Effect<Download, GraphFailure, Scope.Scope> =>
  Effect.gen(function* () {
    const { driveId, file, offset } = request
    const open =
      file.size <= smallBody && offset === 0 && file.fidelity === "exact" ? graph.openSmall : graph.open

    // Each attempt brings a fresh URL, which mends one that had already expired.
    const throughGraph = Effect.suspend(() =>
      despiteFalse404(follow(open, `${itemRoute({ driveId, id: file.id })}/content`, offset)).pipe(
        Effect.retry({ while: hasStatus(401), times: 2 })
      )
    )

    const opened = yield* file.downloadHint === undefined
      ? throughGraph
      : Effect.catchIf(
          follow(open, Redacted.value(file.downloadHint), offset),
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

    return { offset: Number(start), bytes: yield* bytesOf(graph, opened) }
  }).pipe(
    // M47: the file can be shorter than it is listed.
    Effect.catchAll((error) =>
      hasStatus(416)(error) && request.offset > 0
        ? download(graph, { ...request, offset: 0 })
        : Effect.fail(error)
    )
  )

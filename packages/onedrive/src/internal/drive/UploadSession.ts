/** Uploads in fragments, which can be resumed (M40, M41) and is the one route that honours `If-Match` (M43). */
import * as HttpBody from "@effect/platform/HttpBody"
import { RemoteError, type RemoteFile, type Upload } from "@moorings/domain/RemoteDrive"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { DriveItem, itemRoute, pathRoute } from "../DriveItem.ts"
import { backOff, type Graph, type GraphFailure, isOutage } from "@moorings/microsoft/restricted/Graph"
import { despiteFalse404 } from "@moorings/microsoft/restricted/Paging"
import { hasStatus } from "@moorings/microsoft/restricted/Refusal"
import * as Items from "./Items.ts"
import { abandoned, readRange, timeField } from "./uploadSource.ts"

const fragmentSize = 32 * 327_680
const mostSetbacks = 5

/**
 * The line is idle between two fragments, so a long upload on a fast line sends larger ones. They stay under Graph's
 * 60 MiB, and grow only while one takes under two seconds, so that an interruption costs little.
 */
const nextLength = (upload: Upload, sent: number, millis: number): number => {
  if (upload.size <= 10 * fragmentSize) return fragmentSize
  const fitting = Math.floor((sent / fragmentSize) * (2000 / Math.max(millis, 1)))
  return Math.min(Math.max(fitting, 1), 5) * fragmentSize
}

const Session = Schema.Struct({
  url: Schema.String,
  /** The content that is being replaced, as it was when the session began. */
  replaces: Schema.optional(Schema.String)
})
type Session = typeof Session.Type

const StoredSession = Schema.parseJson(Session)
const Opened = Schema.Struct({ uploadUrl: Schema.String })
const Progress = Schema.Struct({ nextExpectedRanges: Schema.Array(Schema.String) })
const FragmentReply = Schema.Union(DriveItem, Progress)

const unseal = (secret: Redacted.Redacted | undefined): Session | undefined =>
  secret && Option.getOrUndefined(Schema.decodeOption(StoredSession)(Redacted.value(secret)))

const nextByte = (progress: typeof Progress.Type): number =>
  Number.parseInt(progress.nextExpectedRanges[0] ?? "", 10)

const close = (graph: Graph, session: Session): Effect.Effect<void> =>
  Effect.ignore(graph.text({ method: "DELETE", url: session.url }))

export const cancel = (graph: Graph, secret: Redacted.Redacted): Effect.Effect<void> => {
  const session = unseal(secret)
  return session === undefined ? Effect.void : close(graph, session)
}

const replacedContent = (graph: Graph, { target }: Upload): Effect.Effect<string | undefined, GraphFailure> =>
  target._tag === "Create"
    ? Effect.succeed(undefined)
    : Effect.map(
        despiteFalse404(Items.read(graph, target.item)),
        (item) => `${item.size} ${item.file?.hashes?.quickXorHash ?? item.cTag ?? item.eTag}`
      )

const begin = (graph: Graph, upload: Upload): Effect.Effect<Session, GraphFailure> =>
  Effect.gen(function* () {
    const { target } = upload
    const isLong = upload.size > fragmentSize
    const replaces = isLong ? yield* replacedContent(graph, upload) : undefined

    const route =
      target._tag === "Create"
        ? `${pathRoute(itemRoute(target.parent), [target.name])}:`
        : itemRoute(target.item)
    const { uploadUrl } = yield* despiteFalse404(
      graph.json(Opened, {
        method: "POST",
        url: `${route}/createUploadSession`,
        headers: { "if-match": target._tag === "Replace" ? target.ifVersion : undefined },
        json: {
          item: {
            "@microsoft.graph.conflictBehavior": target._tag === "Create" ? "fail" : "replace",
            ...timeField(upload.modifiedAt)
          }
        }
      }),
      4
    )

    const session = { url: uploadUrl, replaces }
    yield* upload.onSession(Redacted.make(Schema.encodeSync(StoredSession)(session)))
    return session
  })

const sendFragment = (
  graph: Graph,
  upload: Upload,
  session: Session,
  start: number,
  end: number
): Effect.Effect<typeof FragmentReply.Type, GraphFailure> =>
  Effect.suspend(() => {
    let sourceFailure: RemoteError | undefined

    const body = (progress: () => void): HttpBody.HttpBody =>
      Stream.fromAsyncIterable(
        readRange(upload, start, end),
        (cause) => (sourceFailure = abandoned(cause))
      ).pipe(
        Stream.tap(() => Effect.sync(progress)),
        (bytes) => HttpBody.stream(bytes, "application/octet-stream", end - start)
      )

    const headers = { "content-range": `bytes ${start}-${end - 1}/${upload.size}` }
    return graph
      .json(FragmentReply, { method: "PUT", url: session.url, headers, body, once: true })
      .pipe(Effect.mapError((error) => sourceFailure ?? error))
  })

/** `If-Match` was checked when the session began, which may be hours ago. A short upload relies on that unless it `waited`. */
const checkUnchanged = (
  graph: Graph,
  upload: Upload,
  session: Session,
  waited: boolean
): Effect.Effect<void, GraphFailure> =>
  Effect.gen(function* () {
    const { target } = upload
    if (target._tag === "Create" || (session.replaces === undefined && !waited)) return

    const isUnchanged =
      session.replaces === undefined
        ? Items.toRemoteItem(yield* despiteFalse404(Items.read(graph, target.item))).version ===
          target.ifVersion
        : (yield* replacedContent(graph, upload)) === session.replaces
    if (!isUnchanged)
      return yield* new RemoteError({
        kind: "changed",
        detail: "The file changed on OneDrive during the upload"
      })
  })

const position = (graph: Graph, session: Session): Effect.Effect<number, GraphFailure> =>
  Effect.map(graph.json(Progress, { url: session.url }), nextByte)

const transfer = (
  graph: Graph,
  upload: Upload,
  session: Session,
  from: number
): Effect.Effect<RemoteFile, GraphFailure> =>
  Effect.gen(function* () {
    let next = from
    let length = fragmentSize
    let setbacks = 0

    while (next < upload.size && setbacks <= mostSetbacks) {
      const end = Math.min(upload.size, next + length)
      if (end === upload.size) yield* checkUnchanged(graph, upload, session, setbacks > 0)

      const startedAt = yield* Clock.currentTimeMillis
      const reply = yield* Effect.catchAll(sendFragment(graph, upload, session, next, end), (error) =>
        (isOutage(error) || hasStatus(416, 429)(error)) && setbacks < mostSetbacks
          ? Effect.zipRight(backOff(setbacks), position(graph, session))
          : Effect.fail(error)
      )
      if (typeof reply !== "number" && "id" in reply) return yield* Items.toRemoteFile(reply)

      const reached = typeof reply === "number" ? reply : nextByte(reply)
      setbacks = reached > next ? 0 : setbacks + 1
      length = nextLength(upload, reached - next, (yield* Clock.currentTimeMillis) - startedAt)
      next = reached
    }

    yield* close(graph, session)
    return yield* new RemoteError({ kind: "unavailable", detail: "OneDrive did not finish the upload" })
  }).pipe(
    // After an outage or a pause the session can be resumed. After anything else it would only block the name (M41).
    Effect.tapError((error) =>
      (error._tag === "Refusal" || error._tag === "RemoteError") && !isOutage(error) && !hasStatus(429)(error)
        ? close(graph, session)
        : Effect.void
    )
  )

const isExpired = hasStatus(401, 404, 410)

export const send = (graph: Graph, upload: Upload): Effect.Effect<RemoteFile, GraphFailure> => {
  const afresh = Effect.flatMap(begin(graph, upload), (session) => transfer(graph, upload, session, 0))
  const earlier = unseal(upload.session)

  if (earlier === undefined) return Effect.retry(afresh, { while: isExpired, times: 1 })

  // A single fragment is all or nothing, so there is nothing to resume, and a new session checks `If-Match` anew.
  if (upload.size <= fragmentSize) return Effect.zipRight(close(graph, earlier), afresh)

  return position(graph, earlier).pipe(
    Effect.flatMap((from) => transfer(graph, upload, earlier, from)),
    Effect.catchIf(isExpired, () => afresh)
  )
}

/** Uploads in fragments, which can be resumed (M40, M41) and is the one route that honours `If-Match` (M43). */
import * as HttpBody from "@effect/platform/HttpBody"
import { RemoteError, type RemoteFile, type Upload } from "@moorings/domain/RemoteDrive"
import * as Clock from "effect/Clock"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { DriveItem, itemRoute, pathRoute } from "../DriveItem.ts"
import { backOff, type Graph, type GraphFailure, isOutage } from "@moorings/microsoft/restricted/Graph"
import { despiteFalse404 } from "@moorings/microsoft/restricted/Paging"
import { hasStatus, isPassing, isThrottling, kindOf } from "@moorings/microsoft/restricted/Refusal"
import * as Items from "./Items.ts"
import { abandoned, readRange, timeField } from "./uploadSource.ts"

const fragmentSize = 32 * 327_680
const mostSetbacks = 5

/** A session older than this is replaced if it takes no byte in a whole run, while Graph gives out new ones. */
const trustMillis = 60 * 60_000

/** The session's URL is of no more use. That says nothing about the drive or the file (M71). */
class SessionLost extends Data.TaggedError("SessionLost") {}

type Sending<A> = Effect.Effect<A, GraphFailure | SessionLost>

const isDead = (error: GraphFailure): boolean =>
  hasStatus(401, 403, 404, 410)(error) &&
  !isPassing(error) &&
  !["full", "locked", "changed", "unreadable"].includes(kindOf(error))

/** A session can be resumed after these. */
const isInterruption = (error: GraphFailure): boolean => isOutage(error) || isThrottling(error)

const isAboutRequest = (error: GraphFailure): boolean =>
  error._tag === "Refusal" || error._tag === "RemoteError"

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
  replaces: Schema.optional(Schema.String),
  begunAt: Schema.optional(Schema.Number)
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

    const session = { url: uploadUrl, replaces, begunAt: yield* Clock.currentTimeMillis }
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

/** A session that cannot say where it stands is lost, unless that is for an outage. */
const position = (graph: Graph, session: Session): Sending<number> =>
  despiteFalse404(graph.json(Progress, { url: session.url }), 1).pipe(
    Effect.mapBoth({
      onSuccess: nextByte,
      onFailure: (error) => (isAboutRequest(error) && !isInterruption(error) ? new SessionLost() : error)
    }),
    Effect.filterOrFail(Number.isInteger, () => new SessionLost())
  )

const transfer = (
  graph: Graph,
  upload: Upload,
  session: Session,
  from: number,
  onAccepted?: () => void
): Sending<RemoteFile> =>
  Effect.gen(function* () {
    let next = from
    let length = fragmentSize
    let setbacks = 0

    // M78: a fragment can get a 404 from a session that is well, so the session is asked before it is given up.
    const recover = (error: GraphFailure): Sending<number> => {
      if ((isInterruption(error) || hasStatus(404, 416)(error)) && setbacks < mostSetbacks)
        return Effect.zipRight(backOff(setbacks), position(graph, session))
      return Effect.fail(isDead(error) ? new SessionLost() : error)
    }

    while (next < upload.size && setbacks <= mostSetbacks) {
      const end = Math.min(upload.size, next + length)
      if (end === upload.size) yield* checkUnchanged(graph, upload, session, setbacks > 0)

      const startedAt = yield* Clock.currentTimeMillis
      const reply = yield* Effect.catchAll(sendFragment(graph, upload, session, next, end), recover)
      if (typeof reply !== "number" && "id" in reply) return yield* Items.toRemoteFile(reply)

      const reached = typeof reply === "number" ? reply : nextByte(reply)
      if (reached > next) onAccepted?.()
      setbacks = reached > next ? 0 : setbacks + 1
      length = nextLength(upload, reached - next, (yield* Clock.currentTimeMillis) - startedAt)
      next = reached
    }

    yield* close(graph, session)
    return yield* unfinished()
  }).pipe(
    // A session that will not be resumed would only block the name (M41).
    Effect.tapError((error) =>
      error._tag === "SessionLost" || (isAboutRequest(error) && !isInterruption(error))
        ? close(graph, session)
        : Effect.void
    )
  )

const unfinished = (): RemoteError =>
  new RemoteError({ kind: "unavailable", detail: "OneDrive did not finish the upload" })

const afresh = (graph: Graph, upload: Upload): Effect.Effect<RemoteFile, GraphFailure> =>
  begin(graph, upload).pipe(
    Effect.flatMap((session) => transfer(graph, upload, session, 0)),
    Effect.retry({ while: (error) => error._tag === "SessionLost", times: 1 }),
    Effect.catchTag("SessionLost", unfinished)
  )

/** No stored session may make every later run fail. The earlier one stays stored until Graph has given a new one. */
const resume = (graph: Graph, upload: Upload, earlier: Session): Effect.Effect<RemoteFile, GraphFailure> =>
  Effect.gen(function* () {
    let isTrusted = (yield* Clock.currentTimeMillis) - (earlier.begunAt ?? 0) < trustMillis

    return yield* position(graph, earlier).pipe(
      Effect.tapErrorTag("SessionLost", () => close(graph, earlier)),
      Effect.flatMap((from) => transfer(graph, upload, earlier, from, () => (isTrusted = true))),
      Effect.catchAll((error) =>
        error._tag === "SessionLost" || (!isTrusted && isOutage(error) && !isPassing(error))
          ? afresh(graph, upload)
          : Effect.fail(error)
      )
    )
  })

export const send = (graph: Graph, upload: Upload): Effect.Effect<RemoteFile, GraphFailure> => {
  const earlier = unseal(upload.session)
  if (earlier === undefined) return afresh(graph, upload)

  // A single fragment is all or nothing, so there is nothing to resume, and a new session checks `If-Match` anew.
  return upload.size <= fragmentSize
    ? Effect.zipRight(close(graph, earlier), afresh(graph, upload))
    : resume(graph, upload, earlier)
}

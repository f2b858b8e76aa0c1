/** Drive's resumable upload (G83). The session's URL is a secret, and is never sent a token (R5). */
import { RemoteError, type Upload } from "@moorings/domain/RemoteDrive"
import { isSafeForSecrets } from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as calls from "../calls.ts"
import { transient } from "../failures.ts"
import { type DriveApi, type DriveCall, type DriveFailure, explainWrite } from "./api.ts"
import { DriveFile } from "./files.ts"

/** A multiple of 256 KiB, as every chunk but the last must be. */
const chunkSize = 8 * 1024 * 1024

/** How many bytes Drive has kept, or the file once it has them all. */
type Progress = number | DriveFile

export const readRange = (upload: Upload, start: number, end: number): Effect.Effect<Buffer, RemoteError> =>
  Effect.tryPromise({
    try: async () => {
      const bytes = Buffer.allocUnsafe(end - start)
      let filled = 0
      for await (const chunk of upload.read(start, end)) {
        bytes.set(chunk, filled)
        filled += chunk.length
      }

      if (filled < bytes.length) throw new RangeError("The content is shorter than its size")
      return bytes
    },
    catch: () => new RemoteError({ kind: "refused", detail: "The file could not be read to its end" })
  })

const toSession =
  (session: Redacted.Redacted, init: RequestInit): DriveCall =>
  async ({ fetch }, { signal }) => {
    const { status, headers, body } = await fetch(Redacted.value(session), { ...init, signal })
    return { status, headers, data: body }
  }

/** Without a body it only asks how far the upload is. A 308 is no redirect here: it says to go on. */
const put = (
  api: DriveApi,
  session: Redacted.Redacted,
  range: string,
  body?: Buffer
): Effect.Effect<Progress, DriveFailure> =>
  Effect.gen(function* () {
    const request = {
      method: "PUT",
      headers: { "content-range": `bytes ${range}` },
      body: body ?? Buffer.alloc(0)
    }
    const reply = yield* api.openSession(toSession(session, request), body?.length)
    if (reply.status !== 308) return yield* calls.read(DriveFile, reply)

    const last = /^bytes=0-(\d+)$/.exec(reply.header("range") ?? "")?.[1]
    return last === undefined ? 0 : Number(last) + 1
  }).pipe(Effect.scoped)

export const cancel = (api: DriveApi, session: Redacted.Redacted): Effect.Effect<void> =>
  Effect.ignore(Effect.scoped(api.openSession(toSession(session, { method: "DELETE" }))))

export interface SessionPlan {
  /** Fails if the upload would overwrite something. It runs at the start, and again before the last chunk (G85). */
  readonly check: Effect.Effect<void, DriveFailure>
  readonly start: Effect.Effect<DriveCall, DriveFailure>
}

const begin = (
  api: DriveApi,
  upload: Upload,
  plan: SessionPlan
): Effect.Effect<Redacted.Redacted, DriveFailure> =>
  Effect.gen(function* () {
    yield* plan.check
    const reply = yield* api.retrying(api.open(yield* plan.start))

    const location = reply.header("location") ?? ""
    if (!URL.canParse(location) || !isSafeForSecrets(new URL(location))) {
      return yield* new RemoteError({ kind: "refused", detail: "Google Drive gave no usable upload address" })
    }

    const session = Redacted.make(location)
    yield* upload.onSession(session)
    return session
  }).pipe(Effect.scoped)

const sendRest = (
  api: DriveApi,
  upload: Upload,
  plan: SessionPlan,
  session: Redacted.Redacted,
  from: number
): Effect.Effect<DriveFile, DriveFailure> =>
  Effect.gen(function* () {
    const { size } = upload
    let kept: number | undefined = from

    // After a failure nobody knows what arrived, so the next attempt asks first.
    const step = Effect.gen(function* () {
      const start = kept ?? (yield* put(api, session, `*/${size}`))
      if (typeof start !== "number") return start
      kept = undefined

      const end = Math.min(start + chunkSize, size)
      const bytes = yield* readRange(upload, start, end)
      if (end === size) yield* plan.check

      const progress = yield* put(api, session, `${start}-${end - 1}/${size}`, bytes)
      if (typeof progress !== "number") return progress
      if (progress <= start || progress >= size) return yield* transient("a chunk was not kept")

      kept = progress
      return undefined
    })

    while (true) {
      const file = yield* api.retrying(step)
      if (file !== undefined) return file
    }
  })

/** A full drive would refuse a new session just the same, after all of its bytes. */
const endsSession = (error: DriveFailure): boolean => {
  if (error._tag !== "ApiFailure" || error.kind === "throttled") return false
  const explained = explainWrite(error)
  const isFull = explained._tag === "RemoteError" && explained.kind === "full"
  return !isFull && error.status >= 400 && error.status < 500 && error.status !== 408
}

/**
 * Goes on with the upload's earlier session if Drive still has it. One that is refused, or that never says how far it
 * is, is replaced. In an outage no new one can be had either, so the old one stays stored.
 */
export const send = (
  api: DriveApi,
  upload: Upload,
  plan: SessionPlan
): Effect.Effect<DriveFile, DriveFailure> =>
  Effect.gen(function* () {
    const afresh = Effect.flatMap(begin(api, upload, plan), (session) =>
      sendRest(api, upload, plan, session, 0)
    )

    const session = upload.session ?? (yield* begin(api, upload, plan))
    const progress =
      upload.session === undefined
        ? 0
        : yield* Effect.catchIf(
            api.retrying(put(api, session, `*/${upload.size}`)),
            (error) => error._tag === "ApiFailure" && error.kind !== "throttled",
            () => afresh
          )

    if (typeof progress !== "number") return progress
    return yield* Effect.catchIf(sendRest(api, upload, plan, session, progress), endsSession, () => afresh)
  })

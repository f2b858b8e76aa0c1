/** Media, multipart and resumable uploads (G83). */
import { type Caller, contentUrl } from "../Caller.ts"
import * as Content from "../Content.ts"
import * as Errors from "../google/Errors.ts"
import * as Multipart from "../google/Multipart.ts"
import * as Http from "../Http.ts"
import { secret } from "../Random.ts"
import { type Exchange, perWorld } from "../World.ts"
import * as Files from "./Files.ts"

const CHUNK_UNIT = 256 * 1024

export interface UploadSession {
  /** The request that opened it, whose parameters apply when it ends. */
  readonly opener: Caller
  readonly fileId: string | undefined
  readonly metadata: Files.Metadata
  readonly chunks: Array<Content.Content>
  received: number
  total: number | undefined
  /** A finished session keeps answering with its file. */
  result: Http.Reply | undefined
}

export const sessionsIn = perWorld(() => new Map<string, UploadSession>())

const openSession = (caller: Caller, fileId: string | undefined): Http.Reply => {
  const metadata = Http.decodeJson(Files.Metadata, caller.request.body, Errors.invalid)
  if (fileId === undefined) Files.checkNew(caller, metadata)
  else Files.checkExisting(caller, fileId, metadata)

  const id = secret()
  const announced = Http.header(caller.request, "x-upload-content-length")
  const total = announced === undefined ? undefined : Number(announced)
  sessionsIn(caller.world).set(id, {
    opener: caller,
    fileId,
    metadata,
    chunks: [],
    received: 0,
    total,
    result: undefined
  })
  return Http.bare(200, {
    location: contentUrl(caller, `/upload/drive/v3/files?uploadType=resumable&upload_id=${id}`)
  })
}

export const start = (caller: Caller, fileId?: string): Http.Reply => {
  const { request, world } = caller
  // G85: v3 gives out no etag, so where If-Match is enforced, only `*` can match.
  if (world.switches.on("G85") && (Http.header(request, "if-match") ?? "*") !== "*") {
    throw Errors.usual(412, "Precondition Failed")
  }
  if (request.query.get("uploadType") === "resumable") return openSession(caller, fileId)

  const { media, mediaType, metadata } = Multipart.upload(request)
  return Files.save(caller, fileId, Http.decodeJson(Files.Metadata, metadata, Errors.invalid), {
    content: media,
    type: mediaType
  })
}

const accept = ({ request, world }: Exchange, session: UploadSession): void => {
  const { size } = request.body
  const whole = size === 0 ? "bytes */0" : `bytes 0-${size - 1}/${size}`
  const range = /^bytes (?:\*|(\d+)-(\d+))\/(\d+|\*)$/.exec(Http.header(request, "content-range") ?? whole)
  if (range === null) throw Errors.invalid("Failed to parse Content-Range header.")

  const first = Number(range[1] ?? session.received)
  const end = range[2] === undefined ? first : Number(range[2]) + 1
  const total = range[3] === "*" ? session.total : Number(range[3])
  if (end - first !== size || end > (total ?? end) || total !== (session.total ?? total)) {
    throw Errors.invalid("Content-Range does not match the body, or the total has changed.")
  }
  if (first > session.received) throw Errors.invalid(`The next expected byte is ${session.received}.`)
  if (end !== total && size % CHUNK_UNIT !== 0) {
    throw Errors.invalid(`Each chunk but the last must be a multiple of ${CHUNK_UNIT} bytes.`)
  }

  const keepsLess = world.switches.on("G83") && !session.opener.control && end !== total && size > CHUNK_UNIT
  const kept = keepsLess ? end - CHUNK_UNIT : end
  if (kept > session.received)
    session.chunks.push(Content.slice(request.body, session.received - first, kept - first))
  session.received = Math.max(session.received, kept)
  session.total = total
}

/** PUT and DELETE on a session's URL. */
export const onSession = (exchange: Exchange): Http.Reply => {
  const { request, world } = exchange
  const id = request.query.get("upload_id") ?? ""
  const session = sessionsIn(world).get(id)
  if (session === undefined) throw Errors.notFound("The upload session was not found.")
  if (session.result !== undefined) return session.result

  if (request.method === "DELETE") {
    sessionsIn(world).delete(id)
    return Http.bare(499)
  }
  if (request.method !== "PUT") throw Errors.unknownRoute(request)

  accept(exchange, session)
  if (session.received !== session.total) {
    return Http.bare(308, session.received === 0 ? {} : { range: `bytes=0-${session.received - 1}` })
  }

  const { fileId, metadata, opener } = session
  const media = {
    content: Content.concat([...session.chunks]),
    type: Http.header(opener.request, "x-upload-content-type")
  }
  session.result = Files.save(opener, fileId, metadata, media)
  session.chunks.length = 0
  return session.result
}

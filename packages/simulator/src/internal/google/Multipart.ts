/** Google's two uses of multipart bodies: batches (G52–G55) and uploads with metadata. */
import { STATUS_CODES } from "node:http"
import * as Content from "../Content.ts"
import * as Http from "../Http.ts"
import { isControl } from "../identity/Grants.ts"
import { secret } from "../Random.ts"
import type { Exchange } from "../World.ts"
import * as Errors from "./Errors.ts"
import * as Mime from "./Mime.ts"

const partsOf = (request: Http.Request, type: string): Array<Mime.Entity> => {
  const contentType = Http.header(request, "content-type")
  const { closed, parts } = Mime.split(contentType, Content.toBuffer(request.body).toString("latin1"))
  if (!contentType?.startsWith(type) || !closed || parts.length === 0) {
    throw Errors.invalid(`The body must be ${type}, with its boundary named and closed.`)
  }
  return parts
}

export interface Upload {
  readonly metadata: Content.Content
  readonly media: Content.Content
  readonly mediaType: string | undefined
}

/** Reads `uploadType=media` and `uploadType=multipart`. */
export const upload = (request: Http.Request): Upload => {
  const uploadType = request.query.get("uploadType")
  if (uploadType === "media") {
    return { metadata: Content.empty, media: request.body, mediaType: Http.header(request, "content-type") }
  }
  if (uploadType !== "multipart") throw Errors.invalid(`Invalid uploadType: ${uploadType ?? "none"}`)

  const [metadata, media, ...others] = partsOf(request, "multipart/")
  if (metadata === undefined || media === undefined || others.length > 0) {
    throw Errors.invalid("A multipart upload has two parts: metadata, then media.")
  }
  return {
    metadata: Content.fromBytes(Mime.content(metadata)),
    media: Content.fromBytes(Mime.content(media)),
    mediaType: Mime.header(media, "content-type")
  }
}

const send = (
  { request, world }: Exchange,
  part: Mime.Entity,
  control: boolean
): Promise<Http.Reply> | Http.Reply => {
  const line = /^([A-Z]+) (\/(?:gmail|drive)\/\S+)(?: HTTP\/1\.1)?(?:\r?\n|$)/.exec(part.body)
  if (line === null || !Mime.header(part, "content-type")?.startsWith("application/http")) {
    return Errors.invalid("Each part must be application/http, and hold a request for an API path.").reply
  }
  if (!control && world.switches.has("G55", "throttled") && world.switches.every(5, "G55 throttled")) {
    return Errors.usual(429, "Too many concurrent requests for user.").reply
  }

  const [, method = "", target = ""] = line
  const inner = Mime.parse(part.body.slice(line[0].length))
  const headers = Object.fromEntries(inner.headers.map(({ name, value }) => [name.toLowerCase(), value]))
  return request.part({
    method,
    target,
    headers: { authorization: request.headers.authorization, ...headers },
    body: Content.fromBytes(Buffer.from(inner.body.trim(), "latin1"))
  })
}

const frame = (boundary: string, part: Mime.Entity, reply: Http.Reply): Content.Content => {
  const id = Mime.header(part, "content-id")?.replace(/^<|>$/g, "")
  const lines = [
    `--${boundary}`,
    "Content-Type: application/http",
    ...(id === undefined ? [] : [`Content-ID: <response-${id}>`]),
    "",
    `HTTP/1.1 ${reply.status} ${STATUS_CODES[reply.status] ?? "Unknown"}`,
    ...Object.entries(reply.headers).map(([name, value]) => `${name}: ${value}`),
    `Content-Length: ${reply.body.size}`
  ]
  return Content.concat([
    Content.fromBytes(`${lines.join("\r\n")}\r\n\r\n`),
    reply.body,
    Content.fromBytes("\r\n")
  ])
}

/** The token is checked part by part, so a dead one gives 401s inside a 200 (G55). */
export const batch = async (exchange: Exchange): Promise<Http.Reply> => {
  const { request, world } = exchange
  const parts = partsOf(request, "multipart/mixed")
  if (parts.length > 100) throw Errors.invalid("Too many requests in batch. The limit is 100.")

  const token = world.grants.accessTokens.get(Http.bearer(request) ?? "")
  const control = token !== undefined && isControl(token)
  const boundary = secret("batch_")
  const frames: Array<Content.Content> = []
  for (const part of parts) {
    if (!control && world.switches.has("G55", "missing") && world.switches.every(7, "G55 missing")) continue
    frames.push(frame(boundary, part, await send(exchange, part, control)))
  }

  return {
    status: 200,
    headers: { "content-type": `multipart/mixed; boundary=${boundary}` },
    body: Content.concat([
      ...(world.switches.on("G53") ? frames.reverse() : frames),
      Content.fromBytes(`--${boundary}--\r\n`)
    ])
  }
}

/** A message in each of Gmail's formats (G40, G60–G64). */
import * as Schema from "effect/Schema"
import { randomBytes } from "node:crypto"
import { orAbsent } from "../google/Api.ts"
import * as Errors from "../google/Errors.ts"
import * as Mime from "../google/Mime.ts"
import * as Http from "../Http.ts"
import type { Switches } from "../Switches.ts"
import type { Message } from "./Mailbox.ts"

export const Format = Schema.Literal("minimal", "metadata", "full", "raw")
export type Format = typeof Format.Type

const MAX_DEPTH = 50

export interface Part {
  readonly id: string
  readonly type: string
  readonly entity: Mime.Entity
  readonly parts: ReadonlyArray<Part>
}

const partOf = (entity: Mime.Entity, id: string, depth: number): Part => {
  const contentType = Mime.header(entity, "content-type")
  const type = contentType?.replace(/;.*/s, "").trim().toLowerCase() || "text/plain"
  const inner =
    type.startsWith("multipart/") && depth < MAX_DEPTH ? Mime.split(contentType, entity.body).parts : []
  return {
    id,
    type,
    entity,
    parts: inner.map((part, index) => partOf(part, id === "" ? `${index}` : `${id}.${index}`, depth + 1))
  }
}

export const structure = (raw: Buffer): Part => partOf(Mime.parse(raw.toString("latin1")), "", 0)

export const leaves = (part: Part): Array<Part> =>
  part.parts.length > 0 ? part.parts.flatMap(leaves) : [part]

const isInlineText = (part: Part): boolean =>
  part.type.startsWith("text/") && Mime.filename(part.entity) === ""

const textOf = ({ entity }: Part): string =>
  Mime.decodeText(Mime.content(entity), Mime.parameter(Mime.header(entity, "content-type"), "charset"))

export const plainText = (root: Part): string => {
  const part = leaves(root).find(isInlineText)
  if (part === undefined) return ""
  return part.type === "text/html"
    ? textOf(part).replace(/<style[^]*?<\/style>|<[^<>]*>/gi, " ")
    : textOf(part)
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;"
}

const snippet = (root: Part): string =>
  Array.from(
    plainText(root)
      .slice(0, 2000)
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
  )
    .slice(0, 200)
    .map((character) => ENTITIES[character] ?? character)
    .join("")

/** G60: base64url, padded. */
const encode = (bytes: Buffer): string =>
  bytes.toString("base64url") + "=".repeat((3 - (bytes.length % 3)) % 3)

const headersOf = (switches: Switches, part: Part): Array<{ name: string; value: string }> =>
  part.entity.headers.map(({ name, value }) => ({
    name,
    value: switches.has("G61", "encodedHeaders")
      ? Buffer.from(value, "latin1").toString()
      : Mime.decodeWords(value)
  }))

const AttachmentId = Schema.Struct({ nonce: Schema.String, message: Schema.String, part: Schema.String })

const bodyOf = (message: Message, part: Part): object => {
  if (part.parts.length > 0) return { size: 0 }

  const bytes = isInlineText(part) ? Buffer.from(textOf(part)) : Mime.content(part.entity)
  if (bytes.length === 0) return { size: 0 }
  if (isInlineText(part)) return { size: bytes.length, data: encode(bytes) }

  // G63: the id differs on every fetch.
  const attachmentId = Http.encodeToken({
    nonce: randomBytes(6).toString("hex"),
    message: message.id,
    part: part.id
  })
  return { size: bytes.length, attachmentId }
}

const payload = (switches: Switches, message: Message, part: Part): object => ({
  partId: part.id,
  mimeType: part.type,
  filename: Mime.filename(part.entity),
  headers: headersOf(switches, part),
  body: bodyOf(message, part),
  parts: orAbsent(part.parts.map((inner) => payload(switches, message, inner)))
})

export const reference = (message: Message): object => ({
  id: message.id,
  threadId: message.threadId,
  labelIds: orAbsent(message.labelIds)
})

export const message = (
  switches: Switches,
  subject: Message,
  format: Format,
  headerNames: ReadonlyArray<string>
): object => {
  const raw = subject.raw()
  const root = structure(raw)
  const isWanted = ({ name }: { name: string }): boolean =>
    headerNames.length === 0 || headerNames.some((wanted) => wanted.toLowerCase() === name.toLowerCase())

  return {
    ...reference(subject),
    snippet: snippet(root),
    sizeEstimate: raw.length,
    historyId: String(subject.historyId),
    internalDate: String(subject.internalDate),
    ...(format === "raw" && { raw: encode(raw) }),
    ...(format === "full" && { payload: payload(switches, subject, root) }),
    ...(format === "metadata" && {
      payload: { mimeType: root.type, headers: headersOf(switches, root).filter(isWanted) }
    })
  }
}

export const attachment = (switches: Switches, subject: Message, id: string): object => {
  const refuse = (): Http.Refusal => Errors.invalid("Invalid attachment token")
  const wanted = Http.decodeToken(AttachmentId, id, refuse)
  const part = leaves(structure(subject.raw())).find((leaf) => leaf.id === wanted.part)
  if (part === undefined || wanted.message !== subject.id) throw refuse()

  const converts = switches.has("G61", "convertedAttachments") && part.type.startsWith("text/")
  const bytes = converts ? Buffer.from(textOf(part)) : Mime.content(part.entity)
  return { size: bytes.length, data: encode(bytes) }
}

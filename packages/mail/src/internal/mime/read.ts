/** Reads a mail as it is really sent. It never fails: what cannot be read is named in `problem`. */
import type { Address } from "@moorings/domain/Document"
import type { MailContent } from "@moorings/domain/restricted/MailStore"
import libmime from "libmime"
import { decodeText } from "./charsets.ts"
import { type Headers, headersOf } from "./Headers.ts"
import { declaredCharset, htmlToText } from "./html.ts"
import { bodyOf, mostParts, type Part, split } from "./parts.ts"

type Attachment = MailContent["attachments"][number]

/** Gmail takes 25 MB from its own users and at most 70 MB from others, and imports up to 150 MB. */
const largestMail = 200 * 1024 * 1024
const deepestNesting = 200
const deepestForwarding = 50

/** What the parts of one mail add up to, and how far into them we are. */
interface Reading {
  readonly attachments: Array<Attachment>
  readonly problems: Set<string>
  readonly seen: { parts: number }
  readonly depth: number
  readonly forwards: number
  readonly charset: string | undefined
}

const unread: MailContent = {
  subject: "",
  from: null,
  to: [],
  cc: [],
  bcc: [],
  replyTo: [],
  messageId: null,
  text: "",
  attachments: [],
  problem: null
}

/** The first charset that any part names. */
const charsetIn = (root: Part): string | undefined => {
  const parts = [root]
  for (const part of parts) {
    if (part.node.charset) return part.node.charset
    parts.push(...part.children)
  }
  return undefined
}

/** The sender chooses the name, so it loses any folders, control characters and marks that reverse the text. */
const safeName = (name: string, mimeType: string): string => {
  const last = (name.split(/[/\\]/).at(-1) ?? "").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "").trim()
  return /^\.*$/.test(last) ? `attachment.${libmime.detectExtension(mimeType)}` : last
}

const attach = (part: Part, name: string, headers: Headers, reading: Reading): void => {
  const { contentType, disposition } = part.node
  const mimeType =
    contentType && /^[\w.+-]+\/[\w.+-]+$/.test(contentType) ? contentType : "application/octet-stream"
  const contentId = headers.text("content-id").replace(/^<|>$/g, "") || null

  reading.attachments.push({
    filename: safeName(name, mimeType),
    mimeType,
    inline: disposition === "inline" || (disposition === false && contentId !== null),
    contentId,
    bytes: bodyOf(part)
  })
}

const textOf = (part: Part): string => {
  const { contentType, charset, flowed, delSp } = part.node
  const bytes = bodyOf(part)
  if (contentType === "text/html") return htmlToText(decodeText(bytes, charset || declaredCharset(bytes)))

  const text = decodeText(bytes, charset || undefined).replaceAll("\r\n", "\n")
  return flowed ? libmime.decodeFlowed(text, delSp) : text
}

const joined = (texts: ReadonlyArray<string>): string =>
  texts
    .map((text) => text.trimEnd())
    .filter((text) => text !== "")
    .join("\n\n")

const formatAddress = ({ name, address }: Address): string => (name === "" ? address : `${name} <${address}>`)

/** A message inside another reads as a quotation, so that it can be searched. */
const readForwarded = async (part: Part, reading: Reading): Promise<string> => {
  if (reading.forwards >= deepestForwarding) {
    reading.problems.add(`it holds messages nested over ${deepestForwarding} deep`)
    return ""
  }

  const { root, problem } = await split(bodyOf(part))
  if (problem !== undefined) reading.problems.add(problem)
  if (root === undefined) return ""

  const charset = charsetIn(root)
  const headers = headersOf(root.node, charset)
  const heading = [
    "---------- Forwarded message ----------",
    `From: ${headers.addresses("from").map(formatAddress).join(", ")}`,
    `Subject: ${headers.text("subject")}`
  ]
  return joined([
    heading.join("\n"),
    await readPart(root, { ...reading, charset, forwards: reading.forwards + 1 })
  ])
}

const readMultipart = async (part: Part, reading: Reading): Promise<string> => {
  const alternative = part.node.multipart === "alternative"
  const isPlain = (child: Part): boolean => child.node.contentType === "text/plain"
  const children = alternative ? part.children.toSorted((a, b) => +isPlain(b) - +isPlain(a)) : part.children

  const texts: Array<string> = []
  for (const child of children) {
    // Deriving text from HTML is the slowest step, and is not needed once an alternative has given some.
    if (alternative && child.node.contentType === "text/html" && joined(texts) !== "") continue
    texts.push(await readPart(child, { ...reading, depth: reading.depth + 1 }))
  }
  return alternative ? (texts.find((text) => text.trim() !== "") ?? "") : joined(texts)
}

/** Gives the part's text, and adds its attachments to `reading`. */
const readPart = async (part: Part, reading: Reading): Promise<string> => {
  if (reading.depth > deepestNesting || ++reading.seen.parts > mostParts) {
    reading.problems.add(`it has over ${mostParts} parts, or nests them over ${deepestNesting} deep`)
    return ""
  }
  if (part.children.length > 0) return readMultipart(part, reading)

  const { contentType, disposition, multipart, parentNode } = part.node
  if (multipart) {
    reading.problems.add("a multipart body has no parts")
    return textOf(part)
  }

  const headers = headersOf(part.node, part.node.charset || reading.charset)
  const name =
    headers.parameter("content-disposition", "filename") || headers.parameter("content-type", "name")
  const attached = disposition === "attachment" || (name !== "" && disposition !== "inline")

  const inDigest = parentNode && parentNode.multipart === "digest" && headers.text("content-type") === ""
  if (contentType === "message/rfc822" || inDigest) {
    if (attached) attach(part, name, headers, reading)
    return readForwarded(part, attached ? { ...reading, attachments: [] } : reading)
  }

  const isText = !contentType || /^text(\/(plain|html))?$/.test(contentType)
  if (attached || !isText || name !== "") attach(part, name, headers, reading)
  return isText && !attached ? textOf(part) : ""
}

const flagged = (content: MailContent, problems: Iterable<string>): MailContent => ({
  ...content,
  problem: [...problems].join("; ").slice(0, 500) || null
})

export const readMail = async (original: Buffer): Promise<MailContent> => {
  if (original.length > largestMail) return flagged(unread, ["it is larger than 200 MB"])

  const problems = new Set<string>()
  let content = unread

  try {
    const { root, problem } = await split(original)
    if (problem !== undefined) problems.add(problem)
    if (root === undefined) return flagged(unread, [problem ?? "it is empty"])

    const lines = root.node.headers ? root.node.headers.getList() : []
    if (!lines.some(({ line }) => /^[\w-]+[ \t]*:/.test(line))) problems.add("it has no headers")

    const charset = charsetIn(root)
    const headers = headersOf(root.node, charset)
    content = {
      ...unread,
      subject: headers.text("subject"),
      from: headers.addresses("from")[0] ?? null,
      to: headers.addresses("to"),
      cc: headers.addresses("cc"),
      bcc: headers.addresses("bcc"),
      replyTo: headers.addresses("reply-to"),
      messageId: headers.text("message-id") || null
    }

    const reading: Reading = { attachments: [], problems, seen: { parts: 0 }, depth: 0, forwards: 0, charset }
    const text = await readPart(root, reading)
    content = { ...content, text: text.replaceAll("\0", "").trimEnd(), attachments: reading.attachments }
  } catch (error) {
    problems.add(error instanceof Error ? error.message : "it cannot be parsed")
  }
  return flagged(content, problems)
}

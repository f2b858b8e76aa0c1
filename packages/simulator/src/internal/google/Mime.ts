/** Just enough MIME to read batches, multipart uploads and stored mail. Text here is bytes held as Latin-1. */
import { TextDecoder } from "node:util"

export interface Entity {
  readonly headers: ReadonlyArray<{ readonly name: string; readonly value: string }>
  readonly body: string
}

export const parse = (source: string): Entity => {
  const gap = /^\r?\n|\r?\n\r?\n/.exec(source)
  const headers = source
    .slice(0, gap?.index)
    .replace(/\r?\n(?=[ \t])/g, "")
    .split(/\r?\n/)
    .flatMap((line) => {
      const colon = line.indexOf(":")
      return colon > 0 ? [{ name: line.slice(0, colon).trim(), value: line.slice(colon + 1).trim() }] : []
    })
  return { headers, body: gap === null ? "" : source.slice(gap.index + gap[0].length) }
}

export const header = (entity: Entity, name: string): string | undefined =>
  entity.headers.find((candidate) => candidate.name.toLowerCase() === name)?.value

export const parameter = (value: string | undefined, name: string): string | undefined => {
  const match = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^;\\s]+))`, "i").exec(value ?? "")
  return match?.[1] ?? match?.[2]
}

/** The parts of a multipart body, and whether its closing boundary came. */
export const split = (
  contentType: string | undefined,
  body: string
): { parts: Array<Entity>; closed: boolean } => {
  const boundary = parameter(contentType, "boundary")
  if (boundary === undefined) return { parts: [], closed: false }

  const delimiter = `(?:^|\\r?\\n)--${boundary.replace(/[^\w]/g, "\\$&")}`
  const end = body.search(new RegExp(`${delimiter}--`))
  const pieces = (end < 0 ? body : body.slice(0, end)).split(new RegExp(`${delimiter}[ \\t]*\\r?\\n`))
  return { parts: pieces.slice(1).map(parse), closed: end >= 0 }
}

const unescapeHex = (text: string, pattern: RegExp): Buffer =>
  Buffer.from(
    text.replace(pattern, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    "latin1"
  )

export const content = (entity: Entity): Buffer => {
  switch (header(entity, "content-transfer-encoding")?.toLowerCase()) {
    case "base64":
      return Buffer.from(entity.body, "base64")
    case "quoted-printable":
      return unescapeHex(entity.body.replace(/=\r?\n/g, ""), /=([\da-f]{2})/gi)
    default:
      return Buffer.from(entity.body, "latin1")
  }
}

const decodeUtf7 = (text: string): string =>
  text.replace(/\+([A-Za-z\d+/]*)-?/g, (_, encoded: string) => {
    const bytes = Buffer.from(encoded, "base64")
    return encoded === ""
      ? "+"
      : bytes
          .subarray(0, bytes.length & ~1)
          .swap16()
          .toString("utf16le")
  })

export const decodeText = (bytes: Buffer, charset = "utf-8"): string => {
  if (/^utf-7$/i.test(charset)) return decodeUtf7(bytes.toString("latin1"))
  try {
    return new TextDecoder(charset).decode(bytes)
  } catch {
    return bytes.toString()
  }
}

/** RFC 2047, with raw 8-bit text read as UTF-8. */
export const decodeWords = (value: string): string =>
  Buffer.from(value, "latin1")
    .toString()
    .replace(/(?<=\?=)\s+(?==\?)/g, "")
    .replace(/=\?([^?]+)\?([bq])\?([^?]*)\?=/gi, (_, charset: string, encoding: string, text: string) =>
      decodeText(
        /b/i.test(encoding)
          ? Buffer.from(text, "base64")
          : unescapeHex(text.replaceAll("_", " "), /=([\da-f]{2})/gi),
        charset
      )
    )

/** Understands RFC 2231. */
export const filename = (entity: Entity): string => {
  const disposition = header(entity, "content-disposition") ?? ""
  const pieces = [...disposition.matchAll(/filename\*(?:\d+\*?)?=(?:"([^"]*)"|([^;\s]+))/gi)]
  if (pieces.length === 0) {
    return decodeWords(
      parameter(disposition, "filename") ?? parameter(header(entity, "content-type"), "name") ?? ""
    )
  }

  const joined = pieces.map(([, quoted, plain]) => quoted ?? plain).join("")
  const [, charset, text = joined] = /^([^']*)'[^']*'(.*)$/.exec(joined) ?? []
  return decodeText(unescapeHex(text, /%([\da-f]{2})/gi), charset)
}

/** The wire format of Gmail's batch endpoint, which the googleapis client does not offer (G52, G53). */

export interface InnerReply {
  /** The id that the request was given. */
  readonly id: string
  readonly status: number
  readonly retryAfter: string | undefined
  readonly body: string
}

const boundary = "moorings_batch"

export const batchContentType = `multipart/mixed; boundary=${boundary}`

export const encodeBatch = (
  requests: ReadonlyArray<{ readonly id: string; readonly path: string }>
): string =>
  [
    ...requests.flatMap(({ id, path }) => [
      `--${boundary}`,
      "Content-Type: application/http",
      `Content-ID: <${id}>`,
      "",
      `GET ${path}`,
      ""
    ]),
    `--${boundary}--`,
    ""
  ].join("\r\n")

export const boundaryIn = (contentType: string): string | undefined =>
  /^multipart\/.*\bboundary="?([^";\s]+)/i.exec(contentType)?.[1]

const decodePart = (part: string): InnerReply | undefined => {
  const [head, outer = "", status, inner = ""] =
    /^([^]*?)\r?\n\r?\nHTTP\/[\d.]+ (\d{3})[^\n]*((?:\n[^\r\n][^\n]*)*)\n\r?\n/.exec(part) ?? []
  const id = /^content-id:\s*<response-([^>]+)>/im.exec(outer)?.[1]
  if (head === undefined || id === undefined) return undefined

  const retryAfter = /^retry-after:\s*(.+)/im.exec(inner)?.[1]
  return { id, status: Number(status), retryAfter, body: part.slice(head.length) }
}

/**
 * Gives a function to feed the reply to, which returns the parts that each chunk completes. Only one part is held
 * at a time, however large the batch. A part that is cut short or makes no sense is never returned.
 */
export const batchDecoder = (replyBoundary: string): ((chunk: Uint8Array) => ReadonlyArray<InnerReply>) => {
  const delimiter = Buffer.from(`\n--${replyBoundary}`)
  let held: Array<Buffer> = []
  let tail = Buffer.from("\n")

  return (chunk) => {
    const parts: Array<InnerReply> = []
    let rest = Buffer.concat([tail, chunk])

    for (let at = rest.indexOf(delimiter); at >= 0; at = rest.indexOf(delimiter)) {
      const part = decodePart(Buffer.concat([...held, rest.subarray(0, at)]).toString())
      if (part !== undefined) parts.push(part)
      held = []
      rest = rest.subarray(at + delimiter.length)
    }

    // The end of this chunk can be the start of a delimiter.
    const safe = Math.max(rest.length - delimiter.length, 0)
    held.push(rest.subarray(0, safe))
    tail = rest.subarray(safe)
    return parts
  }
}

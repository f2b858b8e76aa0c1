/** Splits a message into its tree of parts, whose bodies are still bytes. */
import { Splitter } from "@zone-eu/mailsplit"
import type { MimeNode, SplitterChunk } from "@zone-eu/mailsplit/lib/types.js"
import { decodeBody } from "./transfer.ts"

export interface Part {
  readonly node: MimeNode
  readonly children: Array<Part>
  readonly chunks: Array<Buffer>
}

export interface Split {
  readonly root: Part | undefined
  /** Set when splitting stopped early. `root` then holds what came before. */
  readonly problem: string | undefined
}

export const mostParts = 10_000
const largestHeader = 4 * 1024 * 1024

const isStrayBreak = (body: Buffer, next: Buffer): boolean =>
  /^\r?\n--$/.test(body.toString("latin1", 0, 3) + next.toString("latin1", 0, 2))

export const split = (message: Buffer): Promise<Split> =>
  new Promise((resolve) => {
    const parts = new Map<MimeNode, Part>()
    const finish = (problem?: string): void => resolve({ root: parts.values().next().value, problem })

    const splitter = new Splitter({
      ignoreEmbedded: true,
      maxChildNodes: mostParts,
      maxHeadSize: largestHeader
    })
    let previous: SplitterChunk | undefined

    splitter.on("data", (chunk: SplitterChunk) => {
      // The line break before a boundary belongs to it, but the splitter gives it to a body that is otherwise empty.
      if (previous?.type === "body" && chunk.type === "data" && isStrayBreak(previous.value, chunk.value)) {
        parts.get(previous.node)?.chunks.pop()
      }
      previous = chunk

      if (chunk.type !== "node") return void parts.get(chunk.node)?.chunks.push(chunk.value)
      if (parts.has(chunk)) return

      const part = { node: chunk, children: [], chunks: [] }
      parts.set(chunk, part)
      if (chunk.parentNode) parts.get(chunk.parentNode)?.children.push(part)
    })

    const stream: NodeJS.ReadWriteStream = splitter
    stream.on("error", (error: Error) => finish(error.message))
    stream.on("end", () => finish())
    stream.end(message)
  })

export const bodyOf = (part: Part): Buffer => decodeBody(Buffer.concat(part.chunks), part.node.encoding)

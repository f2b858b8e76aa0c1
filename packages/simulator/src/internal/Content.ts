/** File content with random access, whether it sits in memory, on disk, or is made on demand. */
import { createHash } from "node:crypto"
import { quickXorHash } from "./quickXor.ts"
import { Random } from "./Random.ts"

export interface Content {
  readonly size: number
  read(start: number, end: number): Buffer
}

/** A multiple of QuickXorHash's 160-byte period. */
const CHUNK = 160 * 4096

export const fromBytes = (data: Buffer | string): Content => {
  const bytes = typeof data === "string" ? Buffer.from(data) : data
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) }
}

export const empty: Content = fromBytes("")

export const toBuffer = (content: Content): Buffer => content.read(0, content.size)

export const slice = (content: Content, from: number, to: number): Content => ({
  size: to - from,
  read: (start, end) => content.read(from + start, from + end)
})

export const concat = (parts: ReadonlyArray<Content>): Content => ({
  size: parts.reduce((total, part) => total + part.size, 0),
  read: (start, end) => {
    const pieces: Array<Buffer> = []
    let offset = 0
    for (const part of parts) {
      if (offset >= end) break
      if (offset + part.size > start) {
        pieces.push(part.read(Math.max(0, start - offset), Math.min(part.size, end - offset)))
      }
      offset += part.size
    }
    return pieces.length === 1 && pieces[0] !== undefined ? pieces[0] : Buffer.concat(pieces)
  }
})

export function* chunks(content: Content): Generator<Buffer> {
  for (let start = 0; start < content.size; start += CHUNK) {
    yield content.read(start, Math.min(content.size, start + CHUNK))
  }
}

/** A prime, so that a misplaced fragment or range never lands on equal bytes. */
const RING_SIZE = 262_139
const STAMP_SIZE = 4

/** A window on a ring of noise, stamped with a serial number so that no two files are alike. */
class Generated implements Content {
  readonly size: number
  private readonly ring: Buffer
  private readonly serial: number

  constructor(ring: Buffer, serial: number, size: number) {
    this.ring = ring
    this.serial = serial
    this.size = size
  }

  read(start: number, end: number): Buffer {
    const offset = (position: number): number => (this.serial * 7919 + position) % RING_SIZE
    if (start >= STAMP_SIZE && end - start <= CHUNK)
      return this.ring.subarray(offset(start), offset(start) + end - start)

    const bytes = Buffer.allocUnsafe(end - start)
    for (let filled = 0; filled < bytes.length;)
      filled += this.ring.copy(bytes, filled, offset(start + filled))
    for (let index = start; index < Math.min(STAMP_SIZE, end); index++)
      bytes[index - start] = this.serial >>> (8 * index)
    return bytes
  }
}

export type Algorithm = "quickXor" | "md5" | "sha1" | "sha256"

/** Makes generated content, and remembers the hashes that are costly to repeat. */
export class Contents {
  private ring: Buffer | undefined
  private serial = 0
  private readonly hashes = new WeakMap<Content, Partial<Record<Algorithm, string>>>()

  generate(size: number): Content {
    // The ring is unrolled by one chunk, so that a chunk from any offset needs no copy.
    this.ring ??= Buffer.alloc(RING_SIZE + CHUNK, new Random(1).bytes(RING_SIZE))
    return new Generated(this.ring, ++this.serial, size)
  }

  hash(content: Content, algorithm: Algorithm): string {
    if (content.size <= 16_384) return digest(content, algorithm)

    const known = this.hashes.get(content) ?? {}
    this.hashes.set(content, known)
    return (known[algorithm] ??= digest(content, algorithm))
  }
}

const digest = (content: Content, algorithm: Algorithm): string => {
  if (algorithm === "quickXor") return quickXorHash(chunks(content))

  const hash = createHash(algorithm)
  for (const chunk of chunks(content)) hash.update(chunk)
  return hash.digest("hex")
}

/** QuickXorHash (M52). Byte i lands where byte i + 160 does, so the input is folded first and spread once. */

const PERIOD = 160
const WORDS = PERIOD / 4

const foldInto = (folded: Int32Array, chunk: Uint8Array): void => {
  const aligned = chunk.byteOffset % 4 === 0 ? chunk : new Uint8Array(chunk)
  const wholeWords = Math.floor(chunk.length / PERIOD) * WORDS
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, wholeWords)

  for (let start = 0; start < wholeWords; start += WORDS) {
    for (let word = 0; word < WORDS; word++) folded[word] = (folded[word] ?? 0) ^ (words[start + word] ?? 0)
  }

  const bytes = new Uint8Array(folded.buffer)
  for (let index = wholeWords * 4; index < chunk.length; index++) {
    bytes[index % PERIOD] = (bytes[index % PERIOD] ?? 0) ^ (chunk[index] ?? 0)
  }
}

/** Every chunk but the last must be a multiple of 160 bytes long. */
export const quickXorHash = (chunks: Iterable<Uint8Array>): string => {
  const folded = new Int32Array(WORDS)
  let length = 0
  for (const chunk of chunks) {
    foldInto(folded, chunk)
    length += chunk.length
  }

  const ring = Buffer.alloc(20)
  const bytes = new Uint8Array(folded.buffer)
  for (let index = 0; index < PERIOD; index++) {
    const byte = bytes[index] ?? 0
    const bit = (11 * index) % PERIOD
    const low = bit >> 3
    const high = (low + 1) % 20
    ring[low] = (ring[low] ?? 0) ^ (byte << (bit & 7))
    ring[high] = (ring[high] ?? 0) ^ (byte >> (8 - (bit & 7)))
  }

  ring.writeBigUInt64LE(ring.readBigUInt64LE(12) ^ BigInt(length), 12)
  return ring.toString("base64")
}

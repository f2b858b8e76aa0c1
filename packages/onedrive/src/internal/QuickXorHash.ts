/** OneDrive's content hash (M52). It catches damage in transit, but collides too easily to detect edits. */
import type { Hasher } from "@moorings/domain/RemoteDrive"

/** Input bytes this far apart land on the same bits, so they can be combined before they are spread. */
const period = 160
const periodWords = period / 4
const digestBytes = 20

const spread = (folded: Uint8Array, length: number): string => {
  const digest = Buffer.alloc(digestBytes)
  const mix = (at: number, bits: number): void => {
    digest[at % digestBytes] = (digest[at % digestBytes] ?? 0) ^ bits
  }

  folded.forEach((byte, index) => {
    const bit = (index * 11) % (digestBytes * 8)
    const shifted = byte << (bit % 8)
    mix(bit >> 3, shifted & 0xff)
    mix((bit >> 3) + 1, shifted >> 8)
  })

  digest.writeBigUInt64LE(digest.readBigUInt64LE(12) ^ BigInt(length), 12)
  return digest.toString("base64")
}

const foldWords = (folded: Int32Array, words: Int32Array): void => {
  for (let start = 0; start < words.length; start += periodWords) {
    for (let word = 0; word < periodWords; word++) {
      folded[word] = (folded[word] ?? 0) ^ (words[start + word] ?? 0)
    }
  }
}

const scratch = new Int32Array(400 * periodWords)

/** A word view needs a start that is a multiple of four, so any other bytes pass through `scratch`. */
const foldPeriods = (folded: Int32Array, bytes: Uint8Array): void => {
  if (bytes.byteOffset % 4 === 0)
    return foldWords(folded, new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4))

  for (let start = 0; start < bytes.length; start += scratch.byteLength) {
    const slice = bytes.subarray(start, start + scratch.byteLength)
    new Uint8Array(scratch.buffer).set(slice)
    foldWords(folded, scratch.subarray(0, slice.length / 4))
  }
}

export const make = (): Hasher => {
  const foldedWords = new Int32Array(periodWords)
  const folded = new Uint8Array(foldedWords.buffer)
  let length = 0

  const foldBytes = (bytes: Uint8Array): void => {
    for (const byte of bytes) {
      const at = length++ % period
      folded[at] = (folded[at] ?? 0) ^ byte
    }
  }

  return {
    update: (bytes) => {
      const head = Math.min(bytes.length, (period - (length % period)) % period)
      const tail = bytes.length - ((bytes.length - head) % period)

      foldBytes(bytes.subarray(0, head))
      foldPeriods(foldedWords, bytes.subarray(head, tail))
      length += tail - head
      foldBytes(bytes.subarray(tail))
    },
    digest: () => spread(folded, length)
  }
}

/** Paces all of a pair's transfers together to a number of bytes a second. */
import { setTimeout as sleep } from "node:timers/promises"

export type Throttle = (bytes: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>

const slicesPerSecond = 10

export const throttle = (bytesPerSecond: number): Throttle => {
  if (bytesPerSecond <= 0) return (bytes) => bytes

  const sliceLength = Math.ceil(bytesPerSecond / slicesPerSecond)
  let freeAt = 0

  return async function* (bytes) {
    for await (const chunk of bytes) {
      for (let start = 0; start < chunk.length; start += sliceLength) {
        const slice = chunk.subarray(start, start + sliceLength)
        const now = performance.now()

        // One slice of credit makes up for timers that fire late.
        freeAt = Math.max(freeAt, now - 1000 / slicesPerSecond) + (slice.length / bytesPerSecond) * 1000
        if (freeAt > now) await sleep(freeAt - now)
        yield slice
      }
    }
  }
}

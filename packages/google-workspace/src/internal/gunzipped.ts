/** Decodes a gzipped body no faster than it is read (G90). A `DecompressionStream` takes in all that arrives. */
import { PassThrough, type Transform } from "node:stream"
import { createGunzip } from "node:zlib"

/** A host's own `HttpClient` may decode a body and leave its header, as `fetch` does. */
export const looksGzipped = (bytes: Uint8Array): boolean => bytes[0] === 0x1f

/** What arrived before a failure is handed over first, so that a download can go on from there. */
export const gunzipped = (body: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> => {
  const packets = body[Symbol.asyncIterator]()
  let decoder: Transform | undefined
  let decoded: AsyncIterator<Uint8Array> | undefined
  let broken: { readonly cause: unknown } | undefined

  const feed = async (into: Transform, first: IteratorResult<Uint8Array>): Promise<void> => {
    try {
      for (let next = first; !next.done && !into.destroyed; next = await packets.next())
        await new Promise((written) => into.write(next.value, written))
      into.end()
    } catch (cause) {
      broken = { cause }
      into.push(null)
    }
  }

  const begin = async (): Promise<AsyncIterator<Uint8Array>> => {
    const first = await packets.next()
    const isGzip = !first.done && looksGzipped(first.value)
    decoder = isGzip ? createGunzip({ chunkSize: 64 * 1024 }) : new PassThrough()

    void feed(decoder, first)
    return decoder[Symbol.asyncIterator]()
  }

  const release = async (): Promise<void> => {
    decoder?.destroy()
    await packets.return?.()
  }

  return new ReadableStream(
    {
      pull: async (controller) => {
        try {
          const next = await (decoded ??= await begin()).next()
          if (!next.done) return controller.enqueue(next.value)
          if (broken !== undefined) throw broken.cause
          controller.close()
        } catch (error) {
          await release()
          throw error
        }
      },
      cancel: release
    },
    { highWaterMark: 0 }
  )
}

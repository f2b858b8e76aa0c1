/** Reads what is to be uploaded, such that a source that gives up can never complete a request. */
import { RemoteError, type Upload } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"

export const abandoned = (cause: unknown): RemoteError =>
  cause instanceof RemoteError
    ? cause
    : new RemoteError({
        kind: "refused",
        detail: `The upload was abandoned: ${cause instanceof Error ? cause.message : "its source failed"}`
      })

/** The last chunk is held back until the source has ended well, since it may object only then. */
export async function* readRange(upload: Upload, start: number, end: number): AsyncIterable<Uint8Array> {
  let held: Uint8Array | undefined
  let length = 0

  for await (const chunk of upload.read(start, end)) {
    if (chunk.length === 0) continue
    length += chunk.length
    if (length > end - start) break
    if (held !== undefined) yield held
    held = chunk
  }

  if (length !== end - start) throw new Error("the file changed size while it was being read")
  if (held !== undefined) yield held
}

export const readWhole = (upload: Upload): Effect.Effect<Uint8Array, RemoteError> =>
  Effect.tryPromise({
    try: async (signal) => {
      const chunks: Array<Uint8Array> = []
      for await (const chunk of readRange(upload, 0, upload.size)) {
        signal.throwIfAborted()
        chunks.push(chunk)
      }
      return Buffer.concat(chunks)
    },
    catch: abandoned
  })

/** M45: Graph keeps whole seconds. */
export const timeField = (modifiedAt: number): { readonly fileSystemInfo: object } => ({
  fileSystemInfo: { lastModifiedDateTime: new Date(modifiedAt).toISOString().replace(/\.\d+Z$/, "Z") }
})

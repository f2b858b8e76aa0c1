/** Puts one remote file on disk whole or not at all (R9), where the caller said and nowhere else (R13). */
import {
  type RemoteDrive,
  RemoteError,
  type RemoteFailure,
  type RemoteFile
} from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as fs from "node:fs"
import * as path from "node:path"
import { DownloadFailed } from "./errors.ts"
import type { SavedFile } from "../DriveResults.ts"
import { alreadyThere, failureAt, isTaken, writeWhole } from "../restricted/wholeFile.ts"

export interface SaveOptions {
  /** A file's path, or a folder in which the file keeps its name. */
  readonly destination: string
  readonly overwrite?: boolean | undefined
  readonly onProgress?: ((bytesDone: number, bytesTotal: number) => void) | undefined
}

const targetFor = (name: string, destination: string): string => {
  const isFolder =
    /[/\\]$/.test(destination) || fs.statSync(destination, { throwIfNoEntry: false })?.isDirectory()
  if (isFolder && /^\.{0,2}$|[/\\\0]/.test(name))
    throw new Error("the file's name cannot be used here, so give it another")

  return path.resolve(destination, isFolder ? name : "")
}

export const save = (
  remote: RemoteDrive,
  { driveId, file }: { readonly driveId: string; readonly file: RemoteFile },
  { destination, overwrite = false, onProgress }: SaveOptions
): Effect.Effect<SavedFile, RemoteFailure | DownloadFailed> =>
  Effect.gen(function* () {
    const failure = failureAt(destination)
    const target = yield* Effect.try({ try: () => targetFor(file.name, destination), catch: failure })
    if (!overwrite && (yield* isTaken(target))) return yield* alreadyThere(target)

    const { bytes } = yield* remote.download({ driveId, file, offset: 0 })
    const hasher = remote.hasher()
    let size = 0

    async function* verified(): AsyncIterable<Uint8Array> {
      for await (const chunk of bytes) {
        hasher.update(chunk)
        yield chunk
        size += chunk.length
        onProgress?.(size, file.size)
      }

      const isIntact = file.hash === undefined ? size === file.size : hasher.digest() === file.hash
      if (file.fidelity === "exact" && !isIntact)
        throw new Error("what arrived is not what the drive lists. Try again")
    }

    const content = Stream.fromAsyncIterable(verified(), (cause) =>
      cause instanceof RemoteError ? cause : failure(cause)
    )
    yield* writeWhole(target, content, { overwrite, modifiedAt: new Date(file.modifiedAt) })
    return { path: target, size }
  }).pipe(
    Effect.scoped,
    Effect.catchTag(
      "LocalFileError",
      ({ path: place, problem, reason }) =>
        new DownloadFailed({
          destination: path.resolve(destination),
          ...(reason ? { reason, problem: `"${path.basename(place)}" already exists` } : { problem })
        })
    )
  )

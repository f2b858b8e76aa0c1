/** Puts one remote file on disk whole or not at all (R9), where the caller said and nowhere else (R13). */
import {
  type RemoteDrive,
  RemoteError,
  type RemoteFailure,
  type RemoteFile
} from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { createHash } from "node:crypto"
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

/** M74: where a listing can be wrong altogether, two whole downloads of one version vouch for each other. */
const comesAgain = (
  remote: RemoteDrive,
  { driveId, file }: { readonly driveId: string; readonly file: RemoteFile },
  digest: string
): Effect.Effect<boolean, RemoteFailure> =>
  Effect.gen(function* () {
    const { bytes } = yield* remote.download({ driveId, file, offset: 0 })
    const again = createHash("sha256")
    yield* Stream.fromAsyncIterable(bytes, (cause) => cause).pipe(
      Stream.runForEach((chunk) => Effect.sync(() => again.update(chunk))),
      Effect.catchAll((cause) => (cause instanceof RemoteError ? Effect.fail(cause) : Effect.die(cause)))
    )
    if (again.digest("hex") !== digest) return false

    return Option.exists(
      yield* remote.stat({ driveId, id: file.id }),
      ({ version }) => version === file.version
    )
  }).pipe(Effect.scoped)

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
    const received = createHash("sha256")
    let size = 0

    async function* counted(): AsyncIterable<Uint8Array> {
      for await (const chunk of bytes) {
        hasher.update(chunk)
        received.update(chunk)
        yield chunk
        size += chunk.length
        onProgress?.(size, Math.max(size, file.size))
      }
    }

    const verify = Effect.gen(function* () {
      const isIntact = file.hash === undefined ? size === file.size : hasher.digest() === file.hash
      if (isIntact || file.fidelity !== "exact") return

      if (
        remote.misreportsContent !== true ||
        !(yield* comesAgain(remote, { driveId, file }, received.digest("hex")))
      )
        return yield* failure(new Error("what arrived is not what the drive lists. Try again"))
      yield* Effect.logWarning(
        `"${file.name}" differs from its listed size or hash. It came the same twice, and was kept.`
      )
    })

    const content = Stream.fromAsyncIterable(counted(), (cause) =>
      cause instanceof RemoteError ? cause : failure(cause)
    ).pipe(Stream.concat(Stream.execute(verify)))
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

/** Puts one remote file on disk whole or not at all (R9), where the caller said and nowhere else (R13). */
import {
  type RemoteDrive,
  RemoteError,
  type RemoteFailure,
  type RemoteFile
} from "@moorings/domain/RemoteDrive"
import { draftBeside } from "@moorings/sync/restricted/Drafts"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import * as path from "node:path"
import { DownloadFailed } from "../../DriveErrors.ts"
import type { SavedFile } from "../../DriveResults.ts"
import { fileProblem } from "../../restricted/fileProblem.ts"

export interface SaveOptions {
  /** A file's path, or a folder in which the file keeps its name. */
  readonly destination: string
  readonly overwrite?: boolean | undefined
  readonly onProgress?: ((bytesDone: number, bytesTotal: number) => void) | undefined
}

const targetFor = (name: string, { destination, overwrite }: SaveOptions): string => {
  const isFolder =
    /[/\\]$/.test(destination) || fs.statSync(destination, { throwIfNoEntry: false })?.isDirectory()
  if (isFolder && /^\.{0,2}$|[/\\\0]/.test(name))
    throw new Error("the file's name cannot be used here, so give it another")

  const target = path.resolve(destination, isFolder ? name : "")
  if (!overwrite && fs.lstatSync(target, { throwIfNoEntry: false })) {
    throw new Error(`"${path.basename(target)}" already exists`)
  }
  return target
}

const writeVerified = async (
  draft: string,
  source: {
    readonly remote: RemoteDrive
    readonly file: RemoteFile
    readonly bytes: AsyncIterable<Uint8Array>
  },
  options: SaveOptions
): Promise<number> => {
  const { remote, file, bytes } = source
  const hasher = remote.hasher()
  let size = 0

  await fs.promises.mkdir(path.dirname(draft), { recursive: true })
  const handle = await fs.promises.open(draft, "wx")
  try {
    for await (const chunk of bytes) {
      hasher.update(chunk)
      await handle.appendFile(chunk)
      size += chunk.length
      options.onProgress?.(size, file.size)
    }

    const isIntact = file.hash === undefined ? size === file.size : hasher.digest() === file.hash
    if (file.fidelity === "exact" && !isIntact)
      throw new Error("what arrived is not what the drive lists. Try again")

    await handle.utimes(new Date(), new Date(file.modifiedAt))
    await handle.sync()
    return size
  } finally {
    await handle.close()
  }
}

export const save = (
  remote: RemoteDrive,
  { driveId, file }: { readonly driveId: string; readonly file: RemoteFile },
  options: SaveOptions
): Effect.Effect<SavedFile, RemoteFailure | DownloadFailed> =>
  Effect.gen(function* () {
    const failed = (cause: unknown): RemoteError | DownloadFailed =>
      cause instanceof RemoteError
        ? cause
        : new DownloadFailed({
            destination: path.resolve(options.destination),
            problem: fileProblem(cause)
          })

    const target = yield* Effect.try({ try: () => targetFor(file.name, options), catch: failed })
    const draft = draftBeside(target)
    yield* Effect.addFinalizer(() => Effect.ignore(Effect.try(() => fs.rmSync(draft, { force: true }))))

    const { bytes } = yield* remote.download({ driveId, file, offset: 0 })
    const size = yield* Effect.tryPromise({
      try: () => writeVerified(draft, { remote, file, bytes }, options),
      catch: failed
    })

    // A file may have appeared there during the download.
    yield* Effect.try({
      try: () => fs.renameSync(draft, targetFor(file.name, { ...options, destination: target })),
      catch: failed
    })
    return { path: target, size }
  }).pipe(Effect.scoped)

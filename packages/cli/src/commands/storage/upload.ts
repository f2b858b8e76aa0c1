/** `files put`. */
import { attempt, failureAt, type LocalFileError, openFile } from "@moorings/drives/restricted/wholeFile"
import { Blobs } from "@moorings/storage/restricted/Blobs"
import { Files } from "@moorings/storage/Files"
import type { StorageEntry } from "@moorings/storage/StorageEntry"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as fs from "node:fs/promises"
import * as path from "node:path"
import type { Handled } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import * as Progress from "../../frame/Progress.ts"
import { bytes, oneLine, plural } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { open, pathFor, type Place, shown } from "./places.ts"
import { withProgress } from "./withProgress.ts"

interface Upload {
  readonly place: Place
  readonly expectedVersion: string | null | undefined
  readonly progress: Progress.Progress
}

const putFile = (
  { place, expectedVersion, progress }: Upload,
  file: string,
  to: string
): Handled<StorageEntry> =>
  Effect.gen(function* () {
    const handle = yield* openFile(file, "r")
    const stats = yield* attempt(file, () => handle.stat())
    const content = Stream.suspend(() =>
      Stream.fromAsyncIterable<Uint8Array, LocalFileError>(
        handle.createReadStream({ autoClose: false, highWaterMark: 1024 * 1024 }),
        failureAt(file)
      )
    )

    return yield* (yield* Files).write(
      place.scope,
      to,
      withProgress(content, progress, { label: file, total: stats.size }),
      {
        parents: true,
        expectedVersion,
        // A pipe has no size, and neither has a file that the system makes up as it is read.
        ...(stats.isFile() && stats.size > 0 && { size: stats.size }),
        modifiedAt: stats.mtime
      }
    )
  }).pipe(Effect.scoped)

/** Gives the number of files. */
const putFolder = (upload: Upload, folder: string, to: string): Handled<number> =>
  Effect.gen(function* () {
    const children = yield* attempt(folder, () => fs.readdir(folder, { withFileTypes: true }))
    yield* (yield* Files).mkdir(upload.place.scope, to, { parents: true })

    let count = 0
    for (const child of children) {
      const [from, inside] = [path.join(folder, child.name), `${to}/${child.name}`]

      if (child.isDirectory()) count += yield* putFolder(upload, from, inside)
      else if (child.isFile()) count += yield* Effect.as(putFile(upload, from, inside), 1)
      else
        yield* Effect.zipRight(
          Output.warn(oneLine(`Skipped ${from}, which is a link or a special file.`)),
          Output.markIncomplete
        )
    }
    return count
  })

const putStdin = ({ place, expectedVersion }: Upload): Handled<StorageEntry> =>
  Effect.gen(function* () {
    if (place.path.endsWith("/"))
      return yield* new UsageError({ message: "Give the file a name, as in NAME:/notes.txt." })

    const content = Stream.fromAsyncIterable<Uint8Array, LocalFileError>(process.stdin, failureAt("stdin"))
    return yield* (yield* Files).write(place.scope, place.path, content, { parents: true, expectedVersion })
  })

const putLocal = (upload: Upload, source: string): Handled<StorageEntry & { readonly files?: number }> =>
  Effect.gen(function* () {
    const stats = yield* attempt(source, () => fs.stat(source))
    const to = yield* pathFor(upload.place, path.basename(path.resolve(source)))
    if (!stats.isDirectory()) return yield* putFile(upload, source, to)

    if (typeof upload.expectedVersion === "string")
      return yield* new UsageError({ message: "--if-version is for one file, not a folder." })
    const files = yield* putFolder(upload, source, to)
    return { ...(yield* (yield* Files).stat(upload.place.scope, to)), files }
  })

export const put = (input: {
  readonly source: string
  readonly address: string
  readonly ifVersion: string | undefined
  readonly onlyNew: boolean
}): Handled =>
  Effect.gen(function* () {
    if (input.onlyNew && input.ifVersion !== undefined)
      return yield* new UsageError({ message: "Give --new or --if-version, not both." })

    const place = yield* open(input.address)
    const upload = {
      place,
      expectedVersion: input.onlyNew ? null : input.ifVersion,
      progress: yield* Progress.make
    }
    const stored: StorageEntry & { readonly files?: number } = yield* input.source === "-"
      ? putStdin(upload)
      : putLocal(upload, input.source)

    // Where no worker runs, nothing else would free what was replaced.
    yield* Effect.ignoreLogged((yield* Blobs).collect({ kind: "drive", id: place.scope.driveId }))

    const amount = stored.files === undefined ? bytes(stored.size) : plural(stored.files, "file")
    yield* Output.result(stored, [`Stored ${shown(place, stored)} (${amount}).`])
  })

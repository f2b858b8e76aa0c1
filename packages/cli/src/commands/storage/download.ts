/** `files get`. A file is written beside its place, checked against its hash, and only then renamed. */
import { BlobError } from "@moorings/domain/BlobStore"
import type { Scope } from "@moorings/domain/Scope"
import { Files, type OpenFile } from "@moorings/storage/Files"
import type { StorageEntry } from "@moorings/storage/StorageEntry"
import { draftBeside } from "@moorings/sync/restricted/Drafts"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { createHash } from "node:crypto"
import * as fs from "node:fs/promises"
import * as path from "node:path"
import type { Failure, Handled } from "../../frame/Command.ts"
import { Globals } from "../../frame/Globals.ts"
import { attempt, LocalFileError, openFile, statIfThere } from "../../frame/LocalFiles.ts"
import * as Output from "../../frame/Output.ts"
import * as Progress from "../../frame/Progress.ts"
import { bytes, oneLine, plural } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { toStdout } from "./listing.ts"
import { open } from "./places.ts"
import { withProgress } from "./withProgress.ts"

interface Download {
  readonly scope: Scope
  readonly overwrite: boolean
  readonly progress: Progress.Progress
}

type Content = Stream.Stream<Uint8Array, Failure>

const verified = ({ entry, bytes: content }: OpenFile): Content => {
  const hash = createHash("sha256")
  const verdict = Effect.suspend(() =>
    hash.digest("hex") === entry.hash
      ? Effect.void
      : new BlobError({ reason: "failed", detail: `what it holds for ${entry.path} is damaged` })
  )
  return Stream.concat(
    Stream.tap(content, (chunk) => Effect.sync(() => hash.update(chunk))),
    Stream.execute(verdict)
  )
}

const replaceFile = (file: string, content: Content, modifiedAt: Date, mode: number | undefined): Handled =>
  Effect.gen(function* () {
    const draft = draftBeside(file)
    yield* Effect.addFinalizer(() => Effect.ignore(attempt(file, () => fs.rm(draft, { force: true }))))

    const handle = yield* openFile(draft, "wx", file)
    if (mode !== undefined) yield* attempt(file, () => handle.chmod(mode))
    yield* Stream.runForEach(content, (chunk) => attempt(file, () => handle.writeFile(chunk)))

    yield* attempt(file, async () => {
      await handle.utimes(modifiedAt, modifiedAt)
      await handle.sync()
      await handle.close()
      await fs.rename(draft, file)
    })
  })

const getFile = ({ scope, overwrite, progress }: Download, { id }: StorageEntry, file: string): Handled =>
  Effect.gen(function* () {
    const there = yield* statIfThere(file)
    if (there !== undefined && !overwrite)
      return yield* new LocalFileError({
        path: file,
        detail: "it already exists. Add --overwrite to replace it."
      })

    const opened = yield* (yield* Files).read(scope, { id })
    const content = withProgress(verified(opened), progress, { label: file, total: opened.entry.size })
    if (there === undefined) return yield* replaceFile(file, content, opened.entry.modifiedAt, undefined)
    if (there.isFile())
      return yield* replaceFile(
        yield* attempt(file, () => fs.realpath(file)),
        content,
        opened.entry.modifiedAt,
        there.mode & 0o777
      )

    // A pipe or a device is written to, never replaced.
    const handle = yield* openFile(file, "w")
    return yield* Stream.runForEach(content, (chunk) => attempt(file, () => handle.writeFile(chunk)))
  }).pipe(Effect.scoped)

/** On Windows a stored name may hold what separates folders there. */
const inside = (folder: string, name: string): string => path.join(folder, name.replaceAll(path.sep, "_"))

/** Gives the number of files. */
const getFolder = (download: Download, { id }: StorageEntry, folder: string): Handled<number> =>
  Effect.gen(function* () {
    yield* attempt(folder, () => fs.mkdir(folder, { recursive: true }))

    return yield* Stream.runFoldEffect((yield* Files).entries(download.scope, { id }), 0, (count, child) =>
      child.kind === "file"
        ? Effect.as(getFile(download, child, inside(folder, child.name)), count + 1)
        : Effect.map(getFolder(download, child, inside(folder, child.name)), (more) => count + more)
    )
  })

export const get = ({
  address,
  destination = ".",
  overwrite
}: {
  readonly address: string
  readonly destination: string | undefined
  readonly overwrite: boolean
}): Handled =>
  Effect.gen(function* () {
    const files = yield* Files
    const { scope, path: source, name } = yield* open(address)

    if (destination === "-") {
      if ((yield* Globals).json)
        return yield* new UsageError({ message: "The file and --json cannot both go to stdout." })
      return yield* Stream.runForEach(verified(yield* files.read(scope, source)), toStdout)
    }

    const entry = yield* files.stat(scope, source)
    const isInFolder = destination.endsWith("/") || (yield* statIfThere(destination))?.isDirectory() === true
    const savedTo = path.resolve(isInFolder ? inside(destination, entry.name || name) : destination)
    const download = { scope, overwrite, progress: yield* Progress.make }

    if (entry.kind === "folder") {
      const count = yield* getFolder(download, entry, savedTo)
      return yield* Output.result({ ...entry, savedTo, files: count }, [
        oneLine(`Saved ${savedTo} (${plural(count, "file")}).`)
      ])
    }

    yield* getFile({ ...download, overwrite: overwrite || !isInFolder }, entry, savedTo)
    return yield* Output.result({ ...entry, savedTo }, [oneLine(`Saved ${savedTo} (${bytes(entry.size)}).`)])
  })

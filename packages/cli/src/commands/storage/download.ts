/** `files get`. A file is written beside its place, checked against its hash, and only then renamed. */
import { attempt } from "@moorings/drives/restricted/wholeFile"
import { BlobError } from "@moorings/domain/BlobStore"
import type { Scope } from "@moorings/domain/Scope"
import { Files, type OpenFile } from "@moorings/storage/Files"
import type { StorageEntry } from "@moorings/storage/StorageEntry"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { createHash } from "node:crypto"
import * as fs from "node:fs/promises"
import type { Handled } from "../../frame/Command.ts"
import type { Failure } from "../../frame/Failure.ts"
import { Globals } from "../../frame/Globals.ts"
import { inside, placeFor, writeOver } from "../../frame/localFiles.ts"
import * as Output from "../../frame/Output.ts"
import * as Progress from "../../frame/Progress.ts"
import { bytes, oneLine, plural } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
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

const getFile = ({ scope, overwrite, progress }: Download, { id }: StorageEntry, file: string): Handled =>
  Effect.gen(function* () {
    const opened = yield* (yield* Files).read(scope, { id })
    const content = withProgress(verified(opened), progress, { label: file, total: opened.entry.size })
    yield* writeOver(file, content, { overwrite, modifiedAt: opened.entry.modifiedAt })
  })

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
      return yield* Stream.runForEach(verified(yield* files.read(scope, source)), Output.toStdout)
    }

    const entry = yield* files.stat(scope, source)
    const { file: savedTo, isNamed } = yield* placeFor(destination, entry.name || name)
    const download = { scope, overwrite, progress: yield* Progress.make }

    if (entry.kind === "folder") {
      const count = yield* getFolder(download, entry, savedTo)
      return yield* Output.result({ ...entry, savedTo, files: count }, [
        oneLine(`Saved ${savedTo} (${plural(count, "file")}).`)
      ])
    }

    yield* getFile({ ...download, overwrite: overwrite || isNamed }, entry, savedTo)
    return yield* Output.result({ ...entry, savedTo }, [oneLine(`Saved ${savedTo} (${bytes(entry.size)}).`)])
  })

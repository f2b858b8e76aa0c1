/** This machine's side of an upload, a download or an export. */
import { fileProblem } from "@moorings/runtime/restricted/fileProblem"
import { draftBeside } from "@moorings/sync/restricted/Drafts"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Stats } from "node:fs"
import * as fs from "node:fs/promises"
import { dirname, join, resolve, sep } from "node:path"

export class LocalFileError extends Data.TaggedError("LocalFileError")<{
  readonly path: string
  readonly detail: string
}> {
  override get message(): string {
    return `${this.path}: ${this.detail}`
  }
}

export const failureAt =
  (path: string) =>
  (error: unknown): LocalFileError =>
    new LocalFileError({ path, detail: `${fileProblem(error)}.` })

export const attempt = <A>(path: string, operation: () => Promise<A>): Effect.Effect<A, LocalFileError> =>
  Effect.tryPromise({ try: operation, catch: failureAt(path) })

const statIfThere = (path: string): Effect.Effect<Stats | undefined> =>
  Effect.promise(() => fs.stat(path).catch(() => undefined))

/** A failure names `shownAs`, for a file that the user knows by another name. */
export const openFile = (
  path: string,
  flags: string,
  { shownAs = path, mode }: { readonly shownAs?: string; readonly mode?: number | undefined } = {}
): Effect.Effect<fs.FileHandle, LocalFileError, Scope.Scope> =>
  Effect.acquireRelease(
    attempt(shownAs, () => fs.open(path, flags, mode)),
    (handle) => Effect.ignore(attempt(shownAs, () => handle.close()))
  )

const alreadyThere = (path: string): LocalFileError =>
  new LocalFileError({ path, detail: "it already exists. Add --overwrite to replace it." })

interface Writing {
  readonly overwrite: boolean
  readonly mode?: number | undefined
  readonly modifiedAt?: Date
  /** Whether it is on disk before it takes its name. Default: true. */
  readonly flush?: boolean
}

/** The file appears whole or not at all. Missing folders are made. */
export const writeWhole = <E, R>(
  file: string,
  content: Stream.Stream<Uint8Array, E, R>,
  { overwrite, mode, modifiedAt, flush = true }: Writing
): Effect.Effect<void, E | LocalFileError, R> =>
  Effect.gen(function* () {
    yield* attempt(dirname(file), () => fs.mkdir(dirname(file), { recursive: true }))
    const draft = draftBeside(file)
    yield* Effect.addFinalizer(() => Effect.ignore(attempt(file, () => fs.rm(draft, { force: true }))))

    // Opening narrows the mode by the umask, so it is set again.
    const handle = yield* openFile(draft, "wx", { shownAs: file, mode })
    if (mode !== undefined) yield* attempt(file, () => handle.chmod(mode))
    yield* Stream.runForEach(content, (chunk) => attempt(file, () => handle.writeFile(chunk)))

    yield* attempt(file, async () => {
      if (modifiedAt !== undefined) await handle.utimes(modifiedAt, modifiedAt)
      if (flush) await handle.sync()
      await handle.close()
    })

    // A file may have appeared there during the write.
    if (!overwrite && (yield* statIfThere(file)) !== undefined) return yield* alreadyThere(file)
    return yield* attempt(file, () => fs.rename(draft, file))
  }).pipe(Effect.scoped)

/** What is there is replaced only with `overwrite`. A file keeps its permissions, and a link to it stays a link. */
export const writeOver = <E, R>(
  file: string,
  content: Stream.Stream<Uint8Array, E, R>,
  options: Writing
): Effect.Effect<void, E | LocalFileError, R> =>
  Effect.gen(function* () {
    const there = yield* statIfThere(file)
    if (there === undefined) return yield* writeWhole(file, content, options)
    if (!options.overwrite) return yield* alreadyThere(file)

    if (there.isFile()) {
      const real = yield* attempt(file, () => fs.realpath(file))
      return yield* writeWhole(real, content, { ...options, mode: there.mode & 0o777 })
    }

    // A pipe or a device is written to, never replaced.
    const handle = yield* openFile(file, "w")
    return yield* Stream.runForEach(content, (chunk) => attempt(file, () => handle.writeFile(chunk)))
  }).pipe(Effect.scoped)

/** Gives the file that `destination` means. In a folder, or with a slash at its end, that has the usual `name`. */
export const placeFor = (
  destination: string,
  name: string
): Effect.Effect<{ readonly file: string; readonly isNamed: boolean }> =>
  Effect.map(statIfThere(destination), (there) => {
    const isNamed = !destination.endsWith("/") && there?.isDirectory() !== true
    return { file: resolve(isNamed ? destination : inside(destination, name)), isNamed }
  })

/** On Windows a stored name may hold what separates folders there. */
export const inside = (folder: string, name: string): string => join(folder, name.replaceAll(sep, "_"))

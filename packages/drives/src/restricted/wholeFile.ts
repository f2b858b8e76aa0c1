/** Writes a file on this machine whole or not at all (R9), for every writer but a sync run. */
import { draftBeside } from "@moorings/sync/restricted/drafts"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as fs from "node:fs/promises"
import { dirname } from "node:path"
import { fileProblem } from "./fileProblem.ts"

export class LocalFileError extends Data.TaggedError("LocalFileError")<{
  readonly path: string
  /** Without a full stop. */
  readonly problem: string
  readonly reason?: "exists"
}> {
  override get message(): string {
    return `${this.path}: ${this.problem}.`
  }
}

export const failureAt =
  (path: string) =>
  (error: unknown): LocalFileError =>
    new LocalFileError({ path, problem: fileProblem(error) })

export const attempt = <A>(path: string, operation: () => Promise<A>): Effect.Effect<A, LocalFileError> =>
  Effect.tryPromise({ try: operation, catch: failureAt(path) })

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

export const isTaken = (path: string): Effect.Effect<boolean> =>
  Effect.isSuccess(Effect.tryPromise(() => fs.lstat(path)))

export const alreadyThere = (path: string): LocalFileError =>
  new LocalFileError({ path, problem: "it already exists", reason: "exists" })

export interface Writing {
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
    if (!overwrite && (yield* isTaken(file))) return yield* alreadyThere(file)
    return yield* attempt(file, () => fs.rename(draft, file))
  }).pipe(Effect.scoped)

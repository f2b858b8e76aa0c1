/** This machine's side of an upload, a download or an export. */
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Stats } from "node:fs"
import * as fs from "node:fs/promises"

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
    new LocalFileError({
      path,
      detail: String(error instanceof Error ? error.message : error).replace(/^E\w+: |, \w+( '.*)?$/g, "")
    })

export const attempt = <A>(path: string, operation: () => Promise<A>): Effect.Effect<A, LocalFileError> =>
  Effect.tryPromise({ try: operation, catch: failureAt(path) })

export const statIfThere = (path: string): Effect.Effect<Stats | undefined> =>
  Effect.promise(() => fs.stat(path).catch(() => undefined))

/** A failure names `shownAs`, for a file that the user knows by another name. */
export const openFile = (
  path: string,
  flags: string,
  shownAs = path
): Effect.Effect<fs.FileHandle, LocalFileError, Scope.Scope> =>
  Effect.acquireRelease(
    attempt(shownAs, () => fs.open(path, flags)),
    (handle) => Effect.ignore(attempt(shownAs, () => handle.close()))
  )

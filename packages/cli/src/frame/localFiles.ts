/** This machine's side of an upload, a download or an export. */
import {
  alreadyThere,
  attempt,
  type LocalFileError,
  openFile,
  writeWhole,
  type Writing
} from "@moorings/drives/restricted/wholeFile"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { Stats } from "node:fs"
import * as fs from "node:fs/promises"
import { join, resolve, sep } from "node:path"

const statIfThere = (path: string): Effect.Effect<Stats | undefined> =>
  Effect.promise(() => fs.stat(path).catch(() => undefined))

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

/** The names that the engine makes up, and the rules about names that hold for every replica. */
import type { Path } from "@moorings/domain/Replica"
import type { NonEmptyReadonlyArray } from "effect/Array"
import ignore from "ignore"

/** Whether both sides can hold a name in the folder in question. */
export type Fits = (name: string) => boolean

const fitsAnyDisk: Fits = (name) => Buffer.byteLength(name) <= 255

/** The first ending with which some of the stem fits, and as much of it as does. Failing that, an ending alone. */
const fitted = (stem: string, endings: NonEmptyReadonlyArray<string>, fits: Fits): string => {
  const letters = Array.from(stem).slice(0, 255)
  const longestWith = (ending: string, holds: Fits): string | undefined =>
    letters.map((_, cut) => letters.slice(0, letters.length - cut).join("") + ending).find(holds)

  const holds: Fits = (name) => fitsAnyDisk(name) && fits(name)
  return (
    endings.map((ending) => longestWith(ending, holds)).find((name) => name !== undefined) ??
    endings.find(holds) ??
    longestWith(endings[0], fitsAnyDisk) ??
    endings[0]
  )
}

/**
 * `report.docx` becomes `report (conflict 2026-03-01 0930).docx`, in UTC. Later attempts add a number. Near the limit
 * of a path's length the mark is shorter.
 */
export const conflictName = (
  name: string,
  isFile: boolean,
  now: number,
  attempt: number,
  fits: Fits = () => true
): string => {
  const extension = (isFile ? /(?<=.)\.[^.\s]{1,16}$/.exec(name)?.[0] : undefined) ?? ""
  const time = new Date(now).toISOString().slice(0, 16).replace("T", " ").replace(":", "")
  const number = attempt > 1 ? ` ${attempt}` : ""

  return fitted(
    name.slice(0, name.length - extension.length),
    [
      ` (conflict ${time}${number})${extension}`,
      ` (conflict${number})${extension}`,
      `-${attempt}${extension}`,
      `${attempt}${extension}`
    ],
    fits
  )
}

/** Where an item waits while another takes its name, as in a swap. `tag` is eight hex digits. */
export const parkingName = (name: string, tag: string, fits: Fits = () => true): string =>
  fitted(name, [`.moorings-moving-${tag}`, `.mv~${tag.slice(0, 4)}`], fits)

export const isParkingName = (name: string): boolean =>
  /\.(moorings-moving-[\da-f]{8}|mv~[\da-f]{4})$/.test(name)

/** Whether a remote name could lead anywhere but to one entry of its folder (R13). */
export const isPathLike = (name: string): boolean => /^\.{0,2}$|\//.test(name)

export type Ignores = (path: Path, isFolder: boolean) => boolean

/** The lock and swap files of Office, LibreOffice, Emacs, Vim, nano and Kate. They mean nothing on another machine. */
const editorsOwn = /^~\$|^\.~lock\..*#$|^\.#|^(\..*)?\.(sw[j-px]|kate-swp)$/

export const ignoring = (patterns: ReadonlyArray<string>): Ignores => {
  const compile = (): ignore.Ignore => ignore({ allowRelativePaths: true }).add(patterns)
  let matcher = compile()
  let asked = 0

  return (path, isFolder) => {
    if (!isFolder && editorsOwn.test(path.at(-1) ?? "")) return true
    if (patterns.length === 0) return false

    // The matcher remembers every path that it has seen, which a large tree cannot afford.
    if (++asked % 10_000 === 0) matcher = compile()
    return matcher.ignores(path.join("/") + (isFolder ? "/" : ""))
  }
}

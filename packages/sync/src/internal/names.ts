/** The names that the engine makes up, and the rules about names that hold for every replica. */
import type { Path } from "@moorings/domain/Replica"
import ignore from "ignore"

const longestName = 255

const fitted = (stem: string, ending: string): string => {
  const letters = Array.from(stem)
  while (letters.length > 1 && Buffer.byteLength(letters.join("") + ending) > longestName) letters.pop()
  return letters.join("") + ending
}

/** `report.docx` becomes `report (conflict 2026-03-01 0930).docx`, in UTC. Later attempts add a number. */
export const conflictName = (name: string, isFile: boolean, now: number, attempt: number): string => {
  const extension = (isFile ? /(?<=.)\.[^.\s]{1,16}$/.exec(name)?.[0] : undefined) ?? ""
  const time = new Date(now).toISOString().slice(0, 16).replace("T", " ").replace(":", "")
  const mark = ` (conflict ${time}${attempt > 1 ? ` ${attempt}` : ""})`

  return fitted(name.slice(0, name.length - extension.length), mark + extension)
}

/** Where an item waits while another takes its name, as in a swap. `tag` is eight hex digits. */
export const parkingName = (name: string, tag: string): string => fitted(name, `.moorings-moving-${tag}`)

export const isParkingName = (name: string): boolean => /\.moorings-moving-[\da-f]{8}$/.test(name)

/** Whether a remote name could lead anywhere but to one entry of its folder (R13). */
export const isPathLike = (name: string): boolean => /^\.{0,2}$|\//.test(name)

export type Ignores = (path: Path, isFolder: boolean) => boolean

const officeLock = /^~\$|^\.~lock\..*#$/

export const ignoring = (patterns: ReadonlyArray<string>): Ignores => {
  const compile = (): ignore.Ignore => ignore({ allowRelativePaths: true }).add(patterns)
  let matcher = compile()
  let asked = 0

  return (path, isFolder) => {
    if (!isFolder && officeLock.test(path.at(-1) ?? "")) return true
    if (patterns.length === 0) return false

    // The matcher remembers every path that it has seen, which a large tree cannot afford.
    if (++asked % 10_000 === 0) matcher = compile()
    return matcher.ignores(path.join("/") + (isFolder ? "/" : ""))
  }
}

/** The folders that hold what each release promised. Paths are from the repository's root. */
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"

export const folderOf = (version: string): string => path.resolve("tooling/releases/frozen", version)

export const versions = (): ReadonlyArray<string> => fs.readdirSync(folderOf("."))

export const linesOf = (version: string, file: string): ReadonlyArray<string> =>
  fs
    .readFileSync(path.join(folderOf(version), file), "utf8")
    .trimEnd()
    .split("\n")

export const checksumFile = "SHA256SUMS"

/** In the format of `sha256sum`. */
export const checksums = (version: string): ReadonlyArray<string> => {
  const folder = folderOf(version)
  const hash = (file: string): string =>
    createHash("sha256")
      .update(fs.readFileSync(path.join(folder, file)))
      .digest("hex")

  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file !== checksumFile && fs.statSync(path.join(folder, file)).isFile())
    .toSorted()
    .map((file) => `${hash(file)}  ${file}`)
}

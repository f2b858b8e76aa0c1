/** Local folders as people write them, and whether two of them overlap (R13). */
import { realPath } from "@moorings/sync/restricted/realPath"
import * as os from "node:os"
import * as path from "node:path"

/** Gives nothing for a relative path, whose meaning would depend on where the program is started. */
export const expand = (written: string): string | undefined => {
  const full = /^~($|[/\\])/.test(written) ? path.join(os.homedir(), written.slice(2)) : written
  return path.isAbsolute(full) && !full.includes("\0") ? path.resolve(full) : undefined
}

export const abbreviate = (folder: string): string =>
  folder.startsWith(os.homedir() + path.sep)
    ? `~/${path.relative(os.homedir(), folder).replaceAll(path.sep, "/")}`
    : folder

/** One folder holds another exactly when the other's key begins with its own. */
export const keyOf = (folder: string): string => {
  const key = path.join(realPath(folder), path.sep)
  return process.platform === "linux" ? key : key.normalize("NFC").toLowerCase()
}

export const keysOverlap = (a: string, b: string): boolean => a.startsWith(b) || b.startsWith(a)

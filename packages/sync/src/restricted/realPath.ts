import * as fs from "node:fs"
import * as path from "node:path"

/** Resolves links in as much of the path as exists. */
export const realPath = (folder: string): string => {
  try {
    return fs.realpathSync.native(folder)
  } catch {
    const parent = path.dirname(folder)
    return parent === folder ? folder : path.join(realPath(parent), path.basename(folder))
  }
}

import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { onTestFinished } from "vitest"

/** An empty folder that is removed when the test ends. */
export const temporaryFolder = () => {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "moorings-test-")))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}

/** The whole path of each plain file below a folder, which need not exist. */
export const filesUnder = (folder: string) =>
  (fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, withFileTypes: true }) : [])
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))

export const textsUnder = (folder: string) =>
  filesUnder(folder)
    .map((file) => fs.readFileSync(file, "utf8"))
    .sort()

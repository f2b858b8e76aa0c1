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

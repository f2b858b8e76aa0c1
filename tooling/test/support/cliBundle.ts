/** Vitest's global set-up for the CLI's tests: one bundle of the current sources, apart from any build. */
import * as fs from "node:fs"
import * as path from "node:path"
import { bundleCli } from "../../bundle-cli.mjs"

export const setup = async () => {
  const cache = path.resolve("packages/cli/node_modules/.cache")
  fs.mkdirSync(cache, { recursive: true })

  const folder = fs.mkdtempSync(path.join(cache, "bundle-"))
  fs.writeFileSync(path.join(folder, "package.json"), '{"type":"module"}')
  await bundleCli(folder)
  process.env.TEST_MOORINGS_BIN = path.join(folder, "bin.js")

  return () => fs.rmSync(folder, { recursive: true, force: true })
}

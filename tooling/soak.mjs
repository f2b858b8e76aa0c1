/** Runs the sync engine's whole-engine test on many seeds. Usage: soak.mjs [COUNT=10000] [FIRST=0] */
import * as fs from "node:fs"
import { join } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { bundleProgram } from "./bundle-cli.mjs"

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

// Bundled, a seed costs far less than under the test runner.
const cache = inRoot("packages/cli/node_modules/.cache")
fs.mkdirSync(cache, { recursive: true })
const folder = fs.mkdtempSync(join(cache, "soak-"))

try {
  fs.writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }))
  await bundleProgram(folder, inRoot("packages/sync/test/engine/support/soak.ts"))
  await import(pathToFileURL(join(folder, "soak.js")).href)
} finally {
  fs.rmSync(folder, { recursive: true })
}

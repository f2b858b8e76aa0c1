/** Builds each library into its own dist folder, with type declarations, and bundles the CLI. */
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import * as path from "node:path"
import { fileURLToPath } from "node:url"
import { bundleCli } from "./bundle-cli.mjs"

process.chdir(fileURLToPath(new URL("..", import.meta.url)))

// One compiler run for all packages: their imports of each other resolve to sources, and stay as written.
const staging = "node_modules/.cache/moorings-build"
const tsc = path.join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc")
const emit = ["--noEmit", "false", "--declaration", "--rootDir", "packages", "--outDir", staging]

fs.rmSync(staging, { recursive: true, force: true })
execFileSync(process.execPath, [tsc, "-p", "tsconfig.json", ...emit], { stdio: "inherit" })

for (const name of fs.readdirSync("packages")) {
  const dist = `packages/${name}/dist`
  fs.rmSync(dist, { recursive: true, force: true })

  if (name === "cli") await bundleCli(dist)
  else fs.renameSync(`${staging}/${name}/src`, dist)
}

/** Builds each package into its own dist folder. */
import * as fs from "node:fs"
import { fileURLToPath } from "node:url"
import { bundleCli } from "./bundleCli.ts"
import { compileLibraries } from "./compile.ts"

process.chdir(fileURLToPath(new URL("..", import.meta.url)))
compileLibraries((name) => `packages/${name}/dist`)

fs.rmSync("packages/cli/dist", { recursive: true, force: true })
await bundleCli("packages/cli/dist")

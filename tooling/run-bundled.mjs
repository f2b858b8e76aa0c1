/** Runs a TypeScript program against the sources. Usage: run-bundled.mjs PROGRAM.ts [ARGUMENT]... */
import * as fs from "node:fs"
import * as path from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { bundleProgram } from "./bundle-cli.mjs"

const [source] = process.argv.splice(2, 1)
const cache = fileURLToPath(new URL("../packages/cli/node_modules/.cache", import.meta.url))
fs.mkdirSync(cache, { recursive: true })

const folder = fs.mkdtempSync(path.join(cache, "program-"))
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }))

fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ type: "module" }))
await bundleProgram(folder, path.resolve(source))
await import(pathToFileURL(path.join(folder, `${path.basename(source, ".ts")}.js`)).href)

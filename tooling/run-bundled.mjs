/** Runs a TypeScript program against the sources. Usage: run-bundled.mjs PROGRAM.ts [ARGUMENT]... */
import * as path from "node:path"
import { pathToFileURL } from "node:url"
import { bundleTemporarily } from "./bundle-program.mjs"

const [source] = process.argv.splice(2, 1)
const { file, remove } = await bundleTemporarily(path.resolve(source))

process.on("exit", remove)
await import(pathToFileURL(file).href)

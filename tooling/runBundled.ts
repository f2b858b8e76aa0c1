/** Runs a TypeScript program against the sources. Usage: runBundled.ts PROGRAM.ts [ARGUMENT]... */
import * as path from "node:path"
import { pathToFileURL } from "node:url"
import { bundleTemporarily } from "./bundleProgram.ts"

const [source] = process.argv.splice(2, 1)
if (source === undefined) throw new Error("Name the program to run.")

const { file, remove } = await bundleTemporarily(path.resolve(source))

process.on("exit", remove)
await import(pathToFileURL(file).href)

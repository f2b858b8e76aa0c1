/** Compiles every library in one run. Their imports of each other resolve to sources, and stay as written. */
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import * as path from "node:path"

const tsc = path.join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc")

/** Moves each library's JavaScript and declarations to `folderOf(name)`. Run it from the repository's root. */
export const compileLibraries = (folderOf: (name: string) => string): void => {
  const staging = "node_modules/.cache/moorings-build"
  fs.rmSync(staging, { recursive: true, force: true })
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json", "--outDir", staging], {
    stdio: "inherit"
  })

  for (const name of fs.readdirSync("packages").filter((each) => each !== "cli")) {
    fs.rmSync(folderOf(name), { recursive: true, force: true })
    fs.cpSync(`${staging}/${name}/src`, folderOf(name), { recursive: true })
  }
}

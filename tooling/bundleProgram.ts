/** Bundles a TypeScript program against the sources, apart from any build. */
import * as fs from "node:fs"
import * as path from "node:path"
import { fileURLToPath } from "node:url"
import { bundleCli, bundleModules } from "./bundleCli.ts"

export interface Bundle {
  readonly file: string
  readonly remove: () => void
}

const inCli = (name: string): string => fileURLToPath(new URL(`../packages/cli/${name}`, import.meta.url))

/** Gives the file to run, and a way to remove it again. The default program is the CLI. */
export const bundleTemporarily = async (source?: string): Promise<Bundle> => {
  // From here, the native modules that a bundle leaves out are found.
  const cache = inCli("node_modules/.cache")
  fs.mkdirSync(cache, { recursive: true })
  const folder = fs.mkdtempSync(path.join(cache, "program-"))
  const remove = () => fs.rmSync(folder, { recursive: true, force: true })

  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ type: "module" }))
  await (source === undefined ? bundleCli(folder) : bundleModules(folder, source)).catch((error: unknown) => {
    remove()
    throw error
  })
  return { file: path.join(folder, `${path.basename(source ?? "bin.ts", ".ts")}.js`), remove }
}

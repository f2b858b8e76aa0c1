/** Type-checks every `ts` block of the README and the manual, each as a module of its own. */
import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import * as path from "node:path"

// Here, the packages that a host would have installed resolve.
const folder = fs.mkdtempSync("examples/.snippets-")
const pages = [
  "README.md",
  ...fs
    .readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
]

try {
  const files = pages.flatMap((page) => {
    const text = fs.readFileSync(page, "utf8")

    return [...text.matchAll(/^```ts\n(.*?)^```/gms)].map((block) => {
      // Blank lines in front make an error's line number that of the page.
      const line = text.slice(0, block.index).split("\n").length
      const name = `${path.basename(page)}.${line}.ts`
      fs.writeFileSync(path.join(folder, name), `${"\n".repeat(line)}${block[1]}export {}\n`)
      return name
    })
  })

  const config = {
    extends: "../../tsconfig.json",
    compilerOptions: { noUnusedLocals: false },
    include: [],
    files
  }
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify(config))
  process.exitCode =
    spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", folder], { stdio: "inherit" })
      .status ?? 1
} finally {
  fs.rmSync(folder, { recursive: true })
}

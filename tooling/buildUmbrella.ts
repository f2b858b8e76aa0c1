/** Builds the root as the one package `moorings`, which is what an install from git gets. npm runs it as `prepare`. */
import * as fs from "node:fs"
import * as path from "node:path"

const pointAtSiblings = (file: string): void => {
  const rewritten = fs
    .readFileSync(file, "utf8")
    .replace(
      /(from |import\()"@moorings\/([^"/]+)(?:\/([^"]+))?"/g,
      (_, before: string, name: string, module: string = "index") => {
        const target = path.relative(path.dirname(file), path.join("dist", name, `${module}.js`))
        return `${before}"./${target.replaceAll(path.sep, "/")}"`
      }
    )
  fs.writeFileSync(file, rewritten)
}

// pnpm runs `prepare` on every install in a checkout, where the packages are built one by one instead.
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  const { bundleCli } = await import("./bundleCli.ts")
  const { compileLibraries } = await import("./compile.ts")

  fs.rmSync("dist", { recursive: true, force: true })
  compileLibraries((name) => `dist/${name}`)
  for (const entry of fs.readdirSync("dist", { recursive: true, encoding: "utf8" })) {
    if (/\.(js|d\.ts)$/.test(entry)) pointAtSiblings(path.join("dist", entry))
  }
  await bundleCli("dist/cli")
}

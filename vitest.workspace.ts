/** One test project per package, and one each for the tooling and the examples. vitest.config.ts is their base. */
import { readdirSync } from "node:fs"

const project = (name: string, folder: string) => ({
  extends: true as const,
  test: {
    name,
    include: [`${folder}/**/*.test.ts`],
    ...(name === "cli" && { globalSetup: "tooling/test/support/cliBundle.ts" })
  }
})

export default [
  ...readdirSync(new URL("packages", import.meta.url)).map((name) => project(name, `packages/${name}/test`)),
  project("tooling", "tooling/test"),
  project("examples", "examples")
]

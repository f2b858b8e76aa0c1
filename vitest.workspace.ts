/** One test project per package, and one for the tooling. vitest.config.ts holds what they share. */
import { readdirSync } from "node:fs"

const packages = readdirSync(new URL("packages", import.meta.url))

export default [
  ...packages.map((name) => ({ name, folder: `packages/${name}` })),
  { name: "tooling", folder: "tooling" }
].map(({ name, folder }) => ({
  extends: true as const,
  test: {
    name,
    include: [`${folder}/test/**/*.test.ts`],
    ...(name === "cli" && { globalSetup: "tooling/test/support/cliBundle.ts" })
  }
}))

import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import * as path from "node:path"
import { expect, it } from "vitest"
import { temporaryFolder } from "#test/folders"

const src = "packages/better-auth/src"

const check = (files: Record<string, string>) => {
  const root = temporaryFolder()
  for (const [name, source] of Object.entries({
    [`${src}/index.ts`]: "",
    "tooling/build.ts": "",
    ...files
  })) {
    fs.mkdirSync(path.dirname(`${root}/${name}`), { recursive: true })
    fs.writeFileSync(`${root}/${name}`, source)
  }
  return spawnSync(process.execPath, ["--import=tsx", "tooling/checkFileNames.ts", root], {
    encoding: "utf8"
  })
}

it("accepts files that follow the rule, and leaves tests alone", () => {
  const { status, stderr } = check({
    [`${src}/bin.ts`]: "",
    [`${src}/Public.ts`]: 'import type * as Rows from "./internal/Rows.ts"',
    [`${src}/internal/Rows.ts`]: "",
    [`${src}/internal/Store.ts`]: "export abstract class Store {}",
    [`${src}/internal/Listed.ts`]: "export { type Other as Listed, more }",
    [`${src}/internal/someViews/Card.tsx`]: "export const Card = () => null",
    [`${src}/internal/decide.ts`]: "export const decide = () => {}\nexport type Decision = 1",
    [`${src}/restricted/Shared.ts`]: "",
    "tooling/usesShared.ts": 'import * as Shared from "@moorings/better-auth/restricted/Shared"',
    "tooling/test/any-name.test.ts": "",
    "packages/better-auth/test/any-name.test.ts": ""
  })

  expect(stderr).toBe("")
  expect(status).toBe(0)
})

it.each([
  ["tooling/kill-test.ts", "", "must be PascalCase or camelCase"],
  [`${src}/users.ts`, "", "must be PascalCase, since it is directly in src"],
  [`${src}/internal/store.ts`, "export interface Store {}", "must be PascalCase, since it exports Store"],
  [`${src}/internal/Getting.ts`, "export const get = 1", "must be camelCase"],
  [`${src}/internal/Store.ts`, "class Store {}\nexport type StoreId = 1", "must be camelCase"]
])("refuses %s with `%s`", (file, source, objection) => {
  const { status, stderr } = check({ [file]: source })

  expect(status).toBe(1)
  expect(stderr).toContain(`${file}: ${objection}`)
})

it("counts a namespace import only for the file that it names, and only under that file's name", () => {
  const { stderr } = check({
    "tooling/build.ts": 'import * as Rows from "./a/rows.ts"\nimport * as Other from "./b/Rows.ts"',
    "tooling/a/rows.ts": "",
    "tooling/b/Rows.ts": ""
  })

  expect(stderr).toContain("tooling/a/rows.ts: must be PascalCase, since it is imported as Rows")
  expect(stderr).toContain("tooling/b/Rows.ts: must be camelCase")
})

it("refuses a folder that is neither camelCase nor a package's name", () => {
  const { status, stderr } = check({ [`${src}/internal/sign-in/page.ts`]: "" })

  expect(status).toBe(1)
  expect(stderr).toBe(`${src}/internal/sign-in: must be camelCase or a package's name\n`)
})

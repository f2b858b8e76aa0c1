import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { temporaryFolder } from "#test/folders"

const check = (owner: string, source: string, neighbours: Record<string, string> = {}) => {
  const root = temporaryFolder()
  fs.mkdirSync(`${root}/packages/${owner}/src`, { recursive: true })
  fs.writeFileSync(`${root}/packages/${owner}/package.json`, "{}")
  for (const [name, text] of Object.entries({ "Module.ts": source, ...neighbours }))
    fs.writeFileSync(`${root}/packages/${owner}/src/${name}`, text)
  return spawnSync(process.execPath, ["--import=tsx", "tooling/checkImports.ts", root], { encoding: "utf8" })
}

it("accepts an import of a package below", () => {
  expect(check("sync", 'import { Database } from "@moorings/database/restricted/Database"').status).toBe(0)
})

it("refuses an import on demand only where it leads back, even for a type", () => {
  const { status, stderr } = check("sync", 'await import("./Far.ts")\nawait import("./Leaf.ts")', {
    "Far.ts": 'import { near } from "./Near.ts"',
    "Near.ts": 'import type { X } from "./Module.ts"',
    "Leaf.ts": ""
  })

  expect(status).toBe(1)
  expect(stderr).toMatch(/^\S+Module\.ts: imports in a circle \(\.\/Far\.ts\)\n$/)
})

it.each([
  ["sync", 'import type { X } from "@moorings/onedrive/X"', "sync may not import onedrive"],
  ["simulator", 'await import("@moorings/domain/Ids")', "simulator may not import domain"],
  ["sync", 'export * from "../../onedrive/src/X.ts"', "may not leave its folder"],
  ["onedrive", 'import * as Sql from "@effect/sql/SqlClient"', "may not use SQL"],
  ["runtime", 'import { issue } from "@moorings/domain/restricted/issue"', "may not issue proofs"],
  ["runtime", 'import { x } from "@moorings/iam/internal/x"', "internals"],
  ["surprise", "", "add this package"]
])("refuses %s with `%s`", (owner, source, objection) => {
  const { status, stderr } = check(owner, source)

  expect(status).toBe(1)
  expect(stderr).toContain(objection)
})

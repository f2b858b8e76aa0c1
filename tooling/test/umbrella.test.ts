import * as fs from "node:fs"
import { expect, it } from "vitest"

const manifest = (folder: string) => JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"))
const catalog = (name: string) =>
  new RegExp(`^  "?${name}"?: (\\S+)$`, "m").exec(fs.readFileSync("pnpm-workspace.yaml", "utf8"))![1]

it("the root package, which an install from git gets, depends on all that its parts do", () => {
  const root = manifest(".")
  const needed = fs
    .readdirSync("packages")
    .map((name) => manifest(`packages/${name}`))
    .flatMap((each) => Object.entries<string>({ ...each.dependencies, ...each.peerDependencies }))
    .filter(([name]) => !name.startsWith("@moorings/"))
    .map(([name, range]) => `${name} ${range === "catalog:" ? catalog(name) : range}`)

  const listed = Object.entries<string>({ ...root.dependencies, ...root.peerDependencies })
  expect(new Set(listed.map((entry) => entry.join(" ")))).toEqual(new Set(needed))
})

it("the root package has each library's module paths, by which a host's declarations name our types", () => {
  const libraries = fs.readdirSync("packages").filter((name) => name !== "cli")
  const paths = libraries.flatMap((name) => [
    [`./${name}/*`, `./dist/${name}/*.js`],
    [`./${name}/internal/*`, null]
  ])

  expect(manifest(".").exports).toMatchObject(Object.fromEntries(paths))
})

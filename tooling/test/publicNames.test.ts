import * as fs from "node:fs"
import { expect, it } from "vitest"

const read = (file: string) => fs.readFileSync(file, "utf8")

const libraries = fs.readdirSync("packages").filter((name) => name !== "cli")

const modulesOf = (library: string) =>
  fs
    .readdirSync(`packages/${library}/src`)
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => ({ name: file.replace(/\.tsx?$/, ""), source: read(`packages/${library}/src/${file}`) }))

const namesIn = (statement: string): Array<string> => {
  const [, list] = /^export (?:type )?\{([^}]*)\}/.exec(statement) ?? []
  if (list !== undefined) return list.match(/\w+(?=\s*(?:,|$))/g) ?? []

  const [, name] = /^export (?:const|class|interface|type|function\*?|\* as) (\w+)/.exec(statement) ?? []
  if (name === undefined) throw new Error(`Export by name: ${statement.split("\n")[0]}`)
  return [name]
}

const publicNames = (source: string): Array<string> => {
  const exports = source.matchAll(/(?<!@internal\s+\*\/\n)^export /gm)
  return [...new Set([...exports].flatMap(({ index }) => namesIn(source.slice(index))))].toSorted()
}

it("the public names are exactly those that specs/public-names.txt lists", async () => {
  const lines = libraries.flatMap((library) =>
    modulesOf(library).flatMap(({ name, source }) => {
      const specifier = name === "index" ? library : `${library}/${name}`
      return publicNames(source).map((each) => `${specifier} ${each}\n`)
    })
  )

  await expect(lines.toSorted().join("")).toMatchFileSnapshot("../../specs/public-names.txt")
})

it.each(libraries)("the root of %s reaches every public name", (library) => {
  const index = read(`packages/${library}/src/index.ts`)
  const atRoot = publicNames(index)

  const unreached = modulesOf(library)
    .filter(({ name }) => !index.includes(`export * as ${name} from "./${name}.ts"`))
    .flatMap(({ name, source }) => publicNames(source).map((each) => ({ module: name, name: each })))
    .filter(({ name }) => !atRoot.includes(name))

  expect(unreached).toEqual([])
})

it("packages depend on each other's exact version, because they share restricted modules", () => {
  const ranges = fs.readdirSync("packages").flatMap((name) => {
    const { dependencies = {} } = JSON.parse(read(`packages/${name}/package.json`))
    return Object.entries(dependencies).flatMap(([each, range]) =>
      each.startsWith("@moorings/") ? [range] : []
    )
  })

  expect(new Set(ranges)).toEqual(new Set(["workspace:*"]))
})

it("the manual and the examples import only from the packages' roots", () => {
  const files = [
    "README.md",
    ...fs.readdirSync("docs").map((name) => `docs/${name}`),
    ...fs
      .readdirSync("examples", { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !/^(node_modules|\.)/.test(entry.name))
      .flatMap(({ name }) => fs.readdirSync(`examples/${name}`).map((file) => `examples/${name}/${file}`))
  ].filter((file) => /\.(md|ts)$/.test(file))

  expect(files.filter((file) => /from "@moorings\/[\w-]+\//.test(read(file)))).toEqual([])
})

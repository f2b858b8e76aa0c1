/** Enforces the one rule for the names of source files, which docs/contributing.md gives. Usage: checkFileNames.ts [ROOT] */
import * as fs from "node:fs"
import * as path from "node:path"

const pascalCase = /^[A-Z][a-zA-Z\d]*$/
const camelCase = /^[a-z][a-zA-Z\d]*$/
const entryPoints = ["index", "bin", "program"]

const declaration =
  /^export (?:(?:default|declare|abstract|async) )*(?:class|interface|type|const|function\*?|namespace|\* as) (\w+)/gm
const exportList = /^export (?:type )?\{([^}]*)\}/gm
const namespaceImport = /^(?:import|export) (?:type )?\* as (\w+) from "([^"]+)"/gm

process.chdir(process.argv[2] ?? ".")
const packages = fs.readdirSync("packages")

const sourcesIn = (folder: string): Array<string> =>
  fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = `${folder}/${entry.name}`
    if (entry.isDirectory())
      return ["tooling/test", "tooling/releases/frozen"].includes(file) || entry.name === "node_modules"
        ? []
        : sourcesIn(file)
    return /\.tsx?$/.test(file) ? [file] : []
  })

const moduleOf = (file: string): string => file.replace(/(\.d)?\.tsx?$/, "")

const resolve = (specifier: string, importer: string): string =>
  specifier.startsWith(".")
    ? moduleOf(path.posix.join(importer, "..", specifier))
    : specifier.replace(/^@moorings\/([^/]+)/, "packages/$1/src")

const exportsOf = (source: string): Array<string> => [
  ...[...source.matchAll(declaration)].flatMap((match) => match.slice(1)),
  ...[...source.matchAll(exportList)].flatMap(([, list = ""]) => list.match(/\w+(?=\s*(?:,|$))/g) ?? [])
]

const files = [...packages.map((name) => `packages/${name}/src`), "tooling"].flatMap(sourcesIn)
const sources = new Map(files.map((file) => [file, fs.readFileSync(file, "utf8")]))

/** Each is a module and a name under which it is imported whole. */
const namespaces = new Set(
  [...sources].flatMap(([file, source]) =>
    Array.from(
      source.matchAll(namespaceImport),
      ([, name, specifier = ""]) => `${resolve(specifier, file)} ${name}`
    )
  )
)

/** Why the file should be called `concept`, if it should. */
const reasonForPascalCase = (file: string, source: string, concept: string): string | undefined => {
  if (/^packages\/[^/]+\/src\/[^/]+$/.test(file))
    return entryPoints.includes(path.basename(moduleOf(file))) ? undefined : "it is directly in src"
  if (exportsOf(source).includes(concept)) return `it exports ${concept}`
  if (namespaces.has(`${moduleOf(file)} ${concept}`)) return `it is imported as ${concept}`
  return undefined
}

const objectionToFile = (file: string, source: string): string | undefined => {
  const name = path.basename(moduleOf(file))
  if (!pascalCase.test(name) && !camelCase.test(name)) return "must be PascalCase or camelCase"

  const concept = name.charAt(0).toUpperCase() + name.slice(1)
  const reason = reasonForPascalCase(file, source, concept)
  if (reason !== undefined) return name === concept ? undefined : `must be PascalCase, since ${reason}`

  return name === concept
    ? `must be camelCase, since it neither exports ${name} nor is imported as that`
    : undefined
}

const foldersAbove = (file: string): Array<string> => {
  const folder = path.dirname(file)
  return folder === "." ? [] : [folder, ...foldersAbove(folder)]
}

function* violations(): Generator<string, void, void> {
  for (const folder of new Set(files.flatMap(foldersAbove))) {
    const name = path.basename(folder)
    if (!camelCase.test(name) && !packages.includes(name))
      yield `${folder}: must be camelCase or a package's name`
  }

  for (const [file, source] of sources) {
    const objection = objectionToFile(file, source)
    if (objection) yield `${file}: ${objection}`
  }
}

const found = [...violations()]

for (const line of found) console.error(line)
process.exitCode = found.length > 0 ? 1 : 0

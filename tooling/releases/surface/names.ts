/** Asks the compiler and Node what each public name is, so that it makes no difference how it is exported. */
import type { Host } from "../Host.ts"

/** A generic type, given no arguments. */
const lacksArguments = /TS2314|TS2707/

interface Question {
  readonly fact: string
  readonly code: string
}

/**
 * Takes lines such as `domain/Ids UserId` and `runtime Gmail.pull`. Gives each again with `type` and with
 * `value`, as far as it is one when imported with this prefix.
 */
export const meaningsOf = async (
  host: Host,
  prefix: "@moorings/" | "moorings/",
  names: ReadonlyArray<string>
): Promise<ReadonlyArray<string>> => {
  const entries = [...new Set(names.map((line) => line.split(" ", 2).join(" ")))].map((line) => {
    const [module = "", name = ""] = line.split(" ")
    return { line, module, name }
  })
  const modules = [...new Set(entries.map(({ module }) => module))]

  const questions = entries.flatMap(({ line, module, name }, index): ReadonlyArray<Question> => {
    const reference = `module${modules.indexOf(module)}.${name}`
    return [
      { fact: `${line} type`, code: `type Type${index} = ${reference}` },
      { fact: `${line} value`, code: `report("${line} value", () => ${reference})` }
    ]
  })

  const source = [
    ...modules.map((module, index) => `import * as module${index} from "${prefix}${module}"`),
    ...questions.map(({ code }) => code),
    "function report(fact: string, get: () => unknown) { try { if (get() !== undefined) console.log(fact) } catch {} }"
  ]
  const errors = host.compile("names", source.join("\n")).filter((error) => !lacksArguments.test(error))
  const indexOf = (error: string): number =>
    Number(/^names\.ts\((\d+),/.exec(error)?.[1]) - 1 - modules.length

  const ofImports = errors.filter((error) => !(indexOf(error) >= 0))
  if (ofImports.length > 0) throw new Error(ofImports.join("\n"))

  const refused = new Set(errors.map(indexOf))
  const defined = new Set(await host.run("names"))
  return questions
    .filter(({ fact }, index) => !refused.has(index) && (fact.endsWith(" type") || defined.has(fact)))
    .map(({ fact }) => fact)
}

/** Adds what a package's root reaches through a module's name, such as `runtime Gmail.pull`. */
export const withQualified = (names: ReadonlyArray<string>): ReadonlyArray<string> =>
  names.flatMap((line) => {
    const [module = "", name = ""] = line.split(" ")
    const inner = module.includes("/") ? [] : names.filter((other) => other.includes(`/${name} `))
    return [line, ...inner.map((other) => `${line}.${other.split(" ")[1]}`)]
  })

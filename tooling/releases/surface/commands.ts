/** What the command line accepts, read from its help. A later release may only add to these lines. */
import * as Effect from "effect/Effect"
import type { Cli } from "../Cli.ts"

const matches = (text: string, pattern: RegExp): ReadonlyArray<string> =>
  [...text.matchAll(pattern)].map(([, found = ""]) => found)

/** `read|write` has two, and `BYTES|none` one. */
const choicesIn = (placeholder: string): ReadonlyArray<string> =>
  placeholder.includes("|") ? placeholder.split("|").filter((word) => /^[a-z-]+$/.test(word)) : []

const flagFacts = (spelling: string): ReadonlyArray<string> => {
  const [flag = "", value] = spelling.split(" ")
  return value === undefined ? [flag] : ["VALUE", ...choicesIn(value)].map((each) => `${flag} ${each}`)
}

const argumentFacts = (usage: ReadonlyArray<string>): ReadonlyArray<string> => {
  const required = usage.filter((word) => !word.startsWith("[")).length
  return [
    ...Array.from({ length: usage.length - required + 1 }, (_, more) => `takes ${required + more} arguments`),
    ...(usage.some((word) => word.endsWith("...")) ? ["takes any further arguments"] : []),
    ...usage.flatMap((word, index) =>
      choicesIn(word.replace(/[[\].]/g, "")).map((choice) => `takes ${choice} as argument ${index + 1}`)
    )
  ]
}

const factsOf = async (cli: Cli, command: string): Promise<ReadonlyArray<string>> => {
  const help = await cli.text(...command.split(" "), "--help").catch(() => "")
  const [usage] = matches(help, new RegExp(`^Usage: moorings ${command} (.*)\\[flags\\]$`, "gm"))
  if (usage === undefined || usage.startsWith("COMMAND")) return []

  const flags = [
    ...matches(help, /^ {2}(--[\w-]+(?: \S+)?)/gm),
    ...matches(help, /^Also takes (.*)\.$/gm).flatMap((list) => list.split(", "))
  ]
  return [...argumentFacts(usage.split(" ").filter(Boolean)), ...flags.flatMap(flagFacts)].map(
    (fact) => `${command}: ${fact}`
  )
}

export const commandFacts = (cli: Cli, commands: ReadonlyArray<string>): Promise<ReadonlyArray<string>> =>
  Effect.forEach(new Set(commands), (command) => Effect.promise(() => factsOf(cli, command)), {
    concurrency: 2
  }).pipe(
    Effect.map((facts) => facts.flat()),
    Effect.runPromise
  )

/** Every command and group, as the completions name them. */
export const allCommands = async (cli: Cli): Promise<ReadonlyArray<string>> =>
  matches(await cli.text("completions", "fish"), /contains -- \$at\/\$word (.*)/g)
    .flatMap((list) => list.split(" "))
    .map((path) => path.slice(1).replaceAll("/", " "))

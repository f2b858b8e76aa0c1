/** Help for one command, for a group, or for all of them. */
import type { Command } from "./Command.ts"
import { globalParameters, under } from "./commandLine.ts"
import type { Description } from "./parameter.ts"
import { indent, table } from "./Text.ts"

export interface Section {
  readonly title: string
  readonly commands: ReadonlyArray<Command>
}

const spelling = ({ name, value }: Description): string => (value === undefined ? name : `${name} ${value}`)

const inUsage = (parameter: Description): string =>
  `${parameter.required ? spelling(parameter) : `[${spelling(parameter)}]`}${parameter.repeats ? "..." : ""}`

const parameterTable = (parameters: ReadonlyArray<Description>): Array<string> =>
  indent(table(parameters.map((parameter) => [spelling(parameter), parameter.help])))

const commandTable = (commands: ReadonlyArray<Command>): Array<string> =>
  indent(table(commands.map((command) => [command.words.join(" "), command.summary])))

const commandHelp = (command: Command, below: ReadonlyArray<Command>): Array<string> => {
  const args = command.parameters.filter((parameter) => parameter.kind === "argument")
  const flags = command.parameters.filter((parameter) => parameter.kind === "flag")

  return [
    `${command.summary}.`,
    "",
    ["Usage: moorings", ...command.words, ...args.map(inUsage), "[flags]"].join(" "),
    ...(command.parameters.length > 0 ? ["", ...parameterTable([...args, ...flags])] : []),
    ...(below.length > 0 ? ["", ...commandTable(below)] : []),
    "",
    `Example: moorings ${command.example}`,
    "",
    `Also takes ${globalParameters.map(spelling).join(", ")}.`
  ]
}

/** One row for each first word: its own summary, or the words that can follow it. */
const overviewRows = (commands: ReadonlyArray<Command>): Array<Array<string>> =>
  [...new Set(commands.flatMap((command) => command.words.slice(0, 1)))].map((word) => {
    const group = under(commands, [word])
    const itself = group.find((command) => command.words.length === 1)

    return [word, itself?.summary ?? group.map((command) => command.words[1]).join(", ")]
  })

const overview = (sections: ReadonlyArray<Section>): Array<string> => {
  const rows = sections.map((section) => overviewRows(section.commands))
  const aligned = indent(table(rows.flat()))

  return [
    "Moorings connects Google and Microsoft accounts to an organization, and syncs their mail and files.",
    "",
    "Usage: moorings COMMAND [flags]",
    ...sections.flatMap((section, index) => ["", section.title, ...aligned.splice(0, rows[index]?.length)]),
    "",
    "Flags for every command",
    ...parameterTable(globalParameters),
    "",
    "Start with `moorings demo`. `moorings COMMAND --help` says more."
  ]
}

export const help = (sections: ReadonlyArray<Section>, words: ReadonlyArray<string>): Array<string> => {
  if (words.length === 0) return overview(sections)

  const group = under(
    sections.flatMap((section) => section.commands),
    words
  )
  const itself = group.find((command) => command.words.length === words.length)
  if (itself !== undefined)
    return commandHelp(
      itself,
      group.filter((command) => command !== itself)
    )

  return [
    `Usage: moorings ${words.join(" ")} COMMAND [flags]`,
    "",
    ...commandTable(group),
    "",
    `Example: moorings ${group[0]?.example}`
  ]
}

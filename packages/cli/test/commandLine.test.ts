import { Either } from "effect"
import { expect, it } from "vitest"
import { sections } from "../src/commands/index.ts"
import { readCommandLine } from "../src/frame/commandLine.ts"
import { help } from "../src/frame/help.ts"

const commands = sections.flatMap((section) => section.commands)
const words = (line: string) =>
  [...line.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map((match) => match[1] ?? match[2] ?? match[3])
const read = (line: string) => readCommandLine(commands, words(line))

it.each([
  ["conection list", 'Unknown command "conection". Did you mean "connection"?'],
  ["connection lsit", 'Unknown command "lsit". Did you mean "list"?'],
  ["--jsno accounts", 'Unknown flag "--jsno". Did you mean "--json"?'],
  ["connection add --frce ana@example.com", 'Unknown flag "--frce".'],
  ["connection add", "Missing ACCOUNT"],
  ["accounts extra", 'Unexpected argument "extra".'],
  ["link dropbox", 'must be one of google, microsoft, not "dropbox"'],
  ["link gogle", 'not "gogle". Did you mean "google"?'],
  ["member add a@b --role admn", 'not "admn". Did you mean "admin"?'],
  ["link google --hint --connect", "--hint needs a value"],
  ["link google --connect=yes", "--connect takes no value"],
  ["link google --hint a --hint b", "--hint can be given only once"],
  ["sim --port 70000", '--port must be a whole number from 0 to 65535, not "70000"']
])("`%s` is refused by name", (line, message) => {
  expect(Either.getOrThrow(Either.flip(read(line))).message).toContain(message)
})

it("global flags stand anywhere, and what follows -- is never a flag", () => {
  expect(Either.getOrThrow(read("--org=list org --json create --as a@b -- --quiet"))).toMatchObject({
    command: { words: ["org", "create"] },
    args: ["--", "--quiet"],
    globals: { org: "list", as: "a@b", json: true, quiet: false }
  })
})

it.each(commands.map((command) => [command.words.join(" "), command] as const))(
  "%s has short help, and an example that parses",
  (_, command) => {
    const lines = help(sections, command.words)

    expect(lines.length).toBeLessThan(25)
    expect(lines.join("\n")).not.toContain("This setting is optional")
    expect(Either.getOrThrow(read(command.example.split(/ [>|]/)[0]))).toMatchObject({ _tag: "Run", command })
  }
)

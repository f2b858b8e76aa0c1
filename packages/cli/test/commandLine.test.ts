import { Either } from "effect"
import { expect, it, onTestFinished, vi } from "vitest"
import { sections } from "../src/commands/index.ts"
import { readCommandLine } from "../src/frame/commandLine.ts"
import { help } from "../src/frame/help.ts"
import { coloured } from "../src/frame/terminal.ts"
import * as Text from "../src/frame/Text.ts"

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

it("tables align wide characters, and no cell can send the terminal a command", () => {
  expect(
    Text.table([
      ["日本語", "a"],
      ["x\u001B[2J\ny", "b"]
    ])
  ).toEqual(["日本語   a", "x\uFFFD[2J y  b"])
})

it.each([
  [true, "", "\u001B[31merror\u001B[39m"],
  [true, "1", "error"],
  [false, "", "error"]
])("on a terminal: %s, with NO_COLOR=%j, an error reads %j", (isTTY, noColor, expected) => {
  vi.stubEnv("TERM", "xterm").stubEnv("NO_COLOR", noColor)
  onTestFinished(() => void vi.unstubAllEnvs())

  expect(coloured({ isTTY } as NodeJS.WriteStream, "red", "error")).toBe(expected)
})

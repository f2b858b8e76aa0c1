import { expect, it, onTestFinished, vi } from "vitest"
import { coloured } from "../src/frame/terminal.ts"
import * as Text from "../src/frame/Text.ts"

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

/** The two output streams. Lines on stderr go above the live area, in which progress is redrawn. */
import { styleText } from "node:util"

interface LiveArea {
  readonly clear: () => void
  readonly redraw: () => void
}

let liveArea: LiveArea | undefined

export const setLiveArea = (area: LiveArea | undefined): void => {
  liveArea = area
}

export const writeLines = (stream: NodeJS.WriteStream, lines: ReadonlyArray<string>): void => {
  if (lines.length === 0) return

  liveArea?.clear()
  stream.write(`${lines.join("\n")}\n`)
  liveArea?.redraw()
}

export const coloured = (stream: NodeJS.WriteStream, colour: "red" | "yellow", text: string): string =>
  stream.isTTY && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb"
    ? styleText(colour, text, { validateStream: false })
    : text

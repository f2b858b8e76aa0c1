/** What commands print: results on stdout, everything else on stderr. No control character gets through. */
import * as Effect from "effect/Effect"
import { Globals } from "./Globals.ts"
import { coloured, writeLines } from "./terminal.ts"
import { printable } from "./Text.ts"

/** With `--json`, `value` as one line. Otherwise the lines for people. */
export const result = (value: unknown, lines: ReadonlyArray<string>): Effect.Effect<void, never, Globals> =>
  Effect.map(Globals, ({ json }) => writeLines(process.stdout, json ? [toJson(value)] : lines.map(printable)))

/** JSON allows some characters that terminals act on, so those are escaped too. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\u007F-\u009F\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
  )

/** Hints and the like, which `--quiet` drops. */
export const note = (...lines: ReadonlyArray<string>): Effect.Effect<void, never, Globals> =>
  Effect.map(Globals, ({ quiet }) => writeLines(process.stderr, quiet ? [] : lines.map(printable)))

/** Something that went wrong without ending the command. */
export const warn = (text: string): Effect.Effect<void> =>
  Effect.sync(() =>
    writeLines(process.stderr, [`${coloured(process.stderr, "yellow", "warning:")} ${printable(text)}`])
  )

/** The command printed its result, but something failed or was held back: exit code 1. */
export const markIncomplete: Effect.Effect<void> = Effect.sync(() => {
  process.exitCode = 1
})

/** For a command that runs until it is told to stop, so that a signal ends it with exit code 0. */
export const untilStopped = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.onInterrupt(effect, () =>
    Effect.sync(() => {
      process.exitCode = 0
    })
  )

/** Waits for a slow reader. */
export const toStdout = (data: string | Uint8Array): Effect.Effect<void> =>
  Effect.async((resume) => void process.stdout.write(data, () => resume(Effect.void)))

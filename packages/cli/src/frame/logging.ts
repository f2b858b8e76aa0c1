/** Effect's logs as plain lines on stderr, or as JSON lines for a service. */
import * as Cause from "effect/Cause"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as LogLevel from "effect/LogLevel"
import type { Globals } from "./Globals.ts"
import { coloured, writeLines } from "./terminal.ts"
import { printable } from "./Text.ts"

const plain = Logger.make(({ logLevel, message, cause }) => {
  const parts = [message, Cause.isEmpty(cause) ? [] : Cause.squash(cause)].flat()
  const label = LogLevel.greaterThanEqual(logLevel, LogLevel.Warning)
    ? `${coloured(process.stderr, "yellow", "warning:")} `
    : ""

  writeLines(process.stderr, [label + printable(parts.map(String).join(" "))])
})

const detailed = Logger.map(Logger.logfmtLogger, (line) => writeLines(process.stderr, [printable(line)]))

export const layerLogging = ({ quiet, debug }: Globals["Type"]): Layer.Layer<never> =>
  Layer.merge(
    Logger.replace(Logger.defaultLogger, debug ? detailed : plain),
    Logger.minimumLogLevel(debug ? LogLevel.Debug : quiet ? LogLevel.Warning : LogLevel.Info)
  )

/** Replaces whichever of the two is in use. */
export const layerJsonLogging: Layer.Layer<never> = Logger.add(
  Logger.map(Logger.jsonLogger, (line) => writeLines(process.stderr, [line]))
).pipe(Layer.provideMerge(Logger.remove(plain)), Layer.provideMerge(Logger.remove(detailed)))

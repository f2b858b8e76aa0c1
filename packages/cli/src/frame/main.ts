/** Runs one command line to its end: output, signals and the exit code. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"
import * as RuntimeFlags from "effect/RuntimeFlags"
import * as RuntimeFlagsPatch from "effect/RuntimeFlagsPatch"
import { type Invocation, readCommandLine } from "./commandLine.ts"
import { Globals } from "./Globals.ts"
import { help, type Section } from "./help.ts"
import { layerLogging } from "./logging.ts"
import { onStopSignal } from "./signals.ts"
import { writeLines } from "./terminal.ts"
import { UsageError } from "./UsageError.ts"

export interface Program {
  readonly version: string
  readonly sections: ReadonlyArray<Section>
}

const perform = ({ version, sections }: Program, invocation: Invocation): Effect.Effect<void, unknown> => {
  switch (invocation._tag) {
    case "Version":
      return Effect.sync(() => writeLines(process.stdout, [version]))
    case "Help": {
      const lines = help(sections, invocation.words)
      return invocation.asked
        ? Effect.sync(() => writeLines(process.stdout, lines))
        : Effect.fail(new UsageError({ message: ["A command is missing.", ...lines].join("\n") }))
    }
    case "Run":
      return invocation.command
        .run(invocation.args)
        .pipe(
          Effect.provideService(Globals, invocation.globals),
          Effect.provide(layerLogging(invocation.globals))
        )
  }
}

const conclude = async (exit: Exit.Exit<void, unknown>, argv: ReadonlyArray<string>): Promise<void> => {
  if (Exit.isFailure(exit)) {
    const stopped = Cause.isInterruptedOnly(exit.cause)

    if (!stopped || process.exitCode !== 0) {
      const { reportFailure } = await import("./failures.ts")
      const cause = stopped
        ? Cause.fail({ _tag: "Interrupted", message: "Stopped before it finished." })
        : exit.cause

      reportFailure(cause, { json: argv.includes("--json"), debug: argv.includes("--debug") })
      process.exitCode = Cause.squash(cause) instanceof UsageError ? 2 : 1
    }
  }

  // Output is flushed first. An SDK's idle timer or socket must not keep the process alive after that.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done)))
  )
  process.exit()
}

export const main = (program: Program, argv: ReadonlyArray<string>): void => {
  const commands = program.sections.flatMap((section) => section.commands)
  const fiber = Effect.runFork(
    Effect.flatMap(readCommandLine(commands, argv), (invocation) => perform(program, invocation)).pipe(
      // Effect would otherwise keep metrics about its fibers, of which each request makes several.
      Effect.withRuntimeFlagsPatch(RuntimeFlagsPatch.disable(RuntimeFlags.RuntimeMetrics)),
      // Spans take time to make, and only a worker's telemetry reads them.
      Effect.withTracerEnabled(false)
    )
  )
  const keepAlive = setInterval(() => undefined, 2 ** 30)

  onStopSignal(() => fiber.unsafeInterruptAsFork(FiberId.none))

  // A reader that has gone, as `head` does, has all that it wanted.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? undefined : 1)
  )
  process.stderr.on("error", () => undefined)

  fiber.addObserver((exit) => void conclude(exit, argv).finally(() => clearInterval(keepAlive)))
}

/** Hands a checked command line to @effect/cli, without letting it print anything. */
import * as CliConfig from "@effect/cli/CliConfig"
import type * as CliCommand from "@effect/cli/Command"
import * as CommandDescriptor from "@effect/cli/CommandDescriptor"
import * as HelpDoc from "@effect/cli/HelpDoc"
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as NodePath from "@effect/platform-node/NodePath"
import * as NodeTerminal from "@effect/platform-node/NodeTerminal"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { stripVTControlCharacters } from "node:util"
import { UsageError } from "./UsageError.ts"

const platform = Layer.mergeAll(NodeFileSystem.layer, NodePath.layer, NodeTerminal.layer)

export const parseAndRun = <A, E, R>(
  command: CliCommand.Command<string, R, E, A>,
  args: ReadonlyArray<string>
): Effect.Effect<void, E | UsageError, R> =>
  Effect.gen(function* () {
    const line = [...CommandDescriptor.getNames(command.descriptor), ...args]
    const directive = yield* CommandDescriptor.parse(command.descriptor, line, CliConfig.defaultConfig).pipe(
      Effect.mapError(
        ({ error }) => new UsageError({ message: stripVTControlCharacters(HelpDoc.toAnsiText(error)).trim() })
      ),
      Effect.provide(platform)
    )
    if (directive._tag !== "UserDefined") {
      return yield* new UsageError({
        message: "A value cannot be the name of a built-in flag, such as --help."
      })
    }

    return yield* command.handler(directive.value)
  })

/** The least that a program on @effect/cli can be. */
import * as Command from "@effect/cli/Command"
import * as NodeContext from "@effect/platform-node/NodeContext"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"

const run = Command.run(Command.make("minimal"), { name: "minimal", version: "1" })

NodeRuntime.runMain(Effect.provide(run(process.argv), NodeContext.layer))

/** `sim`. */
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type * as Simulator from "@moorings/simulator/Simulator"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { standalone } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { Flag } from "../../frame/parameter.ts"

export const runSimulator = (
  options: Parameters<typeof Simulator.start>[0]
): Effect.Effect<Simulator.Simulator, InvalidRequest, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.tryPromise({
      try: async () => (await import("@moorings/simulator/Simulator")).start(options),
      catch: (error) =>
        new InvalidRequest({
          problem: `The simulator cannot start: ${error instanceof Error ? error.message : String(error)}`
        })
    }),
    (simulator) => Effect.promise(() => simulator.close())
  )

export const sim = standalone(
  {
    name: "sim",
    summary: "Serve simulated Google and Microsoft APIs on loopback",
    example: "sim --port 4100",
    parameters: {
      port: Flag.integer("port", "N", "The port (default: any free one)", { max: 65_535 }),
      empty: Flag.switch("empty", "Start without the sample users"),
      latency: Flag.integer("latency", "MS", "Add this delay to every request")
    }
  },
  ({ port = 0, empty, latency = 0 }) =>
    Effect.gen(function* () {
      const { url } = yield* runSimulator({ port, empty, latency })

      yield* Output.result({ url }, [Output.toJson({ url })])
      yield* Output.note(`To use it: export MOORINGS_SIM_URL=${url}`)
      return yield* Effect.never
    }).pipe(Output.untilStopped)
)

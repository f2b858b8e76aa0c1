import { Providers } from "@moorings/testing/TestMoorings"
import { Effect } from "effect"

/** Does something at the simulator behind `TestMoorings.layer`. */
export const simulate = <A>(action: (simulator: Providers["Type"]) => Promise<A>) =>
  Effect.flatMap(Providers, (simulator) => Effect.promise(() => action(simulator)))

/** How a service turns down a request for what it contains. */
import * as Effect from "effect/Effect"
import { InvalidRequest } from "../InvalidRequest.ts"

export const refuse = (problem: string): Effect.Effect<never, InvalidRequest> =>
  Effect.fail(new InvalidRequest({ problem }))

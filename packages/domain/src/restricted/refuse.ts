/** Fails with an `InvalidRequest`. */
import * as Effect from "effect/Effect"
import { InvalidRequest } from "../InvalidRequest.ts"

export const refuse = (
  problem: string,
  reason?: InvalidRequest["reason"]
): Effect.Effect<never, InvalidRequest> =>
  Effect.fail(new InvalidRequest({ problem, ...(reason && { reason }) }))

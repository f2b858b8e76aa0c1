/** Decides when one account's next request may go: within its budget, and after any pause that Gmail asked for. */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Quota } from "@moorings/domain/restricted/MailStore"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Metric from "effect/Metric"
import { throttleCount } from "../calls.ts"
import { type ApiFailure, attemptsFor, backoff, longestPauseMillis, pausedUntil } from "../failures.ts"
import type { Budget, Costs } from "./budget.ts"

export interface Pacer {
  /** Waits for room, and gives how many of the requests may go. That is 0 only when `deadline` came first. */
  readonly admit: (
    method: keyof Costs,
    requests: number,
    deadline?: number
  ) => Effect.Effect<number, ApiFailure | DatabaseError>

  /** To call after `failures` in a row. It fails when it is time to give up. */
  readonly setback: (failure: ApiFailure, failures: number) => Effect.Effect<void, ApiFailure | DatabaseError>
}

export const makePacer = (quota: Quota, { unitsPerMinute, costs }: Budget): Pacer => ({
  admit: (method, requests, deadline = Infinity) =>
    Effect.gen(function* () {
      while (true) {
        const allowance = yield* quota.take({ requests, unitsEach: costs[method], unitsPerMinute })
        if (allowance._tag === "Granted") return allowance.requests

        const now = yield* Clock.currentTimeMillis
        if (allowance._tag === "Paused" && allowance.until - now > longestPauseMillis)
          return yield* pausedUntil(allowance.until)

        yield* Effect.sleep(Math.min(allowance.until, deadline) - now)
        if (allowance.until > deadline) return 0
      }
    }),

  setback: (failure, failures) =>
    Effect.gen(function* () {
      const wait = yield* backoff(failures)

      // Throttling is about the account, so it pauses every organization and process that uses it.
      if (failure.kind === "throttled") {
        yield* Metric.increment(throttleCount)
        yield* quota.pause(Math.max(failure.retryAt ?? 0, (yield* Clock.currentTimeMillis) + wait))
      }

      if (failures >= attemptsFor(failure)) return yield* failure
      if (failure.kind !== "throttled") yield* Effect.sleep(wait)
    })
})

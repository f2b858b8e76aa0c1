import { skippingClock } from "#test/clocks"
import { promised } from "#test/effects"
import { it } from "@effect/vitest"
import { Clock, Effect, Fiber, TestClock } from "effect"
import { describe, expect } from "vitest"
import { patienceMillis } from "../../../microsoft/src/restricted/Stall.ts"
import * as Throttle from "../../../microsoft/src/restricted/Throttle.ts"
import { account, scenario } from "./setup.ts"

/** A sleep moves the time on at once, except for the long wait for a stalled connection. */
const leapingClock = () => skippingClock((millis) => millis === patienceMillis).clock

describe("M58, M59: the request budget", () => {
  /** Sends reads for half an hour to a server with Graph's limits in fixed windows, or with none. */
  const run = (isLimited: boolean) =>
    Effect.gen(function* () {
      const throttle = Throttle.make()
      const windows = [
        { limit: 1250, millis: 60_000, endsAt: 0, used: 0 },
        { limit: 3000, millis: 300_000, endsAt: 0, used: 0 }
      ]
      const counts = { served: 0, throttled: 0 }

      const request = Effect.gen(function* () {
        yield* throttle.admit(1)
        const now = yield* Clock.currentTimeMillis
        for (const window of windows) {
          if (window.endsAt <= now) Object.assign(window, { endsAt: now + window.millis, used: 0 })
          window.used++
        }

        const exceeded = windows.find(({ used, limit }) => isLimited && used > limit)
        if (exceeded) yield* throttle.pause(exceeded.endsAt - now)
        counts[exceeded ? "throttled" : "served"]++
      })

      yield* Effect.forkScoped(Effect.repeat(request, { until: () => counts.served === 50_000 }))
      for (let second = 0; second < (isLimited ? 1795 : 0); second += 5) yield* TestClock.adjust("5 seconds")
      if (!isLimited)
        yield* Effect.repeat(Effect.yieldNow(), { until: () => counts.served === 50_000, times: 100_000 })
      return counts
    }).pipe(Effect.scoped)

  it.effect("does not slow a server that never throttles", () =>
    Effect.map(run(false), (counts) => expect(counts).toEqual({ served: 50_000, throttled: 0 }))
  )

  it.effect("does not slow a server whose one short pause was about something else", () =>
    Effect.gen(function* () {
      const throttle = Throttle.make()
      yield* Effect.repeatN(throttle.admit(1), 1500)
      yield* throttle.pause(1000)
      const sending = yield* Effect.fork(Effect.repeatN(throttle.admit(1), 5000))
      yield* TestClock.adjust("1 second")
      yield* Effect.repeatN(Effect.yieldNow(), 1000)

      expect(yield* Fiber.poll(sending)).toMatchObject({ _tag: "Some" })
    })
  )

  scenario(
    "M57: near a limit, a 503 without Retry-After is waited out for longer than an outage",
    function* () {
      const { remote, simulator, root } = yield* account({ files: 1 })
      yield* Effect.replicateEffect(remote.children(root), 320, { concurrency: 16 })
      yield* promised(simulator.addFault({ path: "children", status: 503, times: 7 }))

      expect(yield* Effect.withClock(remote.children(root), leapingClock())).toHaveLength(1)
    }
  )

  it.effect("uses nearly all of a limit once it has met it, and then stays below it", () =>
    Effect.map(run(true), ({ served, throttled }) => {
      expect(served).toBeGreaterThan(0.95 * 6 * 3000)
      expect(throttled).toBeLessThanOrEqual(2)
    })
  )
})

/** A watch that takes one run at a time, under a clock that moves only between them. */
import type * as Sync from "@moorings/sync/Sync"
import type { SyncPair } from "@moorings/sync/SyncPair"
import { Duration, Effect, Fiber, Queue } from "effect"
import { clockOf, realClock } from "#test/clocks"

/** No other wait has this length. */
const beat = 437

/** A program that pauses for this many runs is still within the settling time. */
export const longestPause = 2

/** Resolves once the first run is over. `tick` lets one more happen, and does nothing after a crash. */
export const steppedWatch = (engine: Sync.Sync["Type"], pair: SyncPair) =>
  Effect.gen(function* () {
    const [idle, resumed] = [yield* Queue.unbounded<void>(), yield* Queue.unbounded<void>()]
    let now = Date.now()

    const clock = clockOf(
      () => now,
      (millis) =>
        millis === beat
          ? Effect.zipRight(Queue.offer(idle, undefined), Queue.take(resumed))
          : realClock.sleep(Duration.millis(millis))
    )
    const polled = {
      ...pair,
      remote: { ...pair.remote, hints: undefined },
      replica: { ...pair.replica, watch: undefined }
    }
    const fiber = yield* engine
      .watch(polled, { pollInterval: beat, settle: 4 * beat, onReport: () => Effect.void })
      .pipe(Effect.withClock(clock), Effect.fork)

    const untilIdle = Effect.raceFirst(Queue.take(idle), Fiber.await(fiber))
    yield* untilIdle

    return {
      tick: Effect.suspend(
        () => ((now += beat), Effect.zipRight(Queue.offer(resumed, undefined), untilIdle))
      ),
      stop: Fiber.interrupt(fiber)
    }
  })

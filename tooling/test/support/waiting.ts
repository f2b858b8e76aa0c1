/** Waits for what happens in the background. The limit is long, so that only a fault reaches it. */
import { Effect, Schedule } from "effect"
import { expect, vi } from "vitest"

const timeout = 90_000

/** Until `check` stops throwing. */
export const eventually = <A>(check: () => A | Promise<A>) => vi.waitFor(check, { timeout, interval: 50 })

export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout, interval: 20 })

export const eventuallyEffect = (check: () => unknown) => Effect.promise(() => eventually(check))

export const untilEffect = (condition: () => unknown) => Effect.promise(() => until(condition))

export const eventuallyGives = <A, E, R>(look: Effect.Effect<A, E, R>, expected: A) =>
  Effect.retry(
    Effect.flatMap(look, (seen) =>
      Effect.try({ try: () => expect(seen).toEqual(expected), catch: (error) => error })
    ),
    Schedule.spaced("50 millis").pipe(Schedule.upTo(timeout))
  )

/**
 * Bounds how many runs go on at once, without letting slow ones crowd out the polls. Every run starts in a quick
 * slot. One that is still going after a moment moves to the larger pool for long runs, and frees its quick slot.
 */
import * as Effect from "effect/Effect"

export type InTurn = <A, E, R>(run: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>

const longRunsPerQuickSlot = 16
const quickTime = "2 seconds"

interface Pool {
  /** Waits until the ticket holds a slot. Whoever asks must `leave` in the end, whether or not they got one. */
  readonly enter: (ticket: object) => Effect.Effect<void>
  readonly leave: (ticket: object) => void
}

/** First come, first served. Effect's semaphore wakes every waiter for each free permit, and thousands wait here. */
const makePool = (size: number): Pool => {
  const holders = new Set<object>()
  const waiters = new Map<object, () => void>()

  const admit = (): void => {
    for (const [ticket, wake] of waiters) {
      if (holders.size >= size) return
      waiters.delete(ticket)
      holders.add(ticket)
      wake()
    }
  }

  return {
    enter: (ticket) =>
      Effect.async((resume) => {
        waiters.set(ticket, () => resume(Effect.void))
        admit()
      }),

    leave: (ticket) => {
      waiters.delete(ticket)
      if (holders.delete(ticket)) admit()
    }
  }
}

export const makeSlots = (concurrency: number): InTurn => {
  const quick = makePool(concurrency)
  const long = makePool(concurrency * longRunsPerQuickSlot)

  return (run) =>
    Effect.suspend(() => {
      const ticket = {}
      const moveOver = Effect.sleep(quickTime).pipe(
        Effect.zipRight(long.enter(ticket)),
        Effect.map(() => quick.leave(ticket)),
        Effect.zipRight(Effect.never),
        Effect.interruptible
      )

      return quick
        .enter(ticket)
        .pipe(
          Effect.zipRight(Effect.raceFirst(run, moveOver)),
          Effect.ensuring(Effect.sync(() => [quick, long].forEach((pool) => pool.leave(ticket))))
        )
    })
}

/**
 * Bounds how many runs go on at once, without letting slow ones crowd out the polls. Every run starts in a quick
 * slot. One that is still going after a moment moves to the larger pool for long runs, and frees its quick slot.
 */
import * as Effect from "effect/Effect"

export type InTurn = <A, E, R>(run: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>

const longRunsPerQuickSlot = 16
const quickTime = "2 seconds"

export const makeSlots = (concurrency: number): Effect.Effect<InTurn> =>
  Effect.gen(function* () {
    const quick = yield* Effect.makeSemaphore(concurrency)
    const long = yield* Effect.makeSemaphore(concurrency * longRunsPerQuickSlot)

    return (run) =>
      Effect.uninterruptibleMask((restore) =>
        Effect.gen(function* () {
          yield* restore(quick.take(1))
          let held = quick

          const moveOver = Effect.uninterruptibleMask((wait) =>
            wait(Effect.zipRight(Effect.sleep(quickTime), long.take(1))).pipe(
              Effect.tap(() => (held = long)),
              Effect.zipRight(quick.release(1))
            )
          ).pipe(Effect.zipRight(Effect.never), Effect.interruptible)

          return yield* Effect.raceFirst(restore(run), moveOver).pipe(
            Effect.ensuring(Effect.suspend(() => held.release(1)))
          )
        })
      )
  })

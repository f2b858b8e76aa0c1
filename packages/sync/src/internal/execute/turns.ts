/** Runs steps a few at a time. A step may pass its turn on early, so that the line is not idle while it flushes. */
import * as Effect from "effect/Effect"

/** Steps begin in order. With one at a time, each also ends before the next begins. */
export const inTurns = <Step, E>(
  steps: ReadonlyArray<Step>,
  atOnce: number,
  take: (step: Step, passOn: () => void) => Effect.Effect<void, E>
): Effect.Effect<void, E> =>
  Effect.suspend(() => {
    const waiting: Array<() => void> = []
    const queue = steps.values()
    let free = atOnce

    const turn = Effect.suspend(() =>
      free-- > 0 ? Effect.void : Effect.async<void>((resume) => void waiting.push(() => resume(Effect.void)))
    )

    const worker = Effect.gen(function* () {
      for (let isDone = false; !isDone;) {
        yield* turn
        let isMine = true

        const passOn = (): void => {
          if (!isMine) return
          isMine = false
          free++
          waiting.shift()?.()
        }

        const next = queue.next()
        if (next.done) isDone = true
        else yield* take(next.value, passOn)
        passOn()
      }
    })

    const workers = Math.min(atOnce === 1 ? 1 : 2 * atOnce, steps.length)
    return Effect.all(
      Array.from({ length: workers }, () => worker),
      { concurrency: "unbounded", discard: true }
    )
  })

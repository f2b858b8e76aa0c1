/**
 * Bounds how many runs go on at once, without letting slow ones crowd out the polls. Every run starts in a quick
 * slot. One that is still going after a moment moves to the larger pool for long runs, and frees its quick slot.
 */
import * as Effect from "effect/Effect"

/** A run goes ahead of the routine polls that are waiting if it is `urgent`, or from when `becomesUrgent` ends. */
export type InTurn = <A, E, R>(
  run: Effect.Effect<A, E, R>,
  options?: { readonly urgent: boolean; readonly becomesUrgent?: Effect.Effect<void> }
) => Effect.Effect<A, E, R>

const longRunsPerQuickSlot = 16
const quickTime = "2 seconds"

/** However much is urgent, one slot in this many goes to a routine poll. */
const routineShare = 5

interface Pool {
  /** Waits until the ticket holds a slot. Whoever asks must `leave` in the end, whether or not they got one. */
  readonly enter: (ticket: object, urgent?: boolean) => Effect.Effect<void>
  /** Moves a ticket that waits in the routine line to the urgent one. */
  readonly hurry: (ticket: object) => void
  readonly leave: (ticket: object) => void
}

/** Each line is served in order. Effect's semaphore wakes every waiter for each free permit, and thousands wait here. */
const makePool = (size: number): Pool => {
  const holders = new Set<object>()
  const lines = { urgent: new Map<object, () => void>(), routine: new Map<object, () => void>() }
  let admitted = 0

  const admit = (): void => {
    while (holders.size < size) {
      const isRoutinesTurn = lines.routine.size > 0 && admitted % routineShare === 0
      const line = isRoutinesTurn || lines.urgent.size === 0 ? lines.routine : lines.urgent
      const [next] = line
      if (next === undefined) return

      const [ticket, wake] = next
      line.delete(ticket)
      holders.add(ticket)
      admitted++
      wake()
    }
  }

  return {
    enter: (ticket, urgent) =>
      Effect.async((resume) => {
        lines[urgent ? "urgent" : "routine"].set(ticket, () => resume(Effect.void))
        admit()
      }),

    hurry: (ticket) => {
      const wake = lines.routine.get(ticket)
      lines.routine.delete(ticket)
      if (wake !== undefined) lines.urgent.set(ticket, wake)
    },

    leave: (ticket) => {
      lines.urgent.delete(ticket)
      lines.routine.delete(ticket)
      if (holders.delete(ticket)) admit()
    }
  }
}

export const makeSlots = (concurrency: number): InTurn => {
  const quick = makePool(concurrency)
  const long = makePool(concurrency * longRunsPerQuickSlot)

  return (run, options) =>
    Effect.suspend(() => {
      const ticket = {}
      const moveOver = Effect.sleep(quickTime).pipe(
        Effect.zipRight(long.enter(ticket)),
        Effect.map(() => quick.leave(ticket)),
        Effect.zipRight(Effect.never),
        Effect.interruptible
      )

      const enter = quick.enter(ticket, options?.urgent)
      const hurry = options?.becomesUrgent?.pipe(
        Effect.map(() => quick.hurry(ticket)),
        Effect.zipRight(Effect.never),
        Effect.interruptible
      )

      return (hurry === undefined ? enter : Effect.raceFirst(enter, hurry)).pipe(
        Effect.zipRight(Effect.raceFirst(run, moveOver)),
        Effect.ensuring(Effect.sync(() => [quick, long].forEach((pool) => pool.leave(ticket))))
      )
    })
}

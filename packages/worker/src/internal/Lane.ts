/** Polls one connection's mail, or its drives, for as long as its fiber lives. Neither kind waits for the other. */
import type { Connection } from "@moorings/domain/Connection"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import type { RunKind } from "../RunHistory.ts"
import { nextPace, startingPace, waitMillis } from "./pacing.ts"
import * as Requests from "./Requests.ts"
import { type Finished, runOnce, type RunServices } from "./runs.ts"
import type { InTurn } from "./slots.ts"

export interface Pacing {
  /** The longest wait for a healthy account, in milliseconds. */
  readonly interval: number
  readonly inTurn: InTurn
}

export interface Lane {
  readonly poll: Effect.Effect<never, never, RunServices>
  /** Ends the wait. A request is offered again and again until it is finished, and counts once. */
  readonly ask: (request: Requests.SyncRequest) => void
}

export const makeLane = (connection: Connection, kind: RunKind, { interval, inTurn }: Pacing): Lane => {
  const alarm = Effect.unsafeMakeLatch(false)
  let asked: Requests.SyncRequest | undefined
  let answered: Requests.SyncRequest | undefined
  let last: Finished | undefined
  let pace = startingPace

  const run = Effect.gen(function* () {
    alarm.unsafeClose()
    const answering = asked
    last = yield* runOnce(connection, kind, last)

    if (answering !== answered && answering !== undefined && last.outcome._tag !== "Busy") {
      yield* Requests.finish(answering).pipe(
        Effect.tap(() => (answered = answering)),
        Effect.ignoreLogged
      )
    }
    return last.outcome
  })

  const turn = Effect.gen(function* () {
    // An account that is new here has been waiting for a worker already, as has whoever asked for a run.
    const outcome = yield* inTurn(run, {
      urgent: last === undefined || asked !== answered,
      becomesUrgent: alarm.await
    })
    pace = nextPace(pace, outcome)

    const wait = waitMillis(pace, outcome, {
      interval,
      now: yield* Clock.currentTimeMillis,
      random: yield* Random.next
    })
    yield* Effect.timeoutOption(alarm.await, wait)
  })

  return {
    poll: Effect.forever(turn),
    ask: (request) => {
      if (request.token === asked?.token) return
      asked = request
      alarm.unsafeOpen()
    }
  }
}

/** Gives up on a connection that has gone quiet, however long a lively one takes (M62). */
import { RemoteError } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"

/** Graph can take a minute over response headers and still answer. */
export const patienceMillis = 90_000

const stalled = (): RemoteError =>
  new RemoteError({ kind: "unavailable", detail: "The connection to OneDrive stalled" })

/** `work` calls `progress` whenever bytes move. It is stopped after a whole period in which none did. */
export const guard = <A, E, R>(
  work: (progress: () => void) => Effect.Effect<A, E, R>
): Effect.Effect<A, E | RemoteError, R> =>
  Effect.suspend(() => {
    let moved = false

    const watchdog: Effect.Effect<never, RemoteError> = Effect.flatMap(Effect.sleep(patienceMillis), () => {
      if (!moved) return Effect.fail(stalled())
      moved = false
      return watchdog
    })

    return Effect.raceFirst(Effect.interruptible(work(() => (moved = true))), Effect.interruptible(watchdog))
  })

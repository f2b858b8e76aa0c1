/** Commits outcomes in groups, each only after the replica has made its part of them durable (R9). */
import type { ReplicaError } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import type { CommitError, Session } from "./Session.ts"
import type { Trees } from "./Trees.ts"

export type Commit = Effect.Effect<void, ReplicaError | CommitError>

export const committer = (session: Session, trees: Trees): Commit => {
  const oneAtATime = Effect.unsafeMakeSemaphore(1).withPermits(1)
  let failure: Commit | undefined

  const commit = Effect.suspend(() => {
    // Each group builds on the last, so none may follow one that was lost.
    if (failure !== undefined) return failure
    if (trees.edits.isEmpty) return Effect.void

    const edits = trees.takeEdits()
    return Effect.zipRight(session.pair.replica.flush, session.commit(session.store.save(edits))).pipe(
      Effect.tapErrorCause((cause) => Effect.sync(() => (failure = Effect.failCause(cause))))
    )
  })
  return oneAtATime(Effect.uninterruptible(commit))
}

/** Commits every second while `work` runs, and once more however it ends. */
export const committing = <A, E>(
  commit: Commit,
  afterEach: Commit,
  work: Effect.Effect<A, E>
): Effect.Effect<A, E | Effect.Effect.Error<Commit>> =>
  Effect.raceFirst(work, Effect.forever(Effect.delay(Effect.zipRight(commit, afterEach), "1 second"))).pipe(
    Effect.onError(() => Effect.ignoreLogged(commit)),
    Effect.zipLeft(commit)
  )

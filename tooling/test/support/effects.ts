/** Short ways to use promises and failures inside a scenario. */
import { Effect } from "effect"

export const wait = Effect.promise

/** For a promise that is under way already. */
export const promised = <A>(promise: Promise<A>) => Effect.promise(() => promise)

/** The tag of the failure, or "ok". */
export const outcome = <E extends { _tag: string }, R>(attempt: Effect.Effect<unknown, E, R>) =>
  Effect.match(attempt, { onSuccess: () => "ok", onFailure: (error) => error._tag })

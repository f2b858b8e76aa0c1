/** Limits each caller's requests. The counts are this process's own. */
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { TooManyRequests } from "../../HttpErrors.ts"

export type RateLimit = (caller: string) => Effect.Effect<void, TooManyRequests>

const minute = 60_000

/** Everybody's count starts afresh each minute, which also bounds the memory that it takes. */
export const rateLimit = (perMinute: number): RateLimit => {
  const counts = new Map<string, number>()
  let endsAt = 0

  return (caller) =>
    Effect.flatMap(Clock.currentTimeMillis, (now) => {
      if (now >= endsAt) {
        counts.clear()
        endsAt = now + minute
      }

      const count = (counts.get(caller) ?? 0) + 1
      counts.set(caller, count)
      return count > perMinute
        ? new TooManyRequests({ retryAfterSeconds: Math.ceil((endsAt - now) / 1000) })
        : Effect.void
    })
}

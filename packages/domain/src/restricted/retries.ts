/** How long and how often a provider's refusal is waited out. */
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"

/** A longer pause ends the job, so that a command or a worker is not held for a quarter of an hour (G34). */
export const longestPauseMillis = 120_000

/** Milliseconds to wait after this many failures in a row: from 1 s, doubling, with jitter (G33). */
export const backoff = (failures: number): Effect.Effect<number> =>
  Effect.map(Random.nextRange(1, 1.25), (jitter) =>
    Math.round(Math.min(2 ** (failures - 1), 64) * 1000 * jitter)
  )

/** How often one request is tried. Throttling gets about two minutes, and an outage about 15 seconds. */
export const attemptsFor = (failure: { readonly kind: string }): number => {
  if (failure.kind === "throttled") return 8
  return failure.kind === "transient" ? 5 : 1
}

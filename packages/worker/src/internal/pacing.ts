/** How long to wait before a connection's next poll. A pure function of how the last ones went. */

export type Outcome =
  /** `unfinished` work, such as a backfill, goes on as soon as the others have had their turn. */
  | {
      readonly _tag: "Synced"
      readonly changes: number
      readonly unfinished: boolean
      readonly error?: string | undefined
    }
  /** `retryAt` is when the provider said to come back. */
  | {
      readonly _tag: "Failed"
      readonly changes: number
      readonly error: string
      readonly retryAt?: number | undefined
    }
  /** Another process holds the lease: somebody's own run, or a worker that has just lost this account. */
  | { readonly _tag: "Busy" }
  /** There is nothing to do: no mail access, no pair, or a connection that waits to be mended. */
  | { readonly _tag: "Skipped" }

export interface Pace {
  /** Polls in a row that found nothing. */
  readonly idle: number
  readonly failures: number
}

/** An account starts as an idle one, so that a restart does not multiply the requests. */
export const startingPace: Pace = { idle: 3, failures: 0 }

const longestRetryMillis = 15 * 60_000

export const nextPace = ({ idle, failures }: Pace, outcome: Outcome): Pace => {
  switch (outcome._tag) {
    case "Synced":
      return { idle: outcome.changes > 0 ? 0 : idle + 1, failures: 0 }
    case "Failed":
      return { idle, failures: failures + 1 }
    case "Busy":
      return { idle, failures }
    case "Skipped":
      return startingPace
  }
}

/** `random` lies in [0, 1). It only ever shortens a wait, so `interval` is the longest for a healthy account. */
export const waitMillis = (
  { idle, failures }: Pace,
  outcome: Outcome,
  { interval, now, random }: { readonly interval: number; readonly now: number; readonly random: number }
): number => {
  const jitter = 1 - random / 4

  if (outcome._tag === "Busy") return 1000 * jitter
  if (outcome._tag === "Synced" && outcome.unfinished) return 0
  if (outcome._tag !== "Failed")
    return Math.min(Math.max(1000, (interval / 8) * 2 ** idle), interval) * jitter

  const backoff = Math.min(
    Math.min(interval, 5000) * 2 ** (failures - 1),
    Math.max(longestRetryMillis, interval)
  )
  return Math.max(backoff * jitter, (outcome.retryAt ?? 0) - now)
}

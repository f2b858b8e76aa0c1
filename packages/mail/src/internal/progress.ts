/** Counts what one pull has done, and estimates how long the rest will take. */
import type { MailBudget } from "@moorings/domain/restricted/Provider"
import type { MailCounts } from "@moorings/domain/restricted/MailStore"
import * as Schema from "effect/Schema"
import { messagesPerMinute } from "./Pacer.ts"

export const PullProgress = Schema.Struct({
  added: Schema.Number,
  relabelled: Schema.Number,
  deleted: Schema.Number,
  /** Of those added, how many could not be read in full. */
  flagged: Schema.Number,
  /** Messages that are known but not yet fetched. */
  remaining: Schema.Number,
  /** More messages are still being found, so `remaining` and `secondsLeft` are lower bounds. */
  listing: Schema.Boolean,
  /** `null` until there is something to base it on. */
  secondsLeft: Schema.NullOr(Schema.Number)
})
export type PullProgress = typeof PullProgress.Type

export const noProgress: PullProgress = {
  added: 0,
  relabelled: 0,
  deleted: 0,
  flagged: 0,
  remaining: 0,
  listing: false,
  secondsLeft: null
}

export const addCounts = (progress: PullProgress, counts: MailCounts, flagged: number): PullProgress => ({
  ...progress,
  added: progress.added + counts.added,
  relabelled: progress.relabelled + counts.relabelled,
  deleted: progress.deleted + counts.deleted,
  flagged: progress.flagged + flagged,
  remaining: Math.max(progress.remaining - counts.added, 0)
})

/**
 * The slower of the pace so far and what the budget allows. The first minute's worth goes at once, so the pace
 * alone would promise minutes for what takes hours.
 */
export const estimate = (
  { added, remaining }: PullProgress,
  elapsedMillis: number,
  budget: MailBudget
): number | null => {
  const allowed = messagesPerMinute(budget)
  const unspent = elapsedMillis < 60_000 ? Math.max(allowed - added, 0) : 0
  const byBudget =
    remaining <= unspent || allowed === Infinity ? 0 : Math.ceil((remaining - unspent) / allowed) * 60
  if (added === 0) return remaining === 0 ? 0 : byBudget || null

  return Math.ceil(Math.max(byBudget, (remaining * elapsedMillis) / added / 1000))
}

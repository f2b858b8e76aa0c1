/**
 * Paces one account's requests. Until Graph throttles, nothing waits. After that all of the account's requests
 * sit out the pause (M57), and keep for a while within whichever published limit they ran into (M58, M59).
 */
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"

const bucketMillis = 250

/** How long a limit is kept to after the throttling that revealed it. */
const cautionMillis = 60 * 60_000

/** Usage over a trailing period. */
class Budget {
  private readonly buckets: Array<{ readonly at: number; used: number }> = []
  private readonly published: number
  private readonly periodMillis: number
  private used = 0
  private limit = Infinity
  private limitUntil = 0

  constructor(published: number, periodMillis: number) {
    this.published = published
    this.periodMillis = periodMillis
  }

  waitFor(cost: number, now: number): number {
    this.forgetOld(now)
    const oldest = this.buckets[0]
    const fits = now >= this.limitUntil || this.used + cost <= this.limit

    return fits || oldest === undefined ? 0 : this.expiryOf(oldest.at) - now
  }

  spend(cost: number, now: number): void {
    const newest = this.buckets.at(-1)
    if (newest !== undefined && now - newest.at < bucketMillis) newest.used += cost
    else this.buckets.push({ at: now, used: cost })
    this.used += cost
  }

  /** Whether this limit can be what a throttling is about. Fixed windows let at most twice the limit through. */
  isStrained(now: number): boolean {
    this.forgetOld(now)
    return this.used >= this.published / 2 && this.used <= this.published * 2
  }

  /** A pause that ends before any usage has aged out had another cause, which a budget would not cure. */
  learn(now: number, pausedUntil: number): void {
    if (!this.isStrained(now) || pausedUntil < (this.buckets[0]?.at ?? now) + 0.9 * this.periodMillis) return

    this.limit = Math.min(this.published, this.used)
    this.limitUntil = now + cautionMillis
  }

  private expiryOf(bucketStart: number): number {
    return bucketStart + bucketMillis + this.periodMillis
  }

  private forgetOld(now: number): void {
    while (this.buckets[0] !== undefined && this.expiryOf(this.buckets[0].at) <= now) {
      this.used -= this.buckets.shift()?.used ?? 0
    }
  }
}

export interface Throttle {
  /** Waits until a request of this many resource units may go. One of no units is held by a pause only. */
  readonly admit: (units: number) => Effect.Effect<void>
  /** Returns whether this began a pause, as opposed to prolonging one. */
  readonly pause: (millis: number) => Effect.Effect<boolean>
  readonly isNearLimit: Effect.Effect<boolean>
}

export const make = (): Throttle => {
  const unitBudget = new Budget(1250, 60_000)
  const requestBudget = new Budget(3000, 300_000)
  let pausedUntil = 0

  const admit = (units: number): Effect.Effect<void> =>
    Effect.flatMap(Clock.currentTimeMillis, (now) => {
      const budgeted =
        units === 0 ? 0 : Math.max(unitBudget.waitFor(units, now), requestBudget.waitFor(1, now))
      const wait = Math.max(pausedUntil - now, budgeted)
      if (wait > 0) return Effect.zipRight(Effect.sleep(wait), admit(units))

      if (units > 0) {
        unitBudget.spend(units, now)
        requestBudget.spend(1, now)
      }
      return Effect.void
    })

  const pause = (millis: number): Effect.Effect<boolean> =>
    Effect.map(Clock.currentTimeMillis, (now) => {
      const begins = pausedUntil <= now
      pausedUntil = Math.max(pausedUntil, now + millis)
      unitBudget.learn(now, pausedUntil)
      requestBudget.learn(now, pausedUntil)
      return begins
    })

  const isNearLimit = Effect.map(
    Clock.currentTimeMillis,
    (now) => unitBudget.isStrained(now) || requestBudget.isStrained(now)
  )

  return { admit, pause, isNearLimit }
}

/** Counts usage in fixed windows, as the providers do (G58). A window opens with its first request. */

export class Meter {
  private readonly windows = new Map<string, { readonly endsAt: number; used: number }>()

  /** Returns the milliseconds until the window ends if the cost does not fit, and otherwise nothing. */
  charge(
    key: string,
    cost: number,
    limit: number,
    windowMs: number,
    refusalsCount: boolean
  ): number | undefined {
    const now = Date.now()
    let window = this.windows.get(key)
    if (window === undefined || window.endsAt <= now) {
      window = { endsAt: now + windowMs, used: 0 }
      this.windows.set(key, window)
    }

    const fits = window.used + cost <= limit
    if (fits || refusalsCount) window.used += cost
    return fits ? undefined : window.endsAt - now
  }

  reset(): void {
    this.windows.clear()
  }
}

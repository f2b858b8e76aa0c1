/** R11 and R12 over time, while watching: a slow `rm -r` or restore is one sweep, and is left to finish, as a save is. */
import { root } from "./nodes.ts"
import type { Loss } from "./plan/hold.ts"
import type { Settling } from "./plan/Settling.ts"

const windowMillis = 5 * 60_000

/** Keys with the time at which each runs out. */
type Deadlines = Map<string, number>

/** Gives whether any had run out. */
const expire = (deadlines: Deadlines, now: number): boolean => {
  const { size } = deadlines
  for (const [key, at] of deadlines) if (at <= now) deadlines.delete(key)
  return deadlines.size < size
}

export class Sweeps {
  /** The nodes that were new within the window. */
  readonly fleeting: Deadlines = new Map()

  private past: Array<{ readonly at: number; readonly losses: ReadonlyMap<string, Loss> }> = []
  private readonly mounts: Deadlines = new Map()
  private readonly places: Deadlines = new Map()
  private readonly settleMillis: number

  constructor(settleMillis: number) {
    this.settleMillis = settleMillis
  }

  settling(stirred: Settling, now: number): Settling {
    for (const mount of stirred.mounts)
      this.mounts.set(mount, now + this.settleMillis * (mount === root ? 1 : 3))
    for (const place of stirred.places) this.places.set(place, now + this.settleMillis)
    return { mounts: new Set(this.mounts.keys()), places: new Set(this.places.keys()) }
  }

  /** Call it before the scan, so that the scan can still see deletions go on. Gives whether any wait ended. */
  release(now: number): boolean {
    expire(this.fleeting, now)
    return [expire(this.mounts, now), expire(this.places, now)].includes(true)
  }

  get nextRelease(): number {
    return [...this.mounts.values(), ...this.places.values()].reduce((a, b) => Math.min(a, b), Infinity)
  }

  came(id: string, now: number): void {
    this.fleeting.set(id, now + windowMillis)
  }

  /** While losses are held the window stands still, or waiting would be enough to let them through. */
  record(losses: ReadonlyMap<string, Loss>, now: number, isHeld: boolean): void {
    if (!isHeld && this.mounts.size === 0) this.past = this.past.filter(({ at }) => now - at < windowMillis)
    if (losses.size > 0) this.past.push({ at: now, losses })
  }

  get recent(): ReadonlyMap<string, Loss> {
    return new Map(this.past.flatMap(({ losses }) => [...losses]))
  }
}

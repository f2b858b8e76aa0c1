/** R11: which mounts have so many deletions pending that the user must allow them. */

export interface DeletionLimits {
  readonly allowed: boolean
  /** How many items each mount's baseline holds. */
  readonly sizes: ReadonlyMap<string, number>
  /** Deletions that were carried out a short while ago, and count as part of the same sweep. */
  readonly recent: ReadonlyMap<string, number>
}

const mostItems = 1000
const smallestGuardedMount = 10

const total = (counts: ReadonlyMap<string, number>): number => [...counts.values()].reduce((a, b) => a + b, 0)

export const heldMounts = (
  pending: ReadonlyMap<string, number>,
  limits: DeletionLimits
): ReadonlySet<string> => {
  if (limits.allowed) return new Set()
  if (total(pending) + total(limits.recent) > mostItems) return new Set(pending.keys())

  const overHalf = [...pending].filter(([mount, count]) => {
    const recent = limits.recent.get(mount) ?? 0
    const size = (limits.sizes.get(mount) ?? 0) + recent
    return size >= smallestGuardedMount && (count + recent) * 2 > size
  })
  return new Set(overHalf.map(([mount]) => mount))
}

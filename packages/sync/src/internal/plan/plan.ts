/**
 * The planner: a pure function from three trees to the steps that can be taken now, in any order. Their
 * outcomes change the trees, and it is asked again until it has no steps left.
 */
import type { Direction } from "../../SyncPair.ts"
import { mountOf, type Side, successorOf } from "../nodes.ts"
import type { Trees } from "../trees.ts"
import { type Action, isBookkeeping, sideWritten, type Verdict, type Wait } from "./actions.ts"
import { breakDeadlocks, type Step } from "./deadlock.ts"
import { decide } from "./decide.ts"
import { isUnshared } from "./deletion.ts"
import { type DeletionLimits, heldMounts } from "./hold.ts"
import { type Item, type Rules, View } from "./view.ts"

export interface Failure {
  readonly what: "upload" | "download" | "move" | "deletion" | "comparison"
  readonly reason: string
  /** The trees were out of date, so a fresh look is likely to mend it. */
  readonly isStale: boolean
  readonly side: Side
}

export interface Limits {
  readonly direction: Direction
  /** By item key. What failed is not planned again. */
  readonly failures: ReadonlyMap<string, Failure>
  /** None while the trees are loaded in part, since deletions can only be counted all together. */
  readonly deletions: DeletionLimits | undefined
  /** Mounts in which the user may still be deleting (R12). */
  readonly settling: ReadonlySet<string>
}

/** Why an item that differs is not being worked on. */
export type Obstacle =
  | Exclude<Verdict, { readonly _tag: "Settled" | "Act" }>
  | { readonly _tag: "Failed"; readonly failure: Failure }
  | { readonly _tag: "Held" | "Settling" | "OtherDirection" | "Later" }

export interface Plan {
  readonly view: View
  readonly steps: ReadonlyArray<Step>
  /** Every other item that is not settled. */
  readonly obstacles: ReadonlyMap<Item, Obstacle>
}

/**
 * A round holds the steps of one phase. The baseline is put right before anything is deleted on its word, and
 * local paths do not shift under a running transfer.
 */
const phases: Record<Action["_tag"], number> = {
  Link: 0,
  Forget: 0,
  Release: 0,
  Hash: 1,
  Compare: 1,
  KeepBoth: 2,
  MoveLocal: 2,
  MoveRemote: 3,
  CreateLocal: 3,
  CreateRemote: 3,
  DeleteLocal: 4,
  DeleteRemote: 4,
  Download: 5,
  Upload: 5
}

const later: Obstacle = { _tag: "Later" }

const isDeletion = ({ local, remote, link }: Item, verdict: Verdict): boolean =>
  link !== undefined &&
  (local === undefined || remote === undefined) &&
  (verdict._tag === "Wait" || (verdict._tag === "Act" && sideWritten(verdict.action) !== undefined))

/** The mount against whose limit deleting the item counts. Moves and revoked shares do not count (R11). */
export const countedMount = (view: View, { link }: Item): string | undefined =>
  link === undefined || successorOf(link) !== undefined || isUnshared(view, link)
    ? undefined
    : mountOf(link.remoteId)

const restraint = (item: Item, side: Side | undefined, limits: Limits): Obstacle | undefined => {
  const failure = limits.failures.get(item.key)
  if (failure !== undefined) return { _tag: "Failed", failure }

  const barred = side !== undefined && limits.direction === (side === "local" ? "upload" : "download")
  return barred ? { _tag: "OtherDirection" } : undefined
}

const holdDeletions = (
  view: View,
  deletions: ReadonlyArray<Item>,
  limits: Limits,
  obstacles: Map<Item, Obstacle>
): void => {
  const pending = new Map<string, number>()
  for (const item of deletions) {
    const mount = countedMount(view, item)
    if (mount !== undefined) pending.set(mount, (pending.get(mount) ?? 0) + 1)
  }

  const held = limits.deletions === undefined ? pending : heldMounts(pending, limits.deletions)
  for (const item of deletions) {
    const mount = countedMount(view, item)
    if (item.remote && limits.settling.has(mountOf(item.remote.id))) obstacles.set(item, { _tag: "Settling" })
    else if (mount !== undefined && held.has(mount)) obstacles.set(item, { _tag: "Held" })
  }
}

/** No two steps of a round take one name, and none moves a folder into one that is itself moving. */
const compatible = (view: View, steps: ReadonlyArray<Step>): ReadonlyArray<Step> => {
  const taken = new Set<string>()
  const moving = new Set<Item>()

  return steps.filter(({ item, action }) => {
    const side = sideWritten(action)
    if (side === undefined || !("to" in action) || action.to === undefined) return true

    const name = `${side}/${action.to.parent}/${view.rules.nameKey(action.to.name)}`
    if (taken.has(name)) return false

    if (action._tag === "MoveLocal" || action._tag === "MoveRemote") {
      for (let at = view.item(side, action.to.parent); at !== undefined; at = view.parent(at, side)) {
        if (moving.has(at)) return false
      }
      moving.add(item)
    }
    taken.add(name)
    return true
  })
}

const firstPhase = (steps: ReadonlyArray<Step>): ReadonlyArray<Step> => {
  const phase = steps.reduce((first, { action }) => Math.min(first, phases[action._tag]), Infinity)
  return steps.filter(({ action }) => phases[action._tag] === phase)
}

export const plan = (trees: Trees, rules: Rules, limits: Limits): Plan => {
  const view = new View(trees, rules)
  const obstacles = new Map<Item, Obstacle>()
  const ready: Array<Step> = []
  const deletions: Array<Item> = []

  for (const item of view.items) {
    const verdict = decide(view, item)
    if (verdict._tag === "Settled") continue

    let restrained: Obstacle | undefined
    if (verdict._tag === "Wait") restrained = restraint(item, verdict.side, limits)
    if (verdict._tag === "Act" && !isBookkeeping(verdict.action)) {
      restrained = restraint(item, sideWritten(verdict.action), limits)
    }

    obstacles.set(item, restrained ?? (verdict._tag === "Act" ? later : verdict))
    if (restrained !== undefined) continue
    if (verdict._tag === "Act") ready.push({ item, action: verdict.action })
    if (isDeletion(item, verdict)) deletions.push(item)
  }
  holdDeletions(view, deletions, limits, obstacles)

  let steps = compatible(view, firstPhase(ready.filter(({ item }) => obstacles.get(item) === later)))
  if (steps.length === 0) {
    const waits = new Map<Item, Wait>()
    for (const [item, obstacle] of obstacles) if (obstacle._tag === "Wait") waits.set(item, obstacle)
    steps = firstPhase(breakDeadlocks(view, waits))
  }

  for (const { item } of steps) obstacles.delete(item)
  return { view, steps, obstacles }
}

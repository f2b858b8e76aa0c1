/** Finds items that wait for each other in a circle, as in a swap of names, and the step that frees them. */
import type { Action, Wait } from "./actions.ts"
import type { Item, View } from "./View.ts"

export interface Step {
  readonly item: Item
  readonly action: Action
}

type Circle = ReadonlyArray<readonly [Item, Wait]>

const circles = (waits: ReadonlyMap<Item, Wait>): ReadonlyArray<Circle> => {
  const found: Array<Circle> = []
  const visited = new Set<Item>()

  for (const start of waits.keys()) {
    const trail: Array<readonly [Item, Wait]> = []
    let at = start
    for (let wait = waits.get(at); wait !== undefined && !visited.has(at); wait = waits.get(at)) {
      visited.add(at)
      trail.push([at, wait])
      at = wait.on
    }

    const entry = trail.findIndex(([item]) => item === at)
    if (entry >= 0) found.push(trail.slice(entry))
  }
  return found
}

const park = (circle: Circle): Step | undefined => {
  const wait = circle.find(([, { because }]) => because === "name")?.[1]
  if (wait === undefined) return undefined

  const { local, remote, link } = wait.on
  if (link && local && wait.side === "local")
    return { item: wait.on, action: { _tag: "MoveLocal", local, link } }
  return link && remote && { item: wait.on, action: { _tag: "MoveRemote", remote, link } }
}

/** Gives up a local move, by recording that it is the remote side that moved. */
const yieldToRemote = (view: View, circle: Circle): Step | undefined => {
  const item = circle.find(([waiting]) => view.sideToMove(waiting) === "remote")?.[0]
  if (item?.link === undefined || item.local === undefined) return undefined

  const link = { ...item.link, localParent: item.local.parent, localName: item.local.name, remoteName: "" }
  return { item, action: { _tag: "Link", link, before: item.link } }
}

export const breakDeadlocks = (view: View, waits: ReadonlyMap<Item, Wait>): ReadonlyArray<Step> =>
  circles(waits).flatMap((circle) => {
    const isKnot = circle.some(([, { because }]) => because === "knot")
    const step = isKnot
      ? (yieldToRemote(view, circle) ?? park(circle))
      : (park(circle) ?? yieldToRemote(view, circle))
    return step === undefined ? [] : [step]
  })

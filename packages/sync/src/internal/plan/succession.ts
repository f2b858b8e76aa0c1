/**
 * Programs save by putting another file in a document's place, and do all sorts of things with the old one. So a
 * place that holds a file before and after is one item that was edited, wherever the old file went.
 */
import { agreedPlace, idOn, type Link, otherSide, type Side, sides } from "../nodes.ts"
import { act, type Verdict } from "./actions.ts"
import { isUnshared } from "./deletion.ts"
import type { Item, View } from "./View.ts"

/** A link with no remote name has given up a move, and its places say nothing. */
export const hasLeft = (view: View, item: Item, side: Side): boolean =>
  item.link !== undefined &&
  item.link.remoteName !== "" &&
  (item[side] === undefined || view.hasMoved(item, side))

/** What has come to the place that the item left. */
const occupant = (view: View, item: Item, side: Side): Item | undefined => {
  if (item.link === undefined || !hasLeft(view, item, side)) return undefined

  const place = agreedPlace(item.link, side)
  return view
    .occupants(side, place)
    .find(
      (other) => other[side]?.name === place.name && (other.link === undefined || hasLeft(view, other, side))
    )
}

const isUnknownOn = (view: View, item: Item, side: Side): boolean =>
  view.unknown({ ...item, [otherSide(side)]: undefined, link: undefined }) !== undefined

/** That, if it is of the item's kind and can be synced. */
export const newcomer = (view: View, item: Item, side: Side): Item | undefined => {
  const { link } = item
  const other = item[otherSide(side)] && occupant(view, item, side)

  // A folder that has lost its link, as by a move into a shortcut, is not the place that it was.
  return link !== undefined &&
    other !== undefined &&
    view.counterpartFolder(other, otherSide(side)) === agreedPlace(link, otherSide(side)).parent &&
    other[side]?.kind === link.kind &&
    other.link?.kind !== "shortcut" &&
    other.local?.standing !== "kept" &&
    !isUnknownOn(view, other, side)
    ? other
    : undefined
}

const swaps = new WeakMap<View, Record<Side, Map<Item, boolean>>>()

const isEdited = ({ local, link }: Item): boolean =>
  local?.kind === "file" && local.hash !== "" && local.hash !== link?.localHash

/** Inodes are reused, so files that were all written anew can seem to have changed places. */
const isRewritten = (view: View, item: Item): boolean => {
  const inner = item.local?.kind === "folder" ? view.agreedChildren("local", item.local.id) : []
  return isEdited(item) || (inner.length > 0 && inner.every((child) => hasLeft(view, child, "local")))
}

/** Items that took each other's places in a circle were only rearranged. One that we parked was in such a circle. */
const isSwapped = (view: View, item: Item, side: Side): boolean => {
  const known = swaps.get(view) ?? { local: new Map<Item, boolean>(), remote: new Map<Item, boolean>() }
  swaps.set(view, known)

  const trail = new Set<Item>()
  let answer: boolean | undefined

  for (let at: Item | undefined = item; answer === undefined; at = at && occupant(view, at, side)) {
    const next: Item | undefined = at
    if (next === undefined) answer = false
    else if (trail.has(next))
      answer = side === "remote" || ![...trail].some((each) => isRewritten(view, each))
    else answer = sides.some((on) => view.isParked(next, on)) || known[side].get(next)
    if (next !== undefined) trail.add(next)
  }

  for (const each of trail) known[side].set(each, answer)
  return answer
}

/** A folder is a new version of another if it has at least half of the names that the other has, or had when synced. */
const resembles = (view: View, item: Item, link: Link, heir: Item, side: Side): boolean => {
  const namesIn = (folder: Item): ReadonlyArray<string | undefined> =>
    folder[side] ? view.children(side, folder[side].id).map((child) => child[side]?.name) : []

  const now = new Set(namesIn(heir))
  const agreed = view
    .agreedChildren(side, idOn(link, side))
    .map((child) => child.link && agreedPlace(child.link, side).name)

  return [agreed, namesIn(item)].some((before) => {
    const shared = before.filter((name) => now.has(name)).length
    return shared > 0 && shared * 2 >= before.length
  })
}

const holdsUnsentWork = (view: View, item: Item): boolean => {
  const { local, link } = item
  if (local === undefined || local.standing !== "normal") return false
  if (local.kind === "file") return link === undefined || isEdited(item)
  return view.children("local", local.id).some((child) => holdsUnsentWork(view, child))
}

/** The newcomer, if it is the item's next version. */
export const heirOf = (view: View, item: Item, side: Side): Item | undefined => {
  const { link } = item
  const heir = newcomer(view, item, side)
  if (link === undefined || heir === undefined || isSwapped(view, item, side)) return undefined

  const other = otherSide(side)
  if (isUnknownOn(view, item, other) || (view.rules.keepRevoked && isUnshared(view, link))) return undefined

  // Where the other side shows the same change, this may be our own work from just before a crash.
  const isMatched = item[side] !== undefined && view.sideToMove(item) === undefined
  const rivals = view.occupants(other, agreedPlace(link, other)).filter((each) => each !== item)
  if (isMatched || (hasLeft(view, item, other) && rivals.length > 0)) return undefined

  const isOutOfSight = item[side] === undefined || isUnknownOn(view, item, side)
  if (link.kind === "shortcut" && item[side] !== undefined) return undefined

  // A provider's ids are sure, so its moves are followed, unless that would carry an edit off into a backup.
  if (side === "remote" && (view.hasMoved(item, "local") || !(isOutOfSight || holdsUnsentWork(view, item))))
    return undefined

  const isPlain = link.kind === "file" || (isOutOfSight && heir.link === undefined)
  return isPlain || resembles(view, item, link, heir, side) ? heir : undefined
}

export const decideSuccession = (view: View, item: Item, link: Link): Verdict | undefined => {
  for (const side of sides) {
    const heir = heirOf(view, item, side)
    if (heir === undefined) continue

    const folders = link.kind === "file" ? [] : [item, heir].flatMap((each) => each.link ?? [])
    const inner = folders.flatMap((folder) => view.agreedChildren(side, idOn(folder, side)))
    return act({ _tag: "Succeed", link, side, heir, inner })
  }

  const { local } = item
  const mustKnowContent = local?.kind === "file" && local.hash === "" && view.unknown(item) === undefined
  return mustKnowContent && sides.some((side) => occupant(view, item, side))
    ? act({ _tag: "Hash", local })
    : undefined
}

/** Decides whether an item that is new or has moved on one side can take the same place on the other. */
import {
  contentOf,
  type Link,
  linkOf,
  type LocalNode,
  otherSide,
  type Place,
  type RemoteNode,
  type Side
} from "../nodes.ts"
import { act, type Action, refused, type Verdict, wait } from "./actions.ts"
import type { Item, View } from "./View.ts"

const collision = refused("another name in its folder differs only in case or Unicode form")

/** Two files that both changed, or that meet for the first time: are they the same, or is it a conflict? */
export const compareOr = (
  view: View,
  { local, remote, link }: { local: LocalNode; remote: RemoteNode; link: Link | undefined },
  whenDifferent: Verdict
): Verdict => {
  const sizesTell =
    remote.fidelity === "exact" &&
    (link === undefined ? !view.rules.rewrites(remote.name) : remote.hash !== "")
  const differ =
    (sizesTell && local.size !== remote.size) ||
    view.trees.differing.get(local.id) === remote.id + contentOf(remote)

  return differ ? whenDifferent : act({ _tag: "Compare", local, remote, link })
}

/** A local and a remote node want one place. Either they are one item, or the local one gives way. */
const meet = (view: View, mine: Item, local: LocalNode, theirs: Item, remote: RemoteNode): Verdict => {
  const giveWay = act({ _tag: "KeepBoth", local, link: undefined })

  if (mine.link !== undefined || theirs.link !== undefined) return giveWay
  if ((local.kind === "file") !== (remote.kind === "file")) return giveWay
  if (local.kind === "file") return compareOr(view, { local, remote, link: undefined }, giveWay)

  // Merging into a shortcut that has just appeared would hand the user's own files to its owner.
  const mayMerge =
    remote.kind !== "shortcut" ||
    view.rules.syncedAt === 0 ||
    local.standing === "kept" ||
    (view.children("local", local.id).length === 0 && !view.trees.partlyLoaded.has(local.id))
  return mayMerge ? act({ _tag: "Link", link: linkOf(local, remote), before: undefined }) : giveWay
}

const preferring = (name: string, side: Side, items: ReadonlyArray<Item>): Item | undefined =>
  items.find((item) => item[side]?.name === name) ?? items[0]

const whenOccupied = (view: View, item: Item, side: Side, occupants: ReadonlyArray<Item>): Verdict => {
  const withRole = (...roles: ReadonlyArray<string>): ReadonlyArray<Item> =>
    occupants.filter((occupant) => roles.includes(view.role(occupant, side)))

  if (withRole("settled").length > 0) return collision

  const [stranger] = withRole("unknown")
  if (stranger !== undefined) {
    const why = view.unknown(stranger)?.why
    const lasts = why === "unsupported" || why === "ignored"
    return lasts ? refused("its name is taken by something that is not synced") : wait(stranger, side)
  }

  const [leaving] = withRole("leaving")
  if (leaving !== undefined) return wait(leaving, side, "name")

  // Only rivals are left. The local one of them decides, so that the matter is decided once.
  const { local } = item
  const rival = preferring(item[otherSide(side)]?.name ?? "", side, occupants)
  if (rival === undefined) return collision
  if (side === "local" || local === undefined || rival.remote === undefined) return wait(rival, side)

  const siblings = view
    .occupants("local", local)
    .filter((sibling) => ["new", "arrived"].includes(view.role(sibling, "local")))
  if (preferring(rival.remote.name, "local", siblings) !== item) return collision

  return meet(view, item, local, rival, rival.remote)
}

/** Moving a folder into its own subtree must wait for a move that takes the target out of it. */
const whenNested = (view: View, item: Item, side: Side, target: Item): Verdict | undefined => {
  const between: Array<Item> = []
  for (let at: Item | undefined = target; at !== item; at = view.parent(at, side)) {
    if (at === undefined || between.includes(at)) return undefined
    between.push(at)
  }

  const sameWay = between.find((folder) => view.sideToMove(folder) === side)
  if (sameWay !== undefined) return wait(sameWay, side)

  const otherWay = between.find((folder) => view.sideToMove(folder) !== undefined)
  return wait(otherWay ?? target, side, "knot")
}

/** Gives `action` for the place on `side` that matches the item's place on the other, once that is free. */
export const place = (view: View, item: Item, side: Side, action: (to: Place) => Action): Verdict => {
  const from = otherSide(side)
  const node = item[from]
  const holder = view.parent(item, from)
  if (node === undefined || holder === undefined) throw new Error("An item was placed that has no place")

  const parent = view.counterpartFolder(item, side)
  const refusal = view.rules.refuses(side, view.trees.path(from, node.id))
  if (parent === undefined)
    return holder.link && refusal !== undefined ? refused(refusal) : wait(holder, side)

  const to = { parent, name: node.name }
  const occupants = view.occupants(side, to).filter((occupant) => occupant !== item)
  if (occupants.length > 0) return whenOccupied(view, item, side, occupants)

  if (refusal !== undefined) return refused(refusal)

  const nested = item.link && item.link.kind !== "file" ? whenNested(view, item, side, holder) : undefined
  return nested ?? act(action(to))
}

/** Decides about a synced item that one side has lost. Nothing else is ever deleted (R7). */
import { contentOf, itemIdOf, type Link, mountOf, otherSide, root, type Side, successorOf } from "../nodes.ts"
import { act, type Verdict, wait } from "./actions.ts"
import { ignored, type Item, uncertain, type View } from "./View.ts"

/** Whether it goes because its share or shortcut has gone, rather than because somebody deleted it. */
export const isUnshared = (view: View, link: Link): boolean =>
  view.isGone(mountOf(link.remoteId)) || (link.kind === "shortcut" && view.isGone(itemIdOf(link.remoteId)))

/** Somebody moved it, or a folder around it, while somebody else deleted it. They meant to keep it. */
const isRescued = (view: View, item: Item, side: Side): boolean => {
  if (item.link === undefined || item[otherSide(side)] !== undefined) return false
  if (item.link.kind !== "shortcut" && view.hasMoved(item, side) && !view.isParked(item, side)) return true

  const parent = view.parent(item, side)
  return parent !== undefined && parent.link?.kind !== "shortcut" && isRescued(view, parent, side)
}

/** What a vault does not show may merely be locked away (M36). */
const isInVault = (view: View, item: Item): boolean => {
  const parent = view.parent(item, "local")
  return parent !== undefined && (parent.remote?.kind === "vault" || isInVault(view, parent))
}

/** Ends the link and deletes nothing. A shortcut's folder is not the user's own, and so is not uploaded. */
export const letGo = ({ local }: Item, link: Link): Verdict =>
  link.kind === "shortcut" && local?.standing === "normal"
    ? act({ _tag: "Release", link, local })
    : act({ _tag: "Forget", link })

/** Whether it will never be copied to the other side, as things stand. */
const isLeftOut = (view: View, item: Item, side: Side): boolean => {
  const why = view.unknown(item)?.why
  if (why !== undefined) return why !== "uncertain" && why !== "unreadable"

  const path = view.trees.path(side, item[side]?.id ?? root)
  return item.link === undefined && view.rules.refuses(otherSide(side), path) !== undefined
}

/** A deleted folder that stands only for the sake of what is left out in it. */
const isRemnant = (view: View, item: Item, side: Side): boolean => {
  const node = item[side]
  const lost = otherSide(side)
  if (node === undefined || item.link?.kind !== "folder" || item[lost] !== undefined) return false

  const children = view.children(side, node.id)
  return (
    children.length > 0 &&
    children.every((child) => isLeftOut(view, child, side) || isRemnant(view, child, side))
  )
}

const isNameWanted = (view: View, item: Item, side: Side): boolean => {
  const parent = view.counterpartFolder(item, otherSide(side))
  return (
    parent !== undefined &&
    view.occupants(otherSide(side), { parent, name: item[side]?.name ?? "" }).length > 0
  )
}

/** A folder goes last, and stays if anything in it does (R8). It comes back only for what can be synced. */
const whenNotEmpty = (view: View, item: Item, link: Link, side: Side): Verdict | undefined => {
  const children = view.children(side, item[side]?.id ?? root)
  const rest = children.filter((child) => !isLeftOut(view, child, side) && !isRemnant(view, child, side))
  const stays = (child: Item): boolean => !["unknown", "leaving"].includes(view.role(child, side))

  if (rest.some(stays)) return letGo(item, link)
  if (rest[0] !== undefined) return wait(rest[0], side)
  if (children.length === 0) return undefined

  // The link is kept, so that the folder goes as soon as it is empty.
  const mayLinger = link.kind === "folder" && !isUnshared(view, link) && !isNameWanted(view, item, side)
  return mayLinger ? { _tag: "Unknown", unknown: ignored } : letGo(item, link)
}

export const decideLost = (view: View, item: Item, link: Link): Verdict => {
  const { local, remote } = item
  const side: Side = local === undefined ? "remote" : "local"
  const forget = act({ _tag: "Forget", link })

  if (remote === undefined && local !== undefined && isInVault(view, item))
    return { _tag: "Unknown", unknown: uncertain }
  if ((view.rules.keepRevoked && isUnshared(view, link)) || isRescued(view, item, side))
    return letGo(item, link)

  if (local !== undefined) {
    const remove = act({ _tag: "DeleteLocal", local, link })
    if (local.kind === "folder") return whenNotEmpty(view, item, link, side) ?? remove
    if (local.hash === "") return act({ _tag: "Hash", local })
    return local.hash === link.localHash ? remove : forget
  }
  if (remote === undefined) return forget

  const remove = act({ _tag: "DeleteRemote", remote, link })
  // Only the link goes, and never the owner's files (R12).
  if (link.kind === "shortcut") return remove
  if (link.kind === "file" && (remote.fidelity === "export" || contentOf(remote) !== link.remoteContent)) {
    return forget
  }

  const successorId = successorOf(link)
  const successor = successorId === undefined ? undefined : view.item("local", successorId)
  const isToBeCopied = successor?.local && !successor.link && view.unknown(successor)?.why !== "ignored"
  const untilCopied = isToBeCopied ? wait(successor, side) : undefined
  return whenNotEmpty(view, item, link, side) ?? untilCopied ?? remove
}

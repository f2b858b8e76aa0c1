/** Decides about a synced item that one side has lost. Nothing else is ever deleted (R7). */
import { contentOf, itemIdOf, type Link, mountOf, otherSide, type Side, successorOf } from "../nodes.ts"
import { act, type Verdict, wait } from "./actions.ts"
import { type Item, uncertain, type View } from "./view.ts"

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

/** The link to a new node of the same name and kind that stands where the lost one stood. */
const relinked = (view: View, item: Item, link: Link, lost: Side): Link | undefined => {
  const survivor = item[otherSide(lost)]
  const parent = view.counterpartFolder(item, lost)
  if (survivor === undefined || parent === undefined || view.hasMoved(item, otherSide(lost))) return undefined

  const { name } = survivor
  const heir = view
    .occupants(lost, { parent, name })
    .find((it) => it[lost]?.name === name && it[lost].kind === link.kind && view.role(it, lost) === "new")

  if (heir?.local) return { ...link, localId: heir.local.id, localParent: parent, localName: name }
  if (heir?.remote) return { ...link, remoteId: heir.remote.id, remoteParent: parent, remoteName: name }
  return undefined
}

/** A folder goes last, and stays if anything in it does (R8). */
const whenNotEmpty = (view: View, id: string, side: Side, stay: Verdict): Verdict | undefined => {
  const children = view.children(side, id)
  const stays = (child: Item): boolean => {
    const why = view.unknown(child)?.why
    return why === undefined
      ? view.role(child, side) !== "leaving"
      : why !== "uncertain" && why !== "unreadable"
  }

  if (children.some(stays)) return stay
  return children[0] && wait(children[0], side)
}

export const decideLost = (view: View, item: Item, link: Link): Verdict => {
  const { local, remote } = item
  const side: Side = local === undefined ? "remote" : "local"
  const forget = act({ _tag: "Forget", link })
  const stay =
    link.kind === "shortcut" && local !== undefined ? act({ _tag: "Release", link, local }) : forget

  if (remote === undefined && local !== undefined && isInVault(view, item))
    return { _tag: "Unknown", unknown: uncertain }
  if (view.rules.keepRevoked && isUnshared(view, link)) return stay
  if (isRescued(view, item, side)) return stay

  const heirLink = relinked(view, item, link, otherSide(side))
  if (heirLink !== undefined) return act({ _tag: "Link", link: heirLink, before: link })

  if (local !== undefined) {
    const remove = act({ _tag: "DeleteLocal", local, link })
    if (local.kind === "folder") return whenNotEmpty(view, local.id, side, stay) ?? remove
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
  const untilCopied = successor?.local && !successor.link ? wait(successor, side) : undefined
  return whenNotEmpty(view, remote.id, side, stay) ?? untilCopied ?? remove
}

/** The next thing to do for one item, given how its two sides differ from the baseline. */
import {
  contentOf,
  detached,
  type Link,
  type LocalNode,
  mountOf,
  placed,
  type RemoteNode,
  root,
  topOf
} from "../nodes.ts"
import { act, refused, settled, type Verdict } from "./actions.ts"
import { decideLost, letGo } from "./deletion.ts"
import { compareOr, place } from "./placement.ts"
import { decideSuccession } from "./succession.ts"
import type { Item, View } from "./View.ts"

interface Linked {
  readonly local: LocalNode
  readonly remote: RemoteNode
  readonly link: Link
}

const decideNewLocal = (view: View, item: Item, local: LocalNode): Verdict => {
  const verdict = place(view, item, "remote", (to) =>
    local.kind === "file"
      ? { _tag: "Upload", local, to, over: undefined }
      : { _tag: "CreateRemote", local, to }
  )

  const isJoining = verdict._tag === "Act" && verdict.action._tag !== "CreateRemote"
  if (local.standing !== "kept" || isJoining) return verdict

  const reason = "its shortcut is gone; move or rename the folder to upload what is left in it"
  return { _tag: "Unknown", unknown: { why: "unsupported", reason } }
}

const decideNewRemote = (view: View, item: Item, remote: RemoteNode): Verdict =>
  place(view, item, "local", (to) =>
    remote.kind === "file"
      ? { _tag: "Download", remote, to, over: undefined }
      : { _tag: "CreateLocal", remote, to }
  )

/** A move across a mount's edge is a copy, followed by a deletion. */
const decideCrossing = ({ remote, link }: Linked): Verdict => {
  if (link.kind === "shortcut") return refused("a shortcut cannot be moved into another shortcut")

  // Our copy is not the original (M47, G79), so the original stays.
  if (remote.fidelity !== "exact") return act({ _tag: "Forget", link })
  return act({ _tag: "Link", link: detached(link, "local"), before: link })
}

const decidePlace = (view: View, item: Item, { local, remote, link }: Linked): Verdict => {
  const side = view.sideToMove(item)
  if (side === "local") return place(view, item, side, (to) => ({ _tag: "MoveLocal", local, link, to }))
  if (side === "remote") return place(view, item, side, (to) => ({ _tag: "MoveRemote", remote, link, to }))

  const isRecorded =
    !view.hasMoved(item, "remote") && !view.hasMoved(item, "local") && local.identity === link.identity
  return isRecorded ? settled : act({ _tag: "Link", link: placed(link, local, remote), before: link })
}

const decideContent = (view: View, linked: Linked): Verdict => {
  const { local, remote, link } = linked
  if (local.kind !== "file") return settled
  if (local.hash === "") return act({ _tag: "Hash", local })

  const changedThere = contentOf(remote) !== link.remoteContent
  if (local.hash === link.localHash) {
    // A provider's hash can be weak (M52), so a new time under an old hash is worth a look too.
    const isDue = changedThere || remote.modifiedAt !== link.remoteModifiedAt
    return isDue ? act({ _tag: "Download", remote, to: local, over: { local, link } }) : settled
  }

  const keepBoth = act({ _tag: "KeepBoth", local, link })
  if (changedThere) return compareOr(view, linked, keepBoth)
  if (remote.fidelity === "export") return keepBoth
  return act({ _tag: "Upload", local, to: remote, over: { remote, link } })
}

/** Whether the user removed the folder of the shortcut that the item belongs to. */
const isUnmounted = (view: View, link: Link): boolean => {
  const mount = mountOf(link.remoteId)
  return mount !== root && !view.isGone(mount) && view.item("remote", topOf(mount))?.local === undefined
}

export const decide = (view: View, item: Item): Verdict => {
  const { local, remote, link } = item

  // This comes before all else: a link left behind could later pass for the deletion of an owner's file (R12).
  if (link !== undefined && isUnmounted(view, link)) return act({ _tag: "Forget", link })

  const succession = link && decideSuccession(view, item, link)
  if (succession !== undefined) return succession

  // Nothing is deleted, and the name that it had syncs like any other.
  if (link !== undefined && view.leavesPair(item)) return letGo(item, link)

  const unknown = view.unknown(item)
  if (unknown !== undefined) return { _tag: "Unknown", unknown }

  if (link === undefined) {
    if (local !== undefined) return decideNewLocal(view, item, local)
    return remote === undefined ? settled : decideNewRemote(view, item, remote)
  }
  if (local === undefined || remote === undefined) return decideLost(view, item, link)

  const linked = { local, remote, link }
  if (view.isCrossing(item)) return decideCrossing(linked)

  // Edits flow even while a move cannot.
  const forPlace = decidePlace(view, item, linked)
  if (forPlace._tag === "Act") return forPlace
  const forContent = decideContent(view, linked)
  return forContent._tag === "Settled" ? forPlace : forContent
}

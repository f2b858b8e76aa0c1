/** Takes a step in the trees alone, as if it had succeeded. This is all that a dry run does. */
import { blankRemoteNode } from "./mounts.ts"
import { conflictName, parkingName } from "./names.ts"
import {
  itemIdOf,
  type LocalNode,
  localNode,
  mountOf,
  newLocalId,
  type Place,
  remoteId,
  type RemoteNode
} from "./nodes.ts"
import * as outcomes from "./outcomes.ts"
import type { Operation } from "./plan/actions.ts"
import type { Trees } from "./Trees.ts"

export type Write = Exclude<Operation, { readonly _tag: "Hash" | "Compare" }>

/** The mount that holds what is made in this remote folder. */
export const mountWithin = (trees: Trees, folder: string): string =>
  trees.remote.get(folder)?.kind === "shortcut" ? itemIdOf(folder) : mountOf(folder)

const parked = ({ parent, name }: Place): Place => ({ parent, name: parkingName(name, "00000000") })

const copyHere = (id: string, to: Place, remote: RemoteNode): LocalNode => ({
  ...localNode(id, to.parent, { kind: "folder", name: to.name, identity: id }),
  ...(remote.kind === "file" && { kind: "file", size: remote.size, hash: remote.hash || "unknown" })
})

const copyThere = (id: string, { parent, name }: Place, { kind, size, hash }: LocalNode): RemoteNode => ({
  ...blankRemoteNode,
  id,
  parent,
  name,
  kind,
  size,
  hash
})

export const rehearse = (trees: Trees, action: Write, now: number): void => {
  if (action._tag === "KeepBoth" || action._tag === "MoveLocal") {
    trees.unmoved.set(action.local.id, trees.pathToRead(action.local))
  }

  switch (action._tag) {
    case "KeepBoth": {
      const { local, link } = action
      if (link !== undefined) trees.dropLink(link)
      return trees.putLocal({ ...local, name: conflictName(local.name, local.kind === "file", now, 1) })
    }
    case "MoveLocal":
      return outcomes.movedLocal(trees, action, { ...action.local, ...(action.to ?? parked(action.local)) })
    case "MoveRemote":
      return outcomes.movedRemote(trees, action, {
        ...action.remote,
        ...(action.to ?? parked(action.remote))
      })
    case "DeleteLocal":
      return outcomes.deletedLocal(trees, action)
    case "DeleteRemote":
      return outcomes.deletedRemote(trees, action, now)
    case "CreateLocal":
    case "Download": {
      const over = action._tag === "Download" ? action.over : undefined
      const local = copyHere(over?.local.id ?? newLocalId(), action.to, action.remote)
      return outcomes.agreed(trees, local, action.remote, over?.link)
    }
    case "CreateRemote":
    case "Upload": {
      const over = action._tag === "Upload" ? action.over : undefined
      const id = over?.remote.id ?? remoteId(mountWithin(trees, action.to.parent), newLocalId())
      const local =
        action._tag === "Upload" ? { ...action.local, hash: action.local.hash || "unknown" } : action.local
      return outcomes.agreed(trees, local, copyThere(id, action.to, local), over?.link)
    }
  }
}

/** The steps that make folders, move, and delete. */
import { RemoteError } from "@moorings/domain/RemoteDrive"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { randomBytes } from "node:crypto"
import { refIn } from "../mounts.ts"
import { conflictName, parkingName } from "../names.ts"
import { type LocalNode, localNode, newLocalId, type Place, remoteId, type RemoteNode } from "../nodes.ts"
import * as outcomes from "../outcomes.ts"
import type { Named } from "../plan/actions.ts"
import {
  claimingName,
  ifUnchanged,
  localPath,
  mountAt,
  mountHolding,
  refOf,
  type Work,
  type Working,
  written
} from "./work.ts"

const parked = ({ parent, name }: Place): Place => ({
  parent,
  name: parkingName(name, randomBytes(4).toString("hex"))
})

const relocate = (work: Work, local: LocalNode, to: Place): Working<LocalNode> =>
  Effect.map(
    work.session.pair.replica.move(localPath(work, local), localPath(work, to), local.identity),
    // A move can change the stamp, and so hide an edit. The hash is then taken again.
    (entry) =>
      localNode(
        local.id,
        to.parent,
        entry,
        entry.kind === "file" && entry.stamp === local.stamp ? local.hash : ""
      )
  )

export const moveLocal = (work: Work, action: Named<"MoveLocal">): Working<void> =>
  Effect.map(relocate(work, action.local, action.to ?? parked(action.local)), (moved) =>
    outcomes.movedLocal(work.trees, action, moved)
  )

export const keepBoth = (
  work: Work,
  { local, link }: Named<"KeepBoth">,
  commit: Working<void>
): Working<void> =>
  Effect.gen(function* () {
    const { trees, session } = work
    const now = yield* Clock.currentTimeMillis

    let to: Place
    let attempt = 0
    do to = { parent: local.parent, name: conflictName(local.name, local.kind === "file", now, ++attempt) }
    while (Option.isSome(yield* session.pair.replica.stat(localPath(work, to))))

    // This commits first, so that after a crash the new name cannot pass for the user's own rename.
    if (link !== undefined) trees.dropLink(link)
    trees.edits.conflicts.push({ localId: local.id, name: local.name, copyName: to.name, foundAt: now })
    yield* commit

    trees.putLocal(yield* relocate(work, local, to))
  })

export const moveRemote = (work: Work, action: Named<"MoveRemote">): Working<void> =>
  Effect.gen(function* () {
    const { remote } = action
    const to = action.to ?? parked(remote)
    const mount = mountHolding(work, remote)
    const parentId = refIn(mount, to.parent).id

    const move = ifUnchanged(work, remote, (version) =>
      // A folder's version follows its contents, so it says nothing about where the folder is.
      work.session.pair.remote.move(refOf(work, remote), {
        parentId,
        name: to.name,
        ifVersion: remote.kind === "file" ? version : undefined
      })
    )
    const moved = yield* written(mount, yield* claimingName(work, to, move))
    outcomes.movedRemote(
      work.trees,
      action,
      remote.kind === "file"
        ? moved
        : { ...remote, ...to, version: moved.version, aheadSince: moved.aheadSince }
    )
  })

export const createLocal = (work: Work, { remote, to }: Named<"CreateLocal">): Working<void> =>
  Effect.map(work.session.pair.replica.createFolder(localPath(work, to), refOf(work, remote)), (entry) =>
    outcomes.agreed(work.trees, localNode(newLocalId(), to.parent, entry), remote, undefined)
  )

export const createRemote = (work: Work, { local, to }: Named<"CreateRemote">): Working<void> =>
  Effect.gen(function* () {
    const mount = mountAt(work, to)
    const folder = yield* claimingName(
      work,
      to,
      work.session.pair.remote.createFolder(refIn(mount, to.parent), to.name)
    )
    outcomes.agreed(work.trees, local, yield* written(mount, folder), undefined)
  })

export const deleteLocal = (work: Work, action: Named<"DeleteLocal">): Working<void> => {
  const { replica } = work.session.pair
  const path = localPath(work, action.local)
  const remove =
    action.local.kind === "file" ? replica.trash(path, action.link.localHash) : replica.removeFolder(path)

  return Effect.map(remove, () => outcomes.deletedLocal(work.trees, action))
}

/** R8: deleting a folder would take along whatever the feed has not told us about yet. */
const ensureEmpty = (work: Work, folder: RemoteNode): Working<void> =>
  Effect.gen(function* () {
    const { pair, suspects } = work.session
    const { mountId, scopeDrive } = mountHolding(work, folder)

    const listed = yield* pair.remote.children(refOf(work, folder))
    const stored = yield* work.session.store.remote.having("parent", [folder.id])
    const deleted = new Set(stored.filter(({ kind }) => kind === "deleted").map(({ id }) => id))

    // The listing can trail our own deletions.
    const left = yield* Effect.filter(listed, ({ id }) =>
      deleted.has(remoteId(mountId, id))
        ? Effect.map(pair.remote.stat({ driveId: scopeDrive, id }), Option.isSome)
        : Effect.succeed(true)
    )
    for (const { id } of left) suspects.set(remoteId(mountId, id), "changed")
    if (left.length > 0) return yield* new RemoteError({ kind: "changed", detail: "the folder is not empty" })
  })

export const deleteRemote = (work: Work, action: Named<"DeleteRemote">): Working<void> =>
  Effect.gen(function* () {
    const { remote: node } = action
    const { remote } = work.session.pair

    if (node.kind === "file") {
      yield* ifUnchanged(work, node, (version) => remote.remove(refOf(work, node), version))
    } else {
      if (node.kind !== "shortcut") yield* ensureEmpty(work, node)
      yield* remote.remove(refOf(work, node), undefined)
    }
    outcomes.deletedRemote(work.trees, action, Math.max(yield* Clock.currentTimeMillis, 1))
  })

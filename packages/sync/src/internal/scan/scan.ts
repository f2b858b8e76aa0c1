/** Brings the replica's tree up to date. It commits all that it found together with the replica's cursor. */
import type { Changes, Path, ReplicaError } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import { itemIdOf, mountOf, placeKey } from "../nodes.ts"
import type { Settling } from "../plan/Settling.ts"
import type { CommitError, Session } from "../Session.ts"
import { lineage, type PairState, type Store } from "../store/Store.ts"
import type { Stored } from "../store/Table.ts"
import { identifyFiles, identifyFolders } from "./identify.ts"
import { type Focus, Walk } from "./Walk.ts"

export interface Scanned {
  readonly state: PairState
  readonly hasChanges: boolean
  /** Where the user or a program may not be done yet. */
  readonly stirred: Settling
}

const focusOn = (paths: Iterable<Path>): Focus | undefined => {
  const top: Focus = new Map()

  for (const path of paths) {
    if (path.length === 0) return undefined
    let level = top
    for (const name of path) {
      const below: Focus = level.get(name) ?? new Map()
      level.set(name, below)
      level = below
    }
  }
  return top
}

const touchedPaths = (
  store: Store,
  touched: Exclude<Changes["touched"], string>
): Stored<ReadonlyArray<Path>> =>
  Effect.gen(function* () {
    const paths = touched.flatMap((change) => ("path" in change ? [change.path] : []))
    const identities = touched.flatMap((change) => ("identity" in change ? [change.identity] : []))

    // Nothing announces that a folder can be read again.
    const unreadable = yield* store.local.where("AND standing = 'unreadable'")

    for (const node of [...unreadable, ...(yield* store.local.having("identity", identities))]) {
      paths.push((yield* lineage(store.local, node)).map(({ name }) => name))
    }
    return paths
  })

/** A shortcut's folder with none of its contents left is another folder, and says nothing about the owner's (R12). */
const unlinkReplacedMounts = (store: Store, walk: Walk, shifted: ReadonlyArray<string>): Stored<void> =>
  Effect.gen(function* () {
    const emptied = shifted.filter((id) => !walk.intact.has(id))

    for (const { kind, remoteId } of yield* store.links.having("local_id", emptied)) {
      if (kind !== "shortcut") continue
      for (const link of yield* store.links.where("AND mount_id = ?", [itemIdOf(remoteId)]))
        walk.edits.unlink(link)
    }
  })

export const scan = (
  session: Session,
  state: PairState,
  options: { readonly everything: boolean }
): Effect.Effect<Scanned, ReplicaError | CommitError> =>
  Effect.gen(function* () {
    const { store, pair } = session
    const { cursor = "", touched } = yield* pair.replica.changes(state.replicaCursor || undefined)
    const suspected = session.touched.splice(0)

    const isFull = options.everything || state.replicaCursor === "" || touched === "everything"
    const focus = isFull ? undefined : focusOn([...suspected, ...(yield* touchedPaths(store, touched))])

    const walk = new Walk(session, focus)
    const shifted = yield* identifyFolders(session, walk)
    yield* identifyFiles(session, walk, focus !== undefined)
    yield* unlinkReplacedMounts(store, walk, shifted)

    const { edits, departed, vacated, aged } = walk
    for (const [id, node] of departed) {
      vacated.add(placeKey(node))
      edits.local.set(id, undefined)
      edits.dirty.local.set(id, true)
    }
    const lostLinks = yield* store.links.having("local_id", [...departed.keys(), ...aged])

    const next = { ...state, replicaCursor: cursor }
    if (!edits.isEmpty || cursor !== state.replicaCursor) {
      yield* session.commit(Effect.zipRight(store.save(edits), store.state.put([next])))
    }
    return {
      state: next,
      hasChanges: !edits.isEmpty,
      stirred: { mounts: new Set(lostLinks.map((link) => mountOf(link.remoteId))), places: vacated }
    }
  })

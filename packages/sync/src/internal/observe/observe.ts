/** Observes the pair's root and then each of its shortcuts, and says what can be relied on in each. */
import { RemoteError } from "@moorings/domain/RemoteDrive"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type MountState, refIn } from "../mounts.ts"
import { itemIdOf, type RemoteNode, root, topOf } from "../nodes.ts"
import { type MountStatus, vault } from "../plan/View.ts"
import type { Session } from "../Session.ts"
import { descendants, lineage } from "../store/Store.ts"
import { Edits } from "../Trees.ts"
import type { Observing } from "./confirm.ts"
import { observeMount, removeNodes } from "./observeMount.ts"

const day = 24 * 60 * 60_000
const proofMillis = 10 * 60_000
const shortcutsAtOnce = 4

const newMount = (
  where: Pick<MountState, "mountId" | "driveId" | "scopeId" | "scopeDrive" | "rootId">
): MountState => ({
  ...where,
  token: "",
  state: "live",
  listedAt: 0,
  missedAt: 0,
  updatedAt: 0
})

/** Feeds have been known to lose deletions, so each mount is also listed in full once a day (M25). */
const refresh = (session: Session, mount: MountState): Observing<MountStatus> =>
  Effect.gen(function* () {
    let state = yield* observeMount(session, mount)
    if (state.updatedAt - state.listedAt > day) state = yield* observeMount(session, { ...state, token: "" })

    session.mounts.set(state.mountId, state)
    return "live" as const
  })

const record = (session: Session, state: MountState, edits = new Edits()): Observing<void> => {
  session.mounts.set(state.mountId, state)
  edits.mounts.set(state.mountId, state)
  return session.commit(session.store.save(edits))
}

const isDenial = (error: RemoteError): boolean => error.kind === "not_found" || error.kind === "forbidden"

/** A share is gone once its own folder has been refused in two runs, ten minutes apart (M31, M35). */
const diagnose = (session: Session, mount: MountState, error: RemoteError): Observing<MountStatus> =>
  Effect.gen(function* () {
    const now = yield* Clock.currentTimeMillis
    const unreadable: MountStatus = { why: "unreadable", reason: error.detail }

    if (error.kind === "unreadable" && mount.mountId !== root) {
      yield* record(session, { ...mount, state: "vault", updatedAt: now })
      return vault
    }
    if (mount.state === "gone") return "gone"
    if (!isDenial(error)) return unreadable

    const answer = yield* session.pair.remote.stat(refIn(mount, topOf(mount.mountId))).pipe(
      Effect.map(Option.match({ onNone: () => "denied", onSome: () => "readable" })),
      Effect.catchTag("RemoteError", (failure) => Effect.succeed(isDenial(failure) ? "denied" : "unknown"))
    )
    if (answer === "readable") yield* record(session, { ...mount, missedAt: 0 })
    if (answer !== "denied") return unreadable

    if (mount.missedAt === 0) yield* record(session, { ...mount, missedAt: now })
    if (mount.missedAt === 0 || now - mount.missedAt < proofMillis) {
      return {
        why: "unreadable",
        reason: "it may no longer be shared with you; nothing is deleted until that is sure"
      }
    }

    const edits = new Edits()
    removeNodes(edits, yield* descendants(session.store.remote, [topOf(mount.mountId)]))
    edits.dirty.remote.set(topOf(mount.mountId), true)
    yield* record(session, { ...mount, state: "gone", token: "", updatedAt: now }, edits)
    return "gone"
  })

const observeShare = (session: Session, mount: MountState): Observing<MountStatus> =>
  refresh(session, mount).pipe(
    Effect.catchTag("RemoteError", (error) =>
      diagnose(session, session.mounts.get(mount.mountId) ?? mount, error)
    )
  )

const observeShortcut = (session: Session, home: MountState, shortcut: RemoteNode): Observing<MountStatus> =>
  Effect.gen(function* () {
    const { targetDrive, targetId } = shortcut
    const line = yield* lineage(session.store.remote, shortcut)

    if (
      session.ignores(
        line.map(({ name }) => name),
        true
      )
    )
      return { why: "ignored", reason: "ignored" }
    if (targetDrive === home.scopeDrive && line.some(({ parent }) => refIn(home, parent).id === targetId)) {
      return { why: "unsupported", reason: "a shortcut to a folder that holds it" }
    }

    const mountId = itemIdOf(shortcut.id)
    const mount =
      session.mounts.get(mountId) ??
      newMount({
        mountId,
        driveId: home.driveId,
        scopeId: targetId,
        scopeDrive: targetDrive,
        rootId: targetId
      })
    if (mount.scopeDrive !== targetDrive || mount.rootId !== targetId) {
      return { why: "unreadable", reason: "the shortcut now leads elsewhere; remove it and add it again" }
    }

    const now = yield* Clock.currentTimeMillis
    const isKnownVault = mount.state === "vault" && mount.listedAt === 0 && now - mount.updatedAt < day
    return isKnownVault ? vault : yield* observeShare(session, mount)
  })

const findRoot = ({ pair }: Session): Observing<MountState> =>
  Effect.map(pair.remote.mount(pair.remotePath || undefined), ({ root: { driveId, id }, scopeId }) =>
    newMount({ mountId: root, driveId, scopeId, scopeDrive: driveId, rootId: id })
  )

/** A provider's "not found" does not say that it is the folder named in the settings that is missing. */
const namingPath = <A>({ pair }: Session, observing: Observing<A>): Observing<A> =>
  Effect.mapError(observing, (error) =>
    pair.remotePath && error._tag === "RemoteError" && error.kind === "not_found"
      ? new RemoteError({
          kind: "not_found",
          detail: `the remote folder "${pair.remotePath}" was not found, so nothing was changed. Check remote_path`
        })
      : error
  )

/** Fails if the root cannot be observed, since then nothing can be planned. */
export const observe = (session: Session): Observing<void> =>
  Effect.gen(function* () {
    const { store, mounts, statuses } = session
    statuses.clear()
    mounts.clear()
    for (const mount of yield* store.mounts.where()) mounts.set(mount.mountId, mount)

    const home = mounts.get(root) ?? (yield* namingPath(session, findRoot(session)))
    const status = yield* session.pair.isShare === true
      ? observeShare(session, home)
      : namingPath(session, refresh(session, home))
    if (typeof status !== "string")
      return yield* new RemoteError({ kind: "unavailable", detail: status.reason })

    const shortcuts = yield* store.remote.where("AND notable = 1 AND kind = 'shortcut'")
    yield* Effect.forEach(
      shortcuts,
      (shortcut) =>
        Effect.map(observeShortcut(session, home, shortcut), (found) =>
          statuses.set(itemIdOf(shortcut.id), found)
        ),
      { concurrency: shortcutsAtOnce, discard: true }
    )

    // A shortcut that cannot be relied on is reported in every run, though it has not changed.
    const edits = new Edits()
    for (const [mount, found] of statuses) if (found !== "live") edits.dirty.remote.set(topOf(mount), true)
    if (!edits.isEmpty) yield* session.commit(store.save(edits))

    statuses.set(root, status)
  })

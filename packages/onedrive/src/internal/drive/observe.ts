/** What changed in a mount: by delta where Graph offers it, and by a walk where it does not (M19–M25, M32). */
import {
  type KnownItems,
  type Mount,
  type Observation,
  type RemoteChange,
  RemoteError,
  type RemoteItem
} from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { type DriveItem, driveRoute, itemRoute, ListedItem, normalItemId } from "../DriveItem.ts"
import type { Graph, GraphFailure } from "@moorings/microsoft/restricted/Graph"
import * as Paging from "@moorings/microsoft/restricted/Paging"
import {
  hasStatus,
  isPassing,
  isSealed,
  type Refusal,
  refusedWith
} from "@moorings/microsoft/restricted/Refusal"
import * as Items from "./Items.ts"
import * as Walk from "./Walk.ts"

type Observations = Stream.Stream<Observation, GraphFailure>

const page = (changes: ReadonlyArray<RemoteChange>): Observation => ({ _tag: "Page", changes })

/** Listings trail writes and drop shortcuts (M20, M25, M31), so what one lacks is never taken on its word. */
const listing = (expiry?: Refusal): Observation => ({
  _tag: "Listing",
  missing: expiry?.codes.some((code) => /UploadDifferences$/i.test(code)) ? "lost" : "unconfirmed"
})

const isPartial = (entry: DriveItem): boolean => !entry.deleted && (!entry.name || !entry.parentReference?.id)

/** M23: a live entry can lack its name or its parent. If the item has gone since, a later entry says so. */
const complete = (
  graph: Graph,
  driveId: string,
  entries: ReadonlyArray<DriveItem>
): Effect.Effect<ReadonlyArray<DriveItem>, GraphFailure> => {
  const whole = (entry: DriveItem): Effect.Effect<ReadonlyArray<DriveItem>, GraphFailure> =>
    isPartial(entry)
      ? Paging.despiteFalse404(Items.read(graph, { driveId, id: entry.id })).pipe(
          Effect.map((item) => (isPartial(item) ? [] : [item])),
          Effect.catchIf(refusedWith(403, 404), () => Effect.succeed([]))
        )
      : Effect.succeed([entry])

  return entries.some(isPartial)
    ? Effect.map(Effect.forEach(entries, whole, { concurrency: 8 }), (found) => found.flat())
    : Effect.succeed(entries)
}

const toChanges = (
  graph: Graph,
  known: KnownItems,
  entries: ReadonlyArray<DriveItem>
): Effect.Effect<ReadonlyArray<RemoteChange>, GraphFailure> =>
  Effect.gen(function* () {
    const changes = entries.map((entry): RemoteChange =>
      entry.deleted ? { kind: "deleted", id: normalItemId(entry.id) } : Items.toRemoteItem(entry)
    )

    for (const [index, change] of changes.entries()) {
      if (change.kind !== "shortcut") continue
      const [before] = yield* known.get([change.id])
      if (before?.kind !== "shortcut") changes[index] = yield* Items.unmaskVault(graph, change)
    }
    return changes
  })

/**
 * A folder that is moved into a mount, or restored, arrives without its contents (M22). This finds the folders
 * that are new to us and have more children than the feed has named.
 */
const trackArrivals = (
  known: KnownItems
): {
  readonly note: (entries: ReadonlyArray<DriveItem>) => Effect.Effect<void>
  readonly incomplete: () => ReadonlyArray<RemoteItem>
} => {
  const arrivals = new Map<string, DriveItem>()
  const parents = new Map<string, string>()

  const note = (entries: ReadonlyArray<DriveItem>): Effect.Effect<void> =>
    Effect.gen(function* () {
      const folders = new Map<string, DriveItem>()
      for (const entry of entries) {
        const id = normalItemId(entry.id)
        if (entry.deleted) {
          for (const map of [arrivals, folders, parents]) map.delete(id)
          continue
        }

        parents.set(id, normalItemId(entry.parentReference?.id ?? ""))
        if (entry.folder) folders.set(id, entry)
      }

      for (const item of folders.size > 0 ? yield* known.get([...folders.keys()]) : []) {
        if (!arrivals.has(item.id)) folders.delete(item.id)
      }
      for (const [id, entry] of folders) arrivals.set(id, entry)
    })

  const incomplete = (): ReadonlyArray<RemoteItem> => {
    const named = new Map<string, number>()
    for (const parent of parents.values()) named.set(parent, (named.get(parent) ?? 0) + 1)

    return [...arrivals]
      .filter(([id, entry]) => (entry.folder?.childCount ?? Infinity) > (named.get(id) ?? 0))
      .map(([, entry]) => Items.toRemoteItem(entry))
  }

  return { note, incomplete }
}

const endedEarly = (): RemoteError =>
  new RemoteError({ kind: "unavailable", detail: "OneDrive's list of changes ended early" })

/** M32: folder delta can report the owner's whole drive, whose other folders are not ours to walk. */
const within = (
  mount: Mount,
  known: KnownItems,
  folders: ReadonlyArray<RemoteItem>
): Effect.Effect<ReadonlyArray<RemoteItem>> =>
  Effect.filter(folders, (folder) =>
    Effect.gen(function* () {
      const visited = new Set<string>()
      let ancestor: string | undefined = folder.parentId

      while (ancestor !== undefined && ancestor !== mount.root.id && !visited.has(ancestor)) {
        visited.add(ancestor)
        const found: ReadonlyArray<RemoteItem> = yield* known.get([ancestor])
        ancestor = found[0]?.parentId
      }
      return mount.scopeId === "" || ancestor === mount.root.id
    })
  )

/** Reads the feed to its end. `opening` is emitted once Graph has answered, and marks a full listing. */
const delta = (
  graph: Graph,
  mount: Mount,
  known: KnownItems,
  from: string,
  opening?: Observation
): Observations =>
  Stream.suspend(() => {
    const { driveId } = mount.root
    const arrivals = trackArrivals(known)
    const request = { url: from, headers: Items.showShortcuts, units: opening ? 2 : 1 }
    let unsent = opening ? [opening] : []
    let sawEntries = opening !== undefined
    let deltaLink: string | null | undefined

    const read = (reply: Paging.Page<DriveItem>): Effect.Effect<ReadonlyArray<Observation>, GraphFailure> =>
      Effect.gen(function* () {
        const below = reply.value.filter((entry) => !entry.root && normalItemId(entry.id) !== mount.root.id)
        const entries = yield* complete(graph, driveId, below)
        if (!opening) yield* arrivals.note(entries)

        const changes = yield* toChanges(graph, known, entries)
        const observations = changes.length > 0 ? [...unsent, page(changes)] : unsent

        unsent = []
        sawEntries ||= reply.value.length > 0
        deltaLink = reply["@odata.deltaLink"]
        return observations
      })

    const finish = Stream.suspend((): Observations => {
      if (!deltaLink) return Stream.fail(endedEarly())

      // M25: after an empty reply the old link stays, since the new one can lie beyond changes not yet shown.
      const cursor = sawEntries ? deltaLink : from
      return Stream.flatMap(within(mount, known, arrivals.incomplete()), (folders) =>
        Walk.descendants(graph, driveId, folders)
      ).pipe(Stream.map(page), Stream.concat(Stream.make({ _tag: "Done", cursor } as const)))
    })

    return Paging.pages(graph, ListedItem, request).pipe(Stream.mapConcatEffect(read), Stream.concat(finish))
  })

const walked = (graph: Graph, mount: Mount, opening: Observation): Observations =>
  Walk.walk(graph, mount.root).pipe(
    Stream.zipWithIndex,
    Stream.mapConcat(([items, index]) => (index === 0 ? [opening, page(items)] : [page(items)])),
    Stream.concat(Stream.make({ _tag: "Done", cursor: undefined } as const))
  )

export const observe = (
  graph: Graph,
  mount: Mount,
  cursor: string | undefined,
  known: KnownItems
): Observations => {
  const isWholeDrive = mount.scopeId === ""
  const route = isWholeDrive ? `${driveRoute(mount.root.driveId)}/root` : itemRoute(mount.root)

  // M33, and M70 for a whole drive in a national cloud.
  const lacksDelta = (error: GraphFailure): boolean =>
    !isSealed(error) &&
    !isPassing(error) &&
    (isWholeDrive ? hasStatus(405, 501) : hasStatus(400, 403, 404, 405, 501))(error)

  const list = (expiry?: Refusal, restarts = 0): Observations =>
    Stream.catchAll(delta(graph, mount, known, `${route}/delta?$top=1000`, listing(expiry)), (error) => {
      if (hasStatus(410)(error) && restarts < 2) return list(expiry ?? error, restarts + 1)
      return lacksDelta(error) ? walked(graph, mount, listing(expiry)) : Stream.fail(error)
    })

  if (cursor === undefined || !graph.isGraph(cursor)) return list()

  return Stream.catchAll(delta(graph, mount, known, cursor), (error) => {
    if (hasStatus(410)(error)) return list(error)

    // M72: a cursor is given up only for a reason that Graph names, and outlasts an outage.
    const isUseless =
      hasStatus(405, 501)(error) || (isWholeDrive ? refusedWith(400) : refusedWith(400, 403, 404))(error)
    return isUseless ? list() : Stream.fail(error)
  })
}

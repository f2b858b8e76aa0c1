/** What syncing has left behind: each pair's status, its conflicts and its trash. None of it asks a provider. */
import type { Actor } from "@moorings/domain/Actor"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { ReplicaError } from "@moorings/domain/Replica"
import * as LocalTrash from "@moorings/sync/restricted/LocalTrash"
import type { Pair } from "@moorings/sync/restricted/Pair"
import type { ConflictNotFound } from "@moorings/sync/Sync"
import type { Conflict, SyncStatus } from "@moorings/sync/SyncReport"
import * as Effect from "effect/Effect"
import * as path from "node:path"
import type { DriveConflict, DriveName, DriveStatus, TrashedFile } from "../../DriveResults.ts"
import type { StorageFolderError } from "../StorageFolders.ts"
import { withEngine } from "./PairState.ts"
import * as Places from "./Places.ts"
import { describe, nameOf, select, type Selected, type SelectionError, type Selector } from "./Selection.ts"
import type { Services } from "./Services.ts"

export type Keep = "local" | "remote" | "both"
export type ResolveError = SelectionError | StorageFolderError | ConflictNotFound | ReplicaError
export type TrashFailure = SelectionError | LocalTrash.TrashError

const neverSynced: SyncStatus = {
  running: false,
  lastSyncAt: undefined,
  files: 0,
  pending: 0,
  held: 0,
  conflicts: 0,
  errors: []
}

const statusOf = (services: Services, selected: Selected): Effect.Effect<DriveStatus> =>
  Effect.gen(function* () {
    const { pair, mayOperate } = selected
    const found =
      pair.id === undefined
        ? neverSynced
        : yield* withEngine(services, pair, (engine) => engine.status(pair.id)).pipe(
            Effect.catchAll((error) => Effect.succeed({ ...neverSynced, errors: [error.message] }))
          )

    // An error can name files, which are not everybody's to see.
    const errors = mayOperate || found.errors.length === 0 ? found.errors : ["The last sync had errors."]
    return { ...describe(selected), ...found, errors }
  })

export const status = (
  services: Services,
  selector: Selector
): Effect.Effect<ReadonlyArray<DriveStatus>, SelectionError, Actor> =>
  Effect.flatMap(
    select(services, selector, "view"),
    Effect.forEach((selected) => statusOf(services, selected))
  )

const conflictsOf = (
  services: Services,
  selector: Selector
): Effect.Effect<
  ReadonlyArray<{ readonly pair: Pair; readonly conflict: Conflict }>,
  SelectionError,
  Actor
> =>
  Effect.gen(function* () {
    const pairs = (yield* select(services, selector, "operate")).flatMap(({ pair }) =>
      pair.id === undefined ? [] : [pair]
    )
    const found = yield* Effect.forEach(pairs, (pair) =>
      Effect.map(
        withEngine(services, pair, (engine) => engine.conflicts(pair.id)),
        (all) => all.map((conflict) => ({ pair, conflict }))
      )
    )
    return found.flat()
  })

export const conflicts = (
  services: Services,
  selector: Selector
): Effect.Effect<ReadonlyArray<DriveConflict>, SelectionError, Actor> =>
  Effect.map(conflictsOf(services, selector), (found) =>
    found.map(({ pair, conflict }) => ({ ...nameOf(pair), ...conflict }))
  )

const inSeveralDrives = (what: string, drives: ReadonlyArray<DriveName>): InvalidRequest =>
  new InvalidRequest({
    problem: `"${what}" is in several drives. Choose one of: ${drives.map((drive) => drive.displayName).join(", ")}`
  })

export const resolveConflicts = (
  services: Services,
  request: Selector & { readonly conflict: string | undefined; readonly keep: Keep }
): Effect.Effect<ReadonlyArray<DriveConflict>, ResolveError, Actor> =>
  Effect.gen(function* () {
    const wanted = request.conflict
    const chosen = (yield* conflictsOf(services, request)).filter(({ pair, conflict }) => {
      const paths = [conflict.path, conflict.copyPath]
      const absolute =
        pair.place._tag === "Local" ? paths.map((relative) => path.join(pair.place.path, relative)) : []
      return wanted === undefined || [conflict.id, ...paths, ...absolute].includes(wanted)
    })

    if (wanted !== undefined) {
      const pairs = [...new Set(chosen.map(({ pair }) => pair))]
      if (pairs.length === 0)
        return yield* new InvalidRequest({
          problem: `No conflict matches "${wanted}". List the conflicts to see their ids.`
        })
      if (pairs.length > 1) return yield* inSeveralDrives(wanted, pairs.map(nameOf))
      if (chosen.length > 1) {
        return yield* new InvalidRequest({
          problem: `"${wanted}" has several conflicts. Choose one of: ${chosen.map(({ conflict }) => conflict.id).join(", ")}`
        })
      }
    }

    return yield* Effect.forEach(chosen, ({ pair, conflict }) =>
      Effect.gen(function* () {
        const replica = yield* Places.replicaOf(services, pair)
        const resolved = yield* withEngine(services, pair, (engine) =>
          engine.resolveConflict({ id: pair.id, replica }, conflict.id, request.keep)
        )
        return { ...nameOf(pair), ...resolved }
      })
    )
  })

interface Trash {
  readonly drive: DriveName
  readonly folder: string
}

const trashesOf = (
  services: Services,
  selector: Selector
): Effect.Effect<ReadonlyArray<Trash>, SelectionError, Actor> =>
  Effect.map(select(services, selector, "operate"), (selection) =>
    selection.flatMap(({ pair }) =>
      pair.place._tag === "Local"
        ? [{ drive: nameOf(pair), folder: Places.trashOf(services, pair.place) }]
        : []
    )
  )

export const trash = (
  services: Services,
  selector: Selector
): Effect.Effect<ReadonlyArray<TrashedFile>, TrashFailure, Actor> =>
  Effect.gen(function* () {
    const lists = yield* Effect.forEach(yield* trashesOf(services, selector), ({ drive, folder }) =>
      Effect.map(LocalTrash.list(folder), (entries) => entries.map((entry) => ({ ...drive, ...entry })))
    )
    return lists.flat().sort((a, b) => b.deletedAt.getTime() - a.deletedAt.getTime())
  })

const covers = (what: string, entry: LocalTrash.TrashEntry): boolean =>
  entry.id === what ||
  path.join(entry.root, entry.path, path.sep).startsWith(path.join(path.resolve(entry.root, what), path.sep))

export const restore = (
  services: Services,
  request: Selector & { readonly what: string }
): Effect.Effect<ReadonlyArray<TrashedFile>, TrashFailure | InvalidRequest, Actor> =>
  Effect.gen(function* () {
    const { what } = request
    const [holder, ...others] = yield* Effect.filter(yield* trashesOf(services, request), ({ folder }) =>
      Effect.map(
        LocalTrash.list(folder),
        (entries) => what !== "" && entries.some((entry) => covers(what, entry))
      )
    )

    if (holder === undefined)
      return yield* new InvalidRequest({
        problem: `Nothing in the trash matches "${what}". List the trash to see what is there.`
      })
    if (others.length > 0)
      return yield* inSeveralDrives(
        what,
        [holder, ...others].map(({ drive }) => drive)
      )

    return (yield* LocalTrash.restore(holder.folder, what)).map((entry) => ({ ...holder.drive, ...entry }))
  })

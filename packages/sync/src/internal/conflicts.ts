/** Lists and resolves conflicts. Resolving changes only the replica, as the user could, so it needs no lease. */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { type Path, type Replica, ReplicaError, type ReplicaFile } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { createHash, randomBytes } from "node:crypto"
import type { Conflict } from "../SyncReport.ts"
import { lineage, type Store } from "./store/Store.ts"
import type { Stored } from "./store/Table.ts"

export type Keep = "local" | "remote" | "both"

const conflictId = (localId: string): string =>
  createHash("sha256").update(localId).digest("hex").slice(0, 10)

/** A conflict lasts while its copy stands under the name we gave it. */
export const listConflicts = (store: Store): Stored<ReadonlyArray<Conflict>> =>
  Effect.gen(function* () {
    const rows = yield* store.conflicts.where("ORDER BY found_at, local_id")
    const copies = yield* store.local.having(
      "id",
      rows.map(({ localId }) => localId)
    )
    const byId = new Map(copies.map((copy) => [copy.id, copy]))
    const conflicts: Array<Conflict> = []

    for (const { localId, name, copyName, foundAt } of rows) {
      const copy = byId.get(localId)
      if (copy?.name !== copyName) continue

      const folder = (yield* lineage(store.local, copy)).slice(0, -1).map((node) => node.name)
      conflicts.push({
        id: conflictId(localId),
        path: [...folder, name].join("/"),
        copyPath: [...folder, copyName].join("/"),
        foundAt: new Date(foundAt)
      })
    }
    return conflicts
  })

type Version = ReplicaFile & { readonly path: Path; readonly hash: string }

const fileAt = (replica: Replica, path: Path): Effect.Effect<Version, ReplicaError> =>
  Effect.flatMap(replica.stat(path), (entry) => {
    if (Option.isSome(entry) && entry.value.kind === "file") {
      const file = entry.value
      return Effect.map(replica.hash(path, file.stamp), (hash) => ({ ...file, path, hash }))
    }

    const problem = Option.isNone(entry)
      ? "is not there. Sync first, or keep both"
      : "is not a file. Move or delete what you do not want, or keep both"
    return new ReplicaError({ kind: "changed", detail: `"${path.join("/")}" ${problem}.` })
  })

/**
 * Writing the copy's content in the original's place makes it an edit, so that the remote file keeps its history and
 * its links. Once the original is in the trash its place must not stay empty, so the last resort is to rename the copy.
 */
const replaceWithCopy = (
  replica: Replica,
  original: Version,
  copy: Version
): Effect.Effect<void, ReplicaError> =>
  Effect.gen(function* () {
    const draft = yield* replica.draft(original.path, {
      key: randomBytes(12).toString("hex"),
      size: copy.size
    })
    yield* draft.write(0, replica.read(copy.path, copy.stamp, 0, copy.size))

    const fillPlace = Effect.matchEffect(
      draft.publish({
        modifiedAt: copy.modifiedAt,
        replaces: undefined,
        origin: undefined,
        permissionsOf: copy.path
      }),
      {
        onSuccess: () => Effect.zipRight(replica.flush, replica.trash(copy.path, copy.hash)),
        onFailure: () => Effect.zipRight(draft.discard, replica.move(copy.path, original.path, copy.identity))
      }
    )
    yield* Effect.uninterruptible(Effect.zipRight(replica.trash(original.path, original.hash), fillPlace))
  }).pipe(Effect.scoped)

export const resolveConflict = (
  store: Store,
  replica: Replica,
  conflict: Conflict,
  keep: Keep
): Effect.Effect<void, ReplicaError | DatabaseError> =>
  Effect.gen(function* () {
    if (keep !== "both") {
      yield* replica.open({ create: false })
      const copy = yield* fileAt(replica, conflict.copyPath.split("/"))
      const original = yield* fileAt(replica, conflict.path.split("/"))

      if (keep === "local") yield* replaceWithCopy(replica, original, copy)
      else yield* replica.trash(copy.path, copy.hash)
      yield* replica.flush
    }

    const rows = yield* store.conflicts.where()
    yield* store.conflicts.remove(
      rows.map(({ localId }) => localId).filter((id) => conflictId(id) === conflict.id)
    )
  })

/**
 * Removes trash for good. An entry is first condemned, after which nothing can restore it, and then taken apart in
 * short transactions. So memory stays flat, writers are not held up, and any later purge finishes a killed one.
 */
import * as Columns from "@moorings/database/restricted/Columns"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { DriveId, NodeId } from "@moorings/domain/Ids"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { driveLock } from "../drives/Records.ts"
import type { Tree } from "./editing.ts"

export interface Purged {
  readonly files: number
  readonly bytes: number
}

type Stores = Pick<Tree, "database" | "blobs">

export const trashKeptMillis = 30 * 24 * 60 * 60 * 1000

const nodesPerBatch = 500
const foldersPerBatch = 20

const plus = (a: Purged, b: Purged): Purged => ({ files: a.files + b.files, bytes: a.bytes + b.bytes })

const CondemnedRow = Schema.Struct({ id: NodeId, kind: Schema.String })
const RemovedRow = Schema.Struct({
  hash: Schema.NullOr(Schema.String),
  size: Columns.Integer,
  changed: Columns.Integer
})

/** Call it under the drive's lock. */
export const condemn = (
  { database: { sql, run } }: Stores,
  driveId: DriveId,
  which: { readonly id: NodeId } | { readonly trashedUpTo: number }
): Effect.Effect<void, DatabaseError> =>
  run(sql`
    UPDATE moorings_vfs_nodes SET state = 'purging'
    WHERE drive_id = ${driveId} AND state = 'trashed'
      AND ${"id" in which ? sql`id = ${which.id}` : sql`trashed_at <= ${which.trashedUpTo}`}`)

/** Passes the sentence on to a batch of the folder's children, and says whether it had any left. */
const condemnChildren = (
  { database: { sql, all } }: Stores,
  driveId: DriveId,
  folderId: NodeId
): Effect.Effect<boolean, DatabaseError> =>
  all(
    Schema.Unknown,
    sql`
      UPDATE moorings_vfs_nodes SET state = 'purging', trashed_at = 0
      WHERE drive_id = ${driveId} AND id IN (
        SELECT id FROM moorings_vfs_nodes WHERE drive_id = ${driveId} AND parent_id = ${folderId} AND state = 'live'
        UNION ALL
        SELECT id FROM moorings_vfs_nodes WHERE drive_id = ${driveId} AND parent_id = ${folderId} AND state = 'trashed'
        LIMIT ${nodesPerBatch})
      RETURNING id`
  ).pipe(Effect.map((rows) => rows.length > 0))

/** Gives nothing once there is no work left. */
const removeBatch = (stores: Stores, driveId: DriveId): Effect.Effect<Purged | undefined, DatabaseError> =>
  Effect.gen(function* () {
    const { sql, run, all } = stores.database
    const condemned = yield* all(
      CondemnedRow,
      sql`SELECT id, kind FROM moorings_vfs_nodes WHERE drive_id = ${driveId} AND state = 'purging' LIMIT ${nodesPerBatch}`
    )
    if (condemned.length === 0) return undefined

    const leaves: Array<NodeId> = []
    let opened = 0
    for (const { id, kind } of condemned) {
      if (kind === "file" || !(yield* condemnChildren(stores, driveId, id))) leaves.push(id)
      else if (++opened === foldersPerBatch) break
    }
    if (leaves.length === 0) return { files: 0, bytes: 0 }

    const removed = yield* all(
      RemovedRow,
      sql`DELETE FROM moorings_vfs_nodes WHERE drive_id = ${driveId} AND id IN ${sql.in(leaves)} RETURNING hash, size, changed`
    )
    const hashes = removed.flatMap((row) => row.hash ?? [])
    const bytes = removed.reduce((sum, row) => sum + row.size, 0)
    yield* stores.blobs.release({ kind: "drive", id: driveId }, hashes)

    // These rows were the only record of their changes, so a reader whose cursor is older must start over.
    const newest = Math.max(...removed.map((row) => row.changed))
    yield* run(sql`
      UPDATE moorings_drives SET used = used - ${bytes},
        purged_through = CASE WHEN purged_through < ${newest} THEN ${newest} ELSE purged_through END
      WHERE id = ${driveId}`)

    return { files: hashes.length, bytes }
  }).pipe((batch) => stores.database.transaction(batch, driveLock(driveId)))

export const removeCondemned = (stores: Stores, driveId: DriveId): Effect.Effect<Purged, DatabaseError> =>
  Effect.gen(function* () {
    let total = { files: 0, bytes: 0 }

    for (
      let batch = yield* removeBatch(stores, driveId);
      batch !== undefined;
      batch = yield* removeBatch(stores, driveId)
    ) {
      total = plus(total, batch)
    }
    return total
  })

/** Purges what has been in the trash since `trashedUpTo` or before, in one drive or in all. */
export const purgeOld = (
  stores: Stores,
  trashedUpTo: number,
  only?: DriveId
): Effect.Effect<Purged, DatabaseError> =>
  Effect.gen(function* () {
    const { sql, all, transaction } = stores.database
    const inDrive = only === undefined ? sql`` : sql`AND drive_id = ${only}`
    const drives = yield* all(
      Schema.Struct({ drive_id: DriveId }),
      sql`
        SELECT drive_id FROM moorings_vfs_nodes WHERE state = 'trashed' AND trashed_at <= ${trashedUpTo} ${inDrive}
        UNION SELECT drive_id FROM moorings_vfs_nodes WHERE state = 'purging' ${inDrive}`
    )

    let total = { files: 0, bytes: 0 }
    for (const { drive_id: driveId } of drives) {
      yield* transaction(condemn(stores, driveId, { trashedUpTo }), driveLock(driveId))
      total = plus(total, yield* removeCondemned(stores, driveId))
    }
    return total
  })

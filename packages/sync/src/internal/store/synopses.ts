/** A folder's ordinary files as one row, so that a scan need not load a node for each that has not changed. */
import * as Columns from "@moorings/database/restricted/Columns"
import type { Database } from "@moorings/database/restricted/Database"
import type { PairId } from "@moorings/domain/Ids"
import type { ReplicaFile } from "@moorings/domain/Replica"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { Stored } from "./Table.ts"

const Synopsis = Schema.Struct({
  parent: Schema.String,
  nodes: Columns.Integer,
  /** How many of the nodes are files of normal standing, each of which has a line. */
  files: Columns.Integer,
  lines: Schema.NullOr(Schema.String)
})
export type Synopsis = typeof Synopsis.Type

/** What a synopsis leaves out, as a condition on the replica's table. */
export const notInSynopsis = "NOT (kind = 'file' AND standing = 'normal')"

const separator = "\u001e"
const foldersPerRead = 512

/** Whether these are exactly the stored files. A name that holds the separator only makes the answer no. */
export const describes = ({ files: count, lines }: Synopsis, files: ReadonlyArray<ReplicaFile>): boolean => {
  if (files.length !== count) return false

  const stored = new Set(lines?.split(separator))
  return (
    stored.size === count &&
    files.every((file) => stored.delete(`${file.name}/${file.identity}/${file.stamp}`))
  )
}

/** A folder with nothing stored in it has none. */
export const readSynopses =
  ({ sql, dialect, all }: Database["Type"], pairId: PairId) =>
  (folders: ReadonlyArray<string>): Stored<ReadonlyArray<Synopsis>> => {
    const joined = sql.literal(dialect === "postgres" ? "string_agg" : "group_concat")
    const other = sql.literal(notInSynopsis)

    return Effect.forEach(Arr.chunksOf(folders, foldersPerRead), (chunk) =>
      all(
        Synopsis,
        sql`
          SELECT parent, COUNT(*) AS nodes, SUM(CASE WHEN ${other} THEN 0 ELSE 1 END) AS files,
            ${joined}(CASE WHEN ${other} THEN NULL ELSE name || '/' || identity || '/' || stamp END, ${separator}) AS lines
          FROM moorings_sync_replica WHERE pair_id = ${pairId} AND parent IN ${sql.in(chunk)} GROUP BY parent`
      )
    ).pipe(Effect.map(Arr.flatten))
  }

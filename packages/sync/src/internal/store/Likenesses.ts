/**
 * Some copies differ from their remote file by design (M46, M47, G79), and only the baseline knows that the two are
 * one. When a baseline is dropped that much is kept, so that adding the drive again makes no conflicts of them.
 */
import type { Database } from "@moorings/database/restricted/Database"
import type { PairId } from "@moorings/domain/Ids"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { createHash } from "node:crypto"
import { contentOf, itemIdOf, type RemoteNode } from "../nodes.ts"
import type { Stored } from "./Table.ts"

export interface Likenesses {
  /** Takes them from the pair's baseline. */
  readonly keep: Stored<void>
  /** Whether a copy with this hash was synced with this version. `undefined` if no copy of it is remembered. */
  readonly match: (remote: RemoteNode, hash: string) => Stored<boolean | undefined>
}

const Agreed = Schema.Struct({
  remote_id: Schema.String,
  remote_content: Schema.String,
  local_hash: Schema.String
})
const rowsPerWrite = 256

const digest = (text: string): string => createHash("sha256").update(text).digest("base64url")

const rowOf = (remoteId: string, content: string, hash: string): { version: string; copy: string } => {
  const version = `${itemIdOf(remoteId)}/${content}`
  return { version: digest(version), copy: digest(`${version}/${hash}`) }
}

export const likenesses = ({ sql, all, run }: Database["Type"], pairId: PairId): Likenesses => ({
  keep: Effect.gen(function* () {
    const agreed = yield* all(
      Agreed,
      sql`
        SELECT link.remote_id, link.remote_content, link.local_hash
        FROM moorings_sync_baseline link
        JOIN moorings_sync_remote there ON there.pair_id = link.pair_id AND there.id = link.remote_id
        JOIN moorings_sync_replica here ON here.pair_id = link.pair_id AND here.id = link.local_id
        WHERE link.pair_id = ${pairId} AND link.kind = 'file' AND (there.fidelity <> 'exact' OR there.size <> here.size)`
    )

    for (const chunk of Arr.chunksOf(agreed, rowsPerWrite)) {
      const rows = chunk.map((link) => rowOf(link.remote_id, link.remote_content, link.local_hash))
      yield* run(sql`INSERT INTO moorings_sync_likenesses ${sql.insert(rows)} ON CONFLICT DO NOTHING`)
    }
  }),

  match: (remote, hash) => {
    const { version, copy } = rowOf(remote.id, contentOf(remote), hash)

    return Effect.map(
      all(
        Schema.Struct({ copy: Schema.String }),
        sql`SELECT copy FROM moorings_sync_likenesses WHERE version = ${version}`
      ),
      (rows) => (rows.length === 0 ? undefined : rows.some((row) => row.copy === copy))
    )
  }
})

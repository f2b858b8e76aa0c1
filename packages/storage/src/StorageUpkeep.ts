/** Housekeeping across all drives, for a worker or an operator. It removes only what nobody can reach any more. */
import { Database } from "@moorings/database/restricted/Database"
import { migrate } from "@moorings/database/restricted/Migrations"
import type { BlobError } from "@moorings/domain/BlobStore"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Blobs } from "./restricted/Blobs.ts"
import { migrations } from "./internal/drives/tables.ts"
import { purgeOld, trashKeptMillis } from "./internal/tree/Purge.ts"

export interface Pruned {
  readonly trash: { readonly files: number; readonly bytes: number }
  readonly blobs: { readonly blobs: number; readonly bytes: number }
}

export class StorageUpkeep extends Context.Tag("@moorings/storage/StorageUpkeep")<
  StorageUpkeep,
  {
    /** Purges trash that is 30 days old, then collects unused blobs, mail's too. Several may run beside writers. */
    readonly prune: Effect.Effect<Pruned, BlobError | DatabaseError>
  }
>() {}

const make = Effect.gen(function* () {
  yield* migrate(migrations)
  const stores = yield* Effect.all({ database: Database, blobs: Blobs })

  return StorageUpkeep.of({
    prune: Effect.gen(function* () {
      const trash = yield* purgeOld(stores, (yield* Clock.currentTimeMillis) - trashKeptMillis)
      return { trash, blobs: yield* stores.blobs.collect() }
    })
  })
})

/** @internal */
export const layer: Layer.Layer<StorageUpkeep, DatabaseError, Database | Blobs> = Layer.effect(
  StorageUpkeep,
  make
)

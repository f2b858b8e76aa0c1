/** What `Drives` needs of organization storage to sync a remote drive into a folder of a `Drive`. */
import type { Actor } from "@moorings/domain/Actor"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { OrganizationId } from "@moorings/domain/Ids"
import type { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { AccessDenied } from "@moorings/domain/Policy"
import type { Replica } from "@moorings/domain/Replica"
import type { Pair, StoragePlace } from "@moorings/sync/Pair"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"

export type StorageFolderError = InvalidRequest | AccessDenied | DatabaseError

export class StorageFolders extends Context.Tag("@moorings/runtime/StorageFolders")<
  StorageFolders,
  {
    /** Finds or creates the folder `STORAGE[:/path]`, provided that the actor may write to it. */
    readonly claim: (
      organizationId: OrganizationId,
      target: string
    ) => Effect.Effect<StoragePlace, StorageFolderError, Actor>

    /** The folder as the pair's sync job sees it. */
    readonly replica: (pair: Pair, place: StoragePlace) => Effect.Effect<Replica, StorageFolderError>
  }
>() {}

/** The kinds of place that a remote drive can sync with. To add one, give it a case in each function here. */
import type { Actor } from "@moorings/domain/Actor"
import type { OrganizationId } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { Replica } from "@moorings/domain/Replica"
import * as LocalFolder from "@moorings/sync/LocalFolder"
import type { LocalPlace, Pair, Place } from "@moorings/sync/Pair"
import * as Effect from "effect/Effect"
import { createHash } from "node:crypto"
import * as path from "node:path"
import type { StorageFolderError, StorageFolders } from "../../StorageFolders.ts"
import type { Services } from "./Services.ts"

/** A local folder, or `STORAGE[:/path]`. */
export type Destination = { readonly dir: string } | { readonly into: string }

const storageOf = ({ storage }: Services): Effect.Effect<StorageFolders["Type"], InvalidRequest> =>
  storage
    ? Effect.succeed(storage)
    : new InvalidRequest({ problem: "This installation has no organization storage to sync into." })

/** A folder's trash is named after it, not after its pair, and so is still there when the drive is added again. */
export const trashOf = ({ home }: Services, place: LocalPlace): string =>
  path.join(home.trashFolder, createHash("sha256").update(place.path).digest("hex").slice(0, 16))

export const claim = (
  services: Services,
  organizationId: OrganizationId,
  destination: Destination
): Effect.Effect<Place, StorageFolderError, Actor> =>
  "into" in destination
    ? Effect.flatMap(storageOf(services), (storage) => storage.claim(organizationId, destination.into))
    : Effect.succeed({ _tag: "Local", path: destination.dir })

export const replicaOf = (services: Services, pair: Pair): Effect.Effect<Replica, StorageFolderError> =>
  Effect.gen(function* () {
    const { place, settings } = pair
    if (place._tag === "Storage") return yield* (yield* storageOf(services)).replica(pair, place)

    const { home } = services
    const ownFolders = [
      home.dataFolder,
      path.dirname(home.configFile),
      ...(pair.stateDir === undefined ? [] : [pair.stateDir])
    ]

    if (ownFolders.includes(place.path)) {
      return yield* new InvalidRequest({
        problem: `${place.path} holds Moorings' own keys or state, so it cannot be synced. Choose another sync_dir.`
      })
    }

    return LocalFolder.make({
      root: place.path,
      trash: trashOf(services, place),
      exclude: ownFolders,
      ...(settings.minFreeSpace === undefined ? {} : { minFreeSpace: settings.minFreeSpace })
    })
  })

/** The kinds of place that a remote drive can sync with. To add one, give it a case in each function here. */
import type { Actor } from "@moorings/domain/Actor"
import type { OrganizationId, UserId } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { Replica } from "@moorings/domain/Replica"
import * as LocalFolder from "@moorings/sync/LocalFolder"
import type { LocalPlace, Pair, Place } from "@moorings/sync/restricted/Pair"
import { isSameFolder } from "@moorings/sync/restricted/PairRegistry"
import * as Effect from "effect/Effect"
import { createHash } from "node:crypto"
import * as path from "node:path"
import type { StorageFolderError } from "../StorageFolders.ts"
import type { Services } from "./Services.ts"

/** A local folder, or `STORAGE[:/path]`. */
export type Destination = { readonly dir: string } | { readonly into: string }

/** A folder's trash is named after it, not after its pair, and so is still there when the drive is added again. */
export const trashOf = ({ home }: Services, place: LocalPlace): string =>
  path.join(home.trashFolder, createHash("sha256").update(place.path).digest("hex").slice(0, 16))

/** Our own folders may lie inside a synced one, which leaves them out, but cannot be it. */
const ownFolders = ({ home }: Services, stateDir?: string): ReadonlyArray<string> => [
  home.dataFolder,
  path.dirname(home.configFile),
  ...(stateDir === undefined ? [] : [stateDir])
]

const checkNotOurs = (
  services: Services,
  folder: string,
  stateDir?: string
): Effect.Effect<void, InvalidRequest> =>
  [services.home.trashFolder, services.home.blobFolder, ...ownFolders(services, stateDir)].some((own) =>
    isSameFolder(own, folder)
  )
    ? new InvalidRequest({
        problem: `${folder} holds Moorings' own keys or data, so it cannot be synced. Choose another folder.`
      })
    : Effect.void

export const claim = (
  services: Services,
  organizationId: OrganizationId,
  destination: Destination,
  accountOwner: UserId
): Effect.Effect<Place, StorageFolderError, Actor> =>
  "into" in destination
    ? services.storage.claim(organizationId, destination.into, accountOwner)
    : Effect.as(checkNotOurs(services, destination.dir), { _tag: "Local", path: destination.dir })

export const replicaOf = (services: Services, pair: Pair): Effect.Effect<Replica, StorageFolderError> =>
  Effect.gen(function* () {
    const { place, settings, stateDir } = pair
    if (place._tag === "Storage") {
      return yield* services.storage.replica(pair, place, (folders) =>
        services.registry.anyIsSynced(place.driveId, folders)
      )
    }

    yield* checkNotOurs(services, place.path, stateDir)
    return LocalFolder.make({
      root: place.path,
      trash: trashOf(services, place),
      exclude: ownFolders(services, stateDir),
      minFreeSpace: settings.minFreeSpace
    })
  })

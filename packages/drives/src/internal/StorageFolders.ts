/** What `Drives` needs of organization storage to sync a remote drive into a folder of a `Drive`. */
import type { Database } from "@moorings/database/restricted/Database"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { DatabaseError } from "@moorings/domain/DatabaseError"
import type { OrganizationId, UserId } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import { AccessDenied } from "@moorings/domain/AccessDenied"
import type { Replica } from "@moorings/domain/Replica"
import type { Blobs } from "@moorings/storage/restricted/Blobs"
import { Files } from "@moorings/storage/Files"
import { StorageAccess } from "@moorings/storage/StorageAccess"
import * as StorageAddress from "@moorings/storage/restricted/StorageAddress"
import { StorageDrives } from "@moorings/storage/StorageDrives"
import * as StorageReplica from "@moorings/storage/restricted/StorageReplica"
import { describePlace, type Pair, type StoragePlace } from "../restricted/Pair.ts"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

export type StorageFolderError = InvalidRequest | AccessDenied | DatabaseError

export class StorageFolders extends Context.Tag("@moorings/drives/StorageFolders")<
  StorageFolders,
  {
    /** Finds or creates the folder `STORAGE[:/path]`, provided that the actor and the account's owner may write to it. */
    readonly claim: (
      organizationId: OrganizationId,
      target: string,
      accountOwner: UserId
    ) => Effect.Effect<StoragePlace, StorageFolderError, Actor>

    /** The folder as the pair's sync job sees it. */
    readonly replica: (
      pair: Pair,
      place: StoragePlace,
      anyIsSynced: StorageReplica.Options["anyIsSynced"]
    ) => Effect.Effect<Replica, StorageFolderError>
  }
>() {}

export type Needs = Database | Blobs | StorageAccess | StorageDrives | Files | Connections

const make = Effect.gen(function* () {
  const storage = yield* Effect.context<Database | Blobs | StorageAccess>()
  const access = yield* StorageAccess
  const drives = yield* StorageDrives
  const files = yield* Files
  const connections = yield* Connections

  return StorageFolders.of({
    claim: (organizationId, target, accountOwner) =>
      Effect.gen(function* () {
        const address = StorageAddress.parse(target)
        const drive = yield* drives.get({ organizationId, drive: address.drive })
        const request = { organizationId, drive: drive.id }

        const ownersAccess = yield* drives.get(request).pipe(
          Effect.map((found) => found.access),
          Effect.catchTag("StorageNotFound", () => Effect.succeed("none")),
          Actor.asUser(accountOwner)
        )
        if (ownersAccess !== "write") {
          return yield* new AccessDenied({
            reason: `the owner of the account may not write to "${drive.name}"`
          })
        }

        const folder = yield* files
          .mkdir(yield* access.drive(request), address.path, { parents: true })
          .pipe(
            Effect.catchTag(
              "NameTaken",
              ({ path }) => new InvalidRequest({ problem: `"${path}" is a file, not a folder.` })
            )
          )

        return {
          _tag: "Storage",
          driveId: drive.id,
          nodeId: folder.id,
          driveName: drive.name,
          path: folder.path
        } as const
      }).pipe(Effect.catchTag("StorageNotFound", ({ message }) => new InvalidRequest({ problem: message }))),

    replica: ({ id: pairId, organizationId, providerAccountId }, place, anyIsSynced) =>
      Effect.gen(function* () {
        const location = describePlace(place)
        const lost = new AccessDenied({ reason: `the owner of the account may no longer open ${location}` })

        const connection = (yield* connections
          .ofAccount(providerAccountId)
          .pipe(Effect.catchTag("OAuthAccountsError", ({ detail }) => new DatabaseError({ detail })))).find(
          (candidate) => candidate.organizationId === organizationId
        )
        if (connection === undefined) return yield* lost

        const job = {
          organizationId,
          driveId: place.driveId,
          folderId: place.nodeId,
          pairId,
          userId: connection.userId
        }
        const scope = yield* Effect.catchTag(access.syncJob(job), "StorageNotFound", () => lost)

        return yield* Effect.provide(
          StorageReplica.make({ scope, location, providerAccountId, anyIsSynced }),
          storage
        )
      })
  })
})

export const layer: Layer.Layer<StorageFolders, never, Needs> = Layer.effect(StorageFolders, make)

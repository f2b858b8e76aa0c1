/** Adds and removes pairs. */
import type { Actor } from "@moorings/domain/Actor"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { Connection } from "@moorings/domain/Connection"
import type { FoundDrive } from "@moorings/domain/DriveCatalog"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import {
  type ConfiguredPair,
  describePlace,
  type Pair,
  type PairRefused,
  type PairSettings
} from "@moorings/sync/restricted/Pair"
import { isSameFolder } from "@moorings/sync/restricted/PairRegistry"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { DriveNotFound } from "../../DriveErrors.ts"
import type { ConfiguredDrive } from "../../DriveResults.ts"
import type { StorageFolderError } from "../StorageFolders.ts"
import { withCatalog } from "./Accounts.ts"
import { type FindError, locate, ownerOf, pairsOf, type Where } from "./Finding.ts"
import { fold } from "./Match.ts"
import * as Naming from "./Naming.ts"
import * as PairState from "./PairState.ts"
import * as Places from "./Places.ts"
import { describe, isStranded, select, type SelectionError, type Selector } from "./Selection.ts"
import type { Services } from "./Services.ts"

export interface AddRequest extends Where {
  /** A canonical id, a part of an available drive's name, a sharing link or a SharePoint URL. */
  readonly drive: string
  /** Default: a folder in the user's home that is named after the drive. */
  readonly destination?: Places.Destination | undefined
  readonly displayName?: string | undefined
  readonly settings?: PairSettings | undefined
}

export type AddError = FindError | PairRefused | StorageFolderError

/** Whether the request asks for nothing but what the pair has. */
const isSameSetUp = (
  pair: ConfiguredPair,
  drive: FoundDrive,
  { destination, displayName, settings }: AddRequest
): boolean =>
  CanonicalID.equals(pair.canonicalId, drive.canonicalId) &&
  pair.remoteDriveId === drive.driveId &&
  (destination === undefined || ("dir" in destination && isSameFolder(destination.dir, pair.place.path))) &&
  (displayName ?? pair.displayName) === pair.displayName &&
  (settings?.remotePath ?? pair.settings.remotePath) === pair.settings.remotePath

const announce = (
  services: Services,
  pair: Pair,
  connection: Connection
): Effect.Effect<ConfiguredDrive, AddError, Actor> =>
  Effect.gen(function* () {
    yield* services.audit.record({
      organizationId: pair.organizationId,
      action: "drive.added",
      subject: CanonicalID.format(pair.canonicalId),
      summary: `"${pair.displayName}" syncs with ${describePlace(pair.place)}`
    })
    yield* PairState.sweep(services)

    return describe({ pair, connection })
  })

export const add = (
  services: Services,
  request: AddRequest
): Effect.Effect<ConfiguredDrive, AddError, Actor> =>
  Effect.gen(function* () {
    const { organizationId } = request
    const standing = yield* services.authorize(organizationId, "view")
    yield* services.authorize(organizationId, "operate", standing.member?.userId)

    const pairs = yield* pairsOf(services, organizationId)
    const { connection, drive, path } = yield* locate(services, request, request.drive.trim())

    const remotePath =
      [path, request.settings?.remotePath]
        .flatMap((part) => part?.split("/") ?? [])
        .filter(Boolean)
        .join("/") || undefined
    if (remotePath !== undefined) {
      yield* withCatalog(services, connection, (catalog) =>
        Effect.flatMap(catalog.open(drive), (remote) =>
          Effect.mapError(remote.mount(remotePath), (error) =>
            error._tag === "RemoteError" && error.kind === "not_found"
              ? new InvalidRequest({ problem: `The drive has no folder "${remotePath}".` })
              : error
          )
        )
      )
    }

    const pins = {
      organizationId,
      providerAccountId: connection.providerAccountId,
      remoteDriveId: drive.driveId
    }
    const local = yield* services.registry.localPairs
    const twin = local.find((pair) => isSameSetUp(pair, drive, { ...request, settings: { remotePath } }))
    if (twin !== undefined && (yield* isStranded(services, twin))) {
      yield* services.authorize(organizationId, "operate")
      return yield* announce(services, yield* services.registry.repin(twin, pins), connection)
    }

    const taken = new Set(pairs.map((pair) => fold(pair.displayName)))
    const displayName = request.displayName?.trim() || Naming.displayName(drive, taken)
    if (taken.has(fold(displayName)))
      return yield* new InvalidRequest({ problem: `Another drive is already called "${displayName}".` })

    const folders = local.map((pair) => describePlace(pair.place))
    const destination = request.destination ?? { dir: Naming.defaultFolder(drive, displayName, folders) }

    const pair = yield* services.registry.add({
      canonicalId: drive.canonicalId,
      displayName,
      owner: ownerOf(drive),
      enabled: true,
      place: yield* Places.claim(services, organizationId, destination, connection.userId),
      settings: { ...request.settings, remotePath },
      ...pins
    })
    return yield* announce(services, pair, connection)
  })

export const remove = (
  services: Services,
  request: Omit<Selector, "drives"> & { readonly drive: string }
): Effect.Effect<ConfiguredDrive, SelectionError, Actor> =>
  Effect.gen(function* () {
    const [selected] = yield* select(services, { ...request, drives: [request.drive] }, "operate")
    if (selected === undefined)
      return yield* new DriveNotFound({ drive: request.drive, among: "configured", problems: [] })

    const { pair } = selected
    yield* services.registry.remove(pair)
    yield* services.audit.record({
      organizationId: request.organizationId,
      action: "drive.removed",
      subject: CanonicalID.format(pair.canonicalId),
      summary: `"${pair.displayName}" no longer syncs`
    })

    // A watcher lets go within moments. After a run that goes on for longer, the next sync drops the state.
    yield* Effect.repeat(PairState.sweep(services), {
      until: (running) => running.every((other) => other.pair.id !== pair.id),
      schedule: Schedule.intersect(Schedule.spaced("500 millis"), Schedule.recurs(10))
    })
    return describe(selected)
  })

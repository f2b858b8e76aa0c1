/** Adds and removes pairs. */
import { Catalogs } from "./Catalogs.ts"
import type { Connections } from "@moorings/domain/Connections"
import type { Directory } from "@moorings/domain/Directory"
import { AuditLog } from "@moorings/domain/AuditLog"
import type { Home } from "@moorings/domain/restricted/Home"
import { PairStates } from "./PairStates.ts"
import * as Policy from "@moorings/domain/restricted/Policy"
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
} from "../restricted/Pair.ts"
import { PairRegistry, isSameFolder } from "../restricted/PairRegistry.ts"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { DriveNotFound } from "./errors.ts"
import type { ConfiguredDrive } from "../DriveResults.ts"
import { type StorageFolders, type StorageFolderError } from "./StorageFolders.ts"
import { type FindError, locate, ownerOf, pairsOf, type Where } from "./available.ts"
import { fold } from "./match.ts"
import * as Naming from "./names.ts"
import * as Places from "./Places.ts"
import { describe, isStranded, select, type SelectionError, type Selector } from "./selection.ts"

type Needs = Catalogs | Connections | Directory | PairRegistry | AuditLog | Home | PairStates | StorageFolders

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
  pair: Pair,
  connection: Connection
): Effect.Effect<ConfiguredDrive, AddError, Actor | Needs> =>
  Effect.gen(function* () {
    yield* (yield* AuditLog).record({
      organizationId: pair.organizationId,
      action: "drive.added",
      subject: CanonicalID.format(pair.canonicalId),
      summary: `"${pair.displayName}" syncs with ${describePlace(pair.place)}`
    })
    yield* (yield* PairStates).sweep

    return describe({ pair, connection })
  })

export const add = (request: AddRequest): Effect.Effect<ConfiguredDrive, AddError, Actor | Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    const { organizationId } = request
    const standing = yield* Policy.authorize(organizationId, "view")
    yield* Policy.authorize(organizationId, "operate", standing.member?.userId)

    const pairs = yield* pairsOf(organizationId)
    const { connection, drive, path } = yield* locate(request, request.drive.trim())

    const remotePath =
      [path, request.settings?.remotePath]
        .flatMap((part) => part?.split("/") ?? [])
        .filter(Boolean)
        .join("/") || undefined
    if (remotePath !== undefined) {
      yield* catalogs.withCatalog(connection, (catalog) =>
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
    const local = yield* (yield* PairRegistry).localPairs
    const twin = local.find((pair) => isSameSetUp(pair, drive, { ...request, settings: { remotePath } }))
    if (twin !== undefined && (yield* isStranded(twin))) {
      yield* Policy.authorize(organizationId, "operate")
      return yield* announce(yield* (yield* PairRegistry).repin(twin, pins), connection)
    }

    const taken = new Set(pairs.map((pair) => fold(pair.displayName)))
    const displayName = request.displayName?.trim() || Naming.displayName(drive, taken)
    if (taken.has(fold(displayName)))
      return yield* new InvalidRequest({ problem: `Another drive is already called "${displayName}".` })

    const folders = local.map((pair) => describePlace(pair.place))
    const destination = request.destination ?? { dir: Naming.defaultFolder(drive, displayName, folders) }

    const pair = yield* (yield* PairRegistry).add({
      canonicalId: drive.canonicalId,
      displayName,
      owner: ownerOf(drive),
      enabled: true,
      place: yield* Places.claim(organizationId, destination, connection.userId),
      settings: { ...request.settings, remotePath },
      ...pins
    })
    return yield* announce(pair, connection)
  })

export const remove = (
  request: Omit<Selector, "drives"> & { readonly drive: string }
): Effect.Effect<ConfiguredDrive, SelectionError, Actor | Needs> =>
  Effect.gen(function* () {
    const [selected] = yield* select({ ...request, drives: [request.drive] }, "operate")
    if (selected === undefined)
      return yield* new DriveNotFound({ drive: request.drive, among: "configured", problems: [] })

    const { pair } = selected
    yield* (yield* PairRegistry).remove(pair)
    yield* (yield* AuditLog).record({
      organizationId: request.organizationId,
      action: "drive.removed",
      subject: CanonicalID.format(pair.canonicalId),
      summary: `"${pair.displayName}" no longer syncs`
    })

    // A watcher lets go within moments. After a run that goes on for longer, the next sync drops the state.
    yield* Effect.repeat((yield* PairStates).sweep, {
      until: (running) => running.every((other) => other.pair.id !== pair.id),
      schedule: Schedule.intersect(Schedule.spaced("500 millis"), Schedule.recurs(10))
    })
    return describe(selected)
  })

/**
 * Everything that is done with drives, whatever their provider. Each operation checks the actor's permission
 * (R6), and each pair runs under its own account, so that one failure never stops another (R2, R3).
 */
import type { Database } from "@moorings/database/restricted/Database"
import type { Actor } from "@moorings/domain/Actor"
import type { AuditLog } from "@moorings/domain/AuditLog"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { Connections } from "@moorings/domain/Connections"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Directory } from "@moorings/domain/Directory"
import type { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { LeaseHeld } from "@moorings/domain/LeaseErrors"
import type { Leases } from "@moorings/domain/restricted/Leases"
import type { Secrets } from "@moorings/domain/restricted/Secrets"
import * as PairRegistry from "@moorings/sync/restricted/PairRegistry"
import * as Sync from "@moorings/sync/Sync"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { SelectionError } from "./DriveErrors.ts"
import type { Selector } from "./DriveRequests.ts"
import type {
  AvailableDrives,
  ConfiguredDrive,
  DriveConflict,
  DriveRun,
  DriveStatus,
  SavedFile,
  TrashedFile
} from "./DriveResults.ts"
import { Home } from "./restricted/Home.ts"
import * as Finding from "./internal/drives/Finding.ts"
import * as Getting from "./internal/drives/Getting.ts"
import * as Providers from "./internal/drives/Providers.ts"
import * as Reviewing from "./internal/drives/Reviewing.ts"
import * as Running from "./internal/drives/Running.ts"
import * as Selection from "./internal/drives/Selection.ts"
import * as Services from "./internal/drives/Services.ts"
import * as Setup from "./internal/drives/Setup.ts"
import * as Watching from "./internal/drives/Watching.ts"
import type { StorageFolders } from "./internal/StorageFolders.ts"

type Job<A, E = never> = Effect.Effect<A, SelectionError | E, Actor>

export class Drives extends Context.Tag("@moorings/runtime/Drives")<
  Drives,
  {
    /** The pairs that are set up, paused ones included. It asks no provider. */
    readonly configured: (selector: Selector) => Job<ReadonlyArray<ConfiguredDrive>>

    /** Asks each account that the actor may operate. One that fails is reported beside the others' drives. */
    readonly available: (request: Finding.Where) => Job<AvailableDrives>

    readonly add: (request: Setup.AddRequest) => Job<ConfiguredDrive, Setup.AddError>

    /** Drops the pair's state. The files stay on both sides. */
    readonly remove: (request: Omit<Selector, "drives"> & { readonly drive: string }) => Job<ConfiguredDrive>

    /** One run of each selected pair. A pair's failure is in its result, and is no failure of the whole. */
    readonly sync: (
      request: Selector & Running.RunChoices & { readonly dryRun?: boolean | undefined }
    ) => Job<ReadonlyArray<DriveRun>>

    /** Syncs until interrupted, and picks up edits to config.toml. A pair that fails is started again. */
    readonly watch: (request: Selector & Watching.WatchChoices) => Job<never, LeaseHeld>

    /** It works while a sync runs. */
    readonly status: (selector: Selector) => Job<ReadonlyArray<DriveStatus>>

    readonly conflicts: (selector: Selector) => Job<ReadonlyArray<DriveConflict>>

    /** `conflict` is an id or a path, and `undefined` means all. The version that loses goes to the trash. */
    readonly resolveConflicts: (
      request: Selector & { readonly conflict: string | undefined; readonly keep: Reviewing.Keep }
    ) => Job<ReadonlyArray<DriveConflict>, Reviewing.ResolveError>

    /** What syncing has removed from local folders, newest first. */
    readonly trash: (selector: Selector) => Job<ReadonlyArray<TrashedFile>, Reviewing.TrashFailure>

    /** `what` is an entry's id, or the path of a file or folder. It never overwrites. */
    readonly restore: (
      request: Selector & { readonly what: string }
    ) => Job<ReadonlyArray<TrashedFile>, Reviewing.TrashFailure | InvalidRequest>

    readonly get: (request: Getting.GetRequest) => Job<SavedFile, Getting.GetError>
  }
>() {}

const make = (services: Services.Services): Drives["Type"] => ({
  configured: (selector) =>
    Effect.map(Selection.select(services, selector, "view"), (selection) =>
      selection.map(Selection.describe)
    ),

  available: (request) =>
    Effect.map(Finding.survey(services, request), ({ candidates, errors, warnings }) => ({
      drives: candidates.map(({ canonicalId, displayName, owner, connection, isConfigured }) => ({
        canonicalId: CanonicalID.format(canonicalId),
        displayName,
        owner,
        providerAccountId: connection.providerAccountId,
        shared: canonicalId.type === "shared",
        configured: isConfigured
      })),
      errors,
      warnings
    })),

  add: (request) => Setup.add(services, request),
  remove: (request) => Setup.remove(services, request),
  sync: (request) =>
    Effect.flatMap(Selection.selectToRun(services, request), (selection) =>
      Running.runAll(services, selection, request)
    ),
  watch: (request) => Watching.watch(services, request, request),
  status: (selector) => Reviewing.status(services, selector),
  conflicts: (selector) => Reviewing.conflicts(services, selector),
  resolveConflicts: (request) => Reviewing.resolveConflicts(services, request),
  trash: (selector) => Reviewing.trash(services, selector),
  restore: (request) => Reviewing.restore(services, request),
  get: (request) => Getting.get(services, request)
})

const registry = Layer.unwrapEffect(Effect.map(Home, ({ configFile }) => PairRegistry.layer({ configFile })))

/** @internal */
export const layer: Layer.Layer<
  Drives,
  DatabaseError,
  | Home
  | Connections
  | Directory
  | AuditLog
  | Database
  | Leases
  | Secrets
  | StorageFolders
  | Providers.ProviderNeeds
> = Layer.effect(Drives, Effect.map(Services.gather, make)).pipe(
  Layer.provide([Providers.layer, Sync.layer, registry])
)

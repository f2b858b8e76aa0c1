/** What the drive jobs work with, gathered once when the layer is built. */
import { AuditLog } from "@moorings/domain/AuditLog"
import { Connections } from "@moorings/domain/Connections"
import type { Directory } from "@moorings/domain/Directory"
import type { DriveProvider } from "@moorings/domain/DriveCatalog"
import { OAuthApi } from "@moorings/domain/OAuthApi"
import * as Policy from "@moorings/domain/restricted/Policy"
import { Secrets } from "@moorings/domain/restricted/Secrets"
import { PairRegistry } from "@moorings/sync/restricted/PairRegistry"
import { Sync } from "@moorings/sync/Sync"
import * as Effect from "effect/Effect"
import { Home } from "../../restricted/Home.ts"
import { StorageFolders } from "../StorageFolders.ts"
import { Providers } from "./Providers.ts"

export interface Services {
  readonly home: Home["Type"]
  readonly providers: ReadonlyArray<DriveProvider>
  readonly registry: PairRegistry["Type"]
  readonly engine: Sync["Type"]
  readonly storage: StorageFolders["Type"]
  readonly connections: Connections["Type"]
  readonly oauth: OAuthApi["Type"]
  readonly secrets: Secrets["Type"]
  readonly audit: AuditLog["Type"]
  readonly authorize: Policy.Authorize
  /** Dropping state takes the pair's lease, which a second sweep would mistake for a sync that is still running. */
  readonly oneSweep: Effect.Semaphore
}

export const gather: Effect.Effect<
  Services,
  never,
  | Providers
  | PairRegistry
  | Sync
  | Connections
  | OAuthApi
  | Secrets
  | AuditLog
  | Directory
  | Home
  | StorageFolders
> = Effect.all({
  home: Home,
  providers: Providers,
  registry: PairRegistry,
  engine: Sync,
  storage: StorageFolders,
  connections: Connections,
  oauth: OAuthApi,
  secrets: Secrets,
  audit: AuditLog,
  authorize: Policy.authorizer,
  oneSweep: Effect.makeSemaphore(1)
})

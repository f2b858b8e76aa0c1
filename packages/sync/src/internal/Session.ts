/** What the steps share for as long as one process holds a pair's lease. */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Lease } from "@moorings/domain/restricted/Leases"
import type { LeaseLost } from "@moorings/domain/LeaseErrors"
import type { Path } from "@moorings/domain/Replica"
import type { Secrets } from "@moorings/domain/restricted/Secrets"
import type * as Effect from "effect/Effect"
import type { SyncPair } from "../SyncPair.ts"
import { DownloadHints } from "./DownloadHints.ts"
import { type Throttle, throttle } from "./execute/Throttle.ts"
import type { MountState } from "./mounts.ts"
import { type Ignores, ignoring } from "./names.ts"
import type { MountStatus } from "./plan/View.ts"
import type { Store } from "./store/Store.ts"

export type CommitError = LeaseLost | DatabaseError

export type Committed<A> = Effect.Effect<A, CommitError>

export interface Session {
  readonly pair: SyncPair
  readonly store: Store
  readonly commit: Lease["commit"]
  readonly secrets: Secrets["Type"]
  readonly ignores: Ignores
  readonly throttle: Throttle

  /** As of the last observation. */
  readonly mounts: Map<string, MountState>
  readonly statuses: Map<string, MountStatus>
  readonly downloadHints: DownloadHints

  /** Where a step found a tree out of date. The next observation and scan look there. */
  readonly suspects: Map<string, "changed" | "missing">
  readonly touched: Array<Path>
}

export const nameKeyOf =
  ({ remote, replica }: SyncPair) =>
  (name: string): string =>
    remote.nameKey(replica.nameKey(name))

export const makeSession = (
  pair: SyncPair,
  store: Store,
  lease: Lease,
  secrets: Secrets["Type"]
): Session => ({
  pair,
  store,
  commit: lease.commit,
  secrets,
  ignores: ignoring(pair.ignore ?? []),
  throttle: throttle(pair.bandwidthLimit ?? 0),
  mounts: new Map(),
  statuses: new Map(),
  downloadHints: new DownloadHints(),
  suspects: new Map(),
  touched: []
})

/** Who acts on which part of which `Drive`. Not Effect's `Scope`. */
import * as Schema from "effect/Schema"
import type { DriveId, NodeId, OrganizationId } from "./Ids.ts"
import type { Issued } from "./restricted/issue.ts"

export const ActorKind = Schema.Literal("member", "share_link", "api_key", "sync_job", "host")
export type ActorKind = typeof ActorKind.Type

/** Writing includes reading. */
export const Access = Schema.Literal("read", "write")
export type Access = typeof Access.Type

export const ShareId = Schema.NonEmptyString.pipe(Schema.brand("ShareId"))
export type ShareId = typeof ShareId.Type

/** It holds no rights of its own: they are looked up at each use. A copy of it, changed or not, opens nothing. */
export interface Scope extends Issued {
  readonly organizationId: OrganizationId
  /** Bounds every storage query (R6). */
  readonly driveId: DriveId
  readonly rootNodeId: NodeId
  /** The subtrees under the root that may be reached, or `null` for all of it. They appear side by side at the top. */
  readonly allowedNodes: ReadonlyArray<NodeId> | null
  readonly actorKind: ActorKind
  readonly actorId: string
  /** The share that it came from, if any. */
  readonly shareId: ShareId | null
}

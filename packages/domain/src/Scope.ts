/** Who acts on which part of which `Drive`. Not Effect's `Scope`. */
import * as Schema from "effect/Schema"
import type { DriveId, NodeId } from "./Ids.ts"
import type { Issued } from "./restricted/issue.ts"

export const ActorKind = Schema.Literal("member", "share_link", "api_key", "sync_job")
export type ActorKind = typeof ActorKind.Type

export interface Scope extends Issued {
  /** Bounds every storage query (R6). */
  readonly driveId: DriveId
  readonly rootNodeId: NodeId
  /** The subtrees under the root that may be reached, or `null` for all of it. */
  readonly allowedNodes: ReadonlyArray<NodeId> | null
  readonly actorKind: ActorKind
  readonly actorId: string
}

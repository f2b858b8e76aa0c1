/** What a failed step means: for the user, for the next look at the trees, and for the steps after it. */
import { RemoteError } from "@moorings/domain/RemoteDrive"
import type { ReplicaError } from "@moorings/domain/Replica"
import { mountOf, root } from "../nodes.ts"
import { type Operation, sideWritten } from "../plan/actions.ts"
import type { Failure } from "../plan/Plan.ts"
import { mountWithin } from "../rehearse.ts"
import type { Trees } from "../Trees.ts"
import { localPath, type Work } from "./Work.ts"

const nouns: Record<Operation["_tag"], Failure["what"]> = {
  Hash: "comparison",
  Compare: "comparison",
  KeepBoth: "move",
  MoveLocal: "move",
  MoveRemote: "move",
  CreateLocal: "download",
  CreateRemote: "upload",
  DeleteLocal: "deletion",
  DeleteRemote: "deletion",
  Download: "download",
  Upload: "upload"
}

const reasons: Partial<Record<RemoteError["kind"], string>> = {
  read_only: "read-only share",
  full: "the drive is full",
  locked: "locked by another user or program"
}

export const describeFailure = (action: Operation, error: RemoteError | ReplicaError): Failure => ({
  what: nouns[action._tag],
  side: error._tag === "RemoteError" ? "remote" : "local",
  reason: (error._tag === "RemoteError" ? reasons[error.kind] : undefined) ?? error.detail,
  isStale: error.kind === "changed" || error.kind === "name_taken" || error.kind === "not_found"
})

const remoteIdOf = (action: Operation): string | undefined => {
  if (action._tag === "Upload") return action.over?.remote.id
  return "remote" in action ? action.remote.id : undefined
}

/** Points the next observation or scan at what the step found to be other than planned. */
export const suspect = (work: Work, action: Operation, error: RemoteError | ReplicaError): void => {
  const { suspects, touched } = work.session

  if (error._tag === "ReplicaError") {
    if ("local" in action) touched.push(localPath(work, action.local))
    if ("to" in action && action.to && sideWritten(action) === "local")
      touched.push(localPath(work, action.to))
    if (action._tag === "DeleteLocal" && action.local.kind === "folder") touched.push([])
    return
  }

  const id = remoteIdOf(action)
  const isGoneAnyway = action._tag === "DeleteRemote" && error.kind === "not_found"
  if (id !== undefined) suspects.set(id, isGoneAnyway ? "missing" : "changed")
}

const outagesInARow = 20

/** Stops a run from sending requests that are bound to fail as the last ones did. */
export class Breaker {
  private readonly readOnly = new Map<string, RemoteError>()
  /** For a mount, the smallest upload that did not fit (M48). */
  private readonly tooLarge = new Map<string, { readonly size: number; readonly error: RemoteError }>()
  /** By mount and side written, since a share that is out, or writes that are, must stop nothing else (M72). */
  private readonly outages = new Map<string, Array<RemoteError>>()

  private static mountWritten(trees: Trees, action: Operation): string | undefined {
    if (sideWritten(action) !== "remote") return undefined
    if ("remote" in action) return mountOf(action.remote.id)
    return "to" in action && action.to ? mountWithin(trees, action.to.parent) : root
  }

  private static lane(trees: Trees, action: Operation): string {
    const mount = "remote" in action ? mountOf(action.remote.id) : Breaker.mountWritten(trees, action)
    return `${sideWritten(action)} ${mount}`
  }

  objection(trees: Trees, action: Operation): RemoteError | undefined {
    const mount = Breaker.mountWritten(trees, action)
    const needsProvider = mount !== undefined || action._tag === "Download"
    const outages = this.outages.get(Breaker.lane(trees, action)) ?? []
    if (needsProvider && outages.length >= outagesInARow) return outages.at(-1)
    if (mount === undefined) return undefined

    const full = this.tooLarge.get(mount)
    const isTooLarge = full !== undefined && action._tag === "Upload" && action.local.size >= full.size
    return this.readOnly.get(mount) ?? (isTooLarge ? full.error : undefined)
  }

  failed(trees: Trees, action: Operation, error: RemoteError | ReplicaError): void {
    if (!(error instanceof RemoteError)) return

    const mount = Breaker.mountWritten(trees, action)
    const lane = Breaker.lane(trees, action)
    if (error.kind === "unavailable") this.outages.set(lane, [...(this.outages.get(lane) ?? []), error])
    if (mount === undefined) return
    if (error.kind === "read_only") this.readOnly.set(mount, error)
    if (error.kind === "full" && action._tag === "Upload")
      this.tooLarge.set(mount, { size: action.local.size, error })
  }

  succeeded(): void {
    for (const [lane, errors] of this.outages) if (errors.length < outagesInARow) this.outages.delete(lane)
  }
}

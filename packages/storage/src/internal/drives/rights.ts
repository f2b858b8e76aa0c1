/** What somebody may do in a drive. This is the whole rule; everything else only gathers its inputs. */
import type { MemberId } from "@moorings/domain/Ids"
import * as Policy from "@moorings/domain/restricted/Policy"
import type { Access } from "@moorings/domain/Scope"

export type Right = Access | "none"

interface Subject {
  readonly ownerMemberId: MemberId | null
  /** The grant that this very member has on the drive. */
  readonly granted: Right | null
}

export const rightOf = (standing: Policy.Standing, { ownerMemberId, granted }: Subject): Right => {
  if (ownerMemberId !== null) return ownerMemberId === standing.member?.id ? "write" : "none"

  // No grant narrows those who could take it away again.
  if (Policy.permits(standing, "administer")) return "write"
  return granted ?? (Policy.permits(standing, "write") ? "write" : "read")
}

export const lesser = (a: Right, b: Right): Right =>
  a === "none" || b === "none" ? "none" : a === "read" || b === "read" ? "read" : "write"

/** A share as callers see it. */
import { DriveId, MemberId } from "@moorings/domain/Ids"
import { Access, ShareId } from "@moorings/domain/Scope"
import * as Schema from "effect/Schema"

/** `email` is `null` once a host has deleted the member. */
const Person = Schema.Struct({ memberId: MemberId, email: Schema.NullOr(Schema.String) })

export const Share = Schema.Struct({
  id: ShareId,
  driveId: DriveId,
  /** The names of what it covers, as they were when it was made. */
  label: Schema.String,
  createdBy: Person,
  audience: Schema.Union(Schema.Literal("public"), Schema.Array(Person)),
  access: Access,
  /** An `active` share still gives no more than its creator has, and a link needs the policy to allow links. */
  status: Schema.Literal("active", "expired", "revoked"),
  createdAt: Schema.Date,
  expiresAt: Schema.NullOr(Schema.Date)
})
export type Share = typeof Share.Type

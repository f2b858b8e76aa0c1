/** Reads shares, and only those that somebody may know of. */
import * as Columns from "@moorings/database/restricted/Columns"
import type { Database } from "@moorings/database/restricted/Database"
import type { Fragment } from "@effect/sql/Statement"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Directory } from "@moorings/domain/Directory"
import { DriveId, MemberId, type OrganizationId } from "@moorings/domain/Ids"
import { permits, type Standing } from "@moorings/domain/restricted/Policy"
import { Access, ShareId } from "@moorings/domain/Scope"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type { Share } from "./Share.ts"
import { StorageNotFound } from "../../StorageErrors.ts"

const ShareRow = Schema.Struct({
  id: ShareId,
  drive_id: DriveId,
  drive_name: Schema.String,
  owner_member_id: Schema.NullOr(MemberId),
  created_by_member_id: MemberId,
  label: Schema.String,
  access: Access,
  created_at: Columns.Integer,
  expires_at: Schema.NullOr(Columns.Integer),
  revoked_at: Schema.NullOr(Columns.Integer)
})
export type ShareRow = typeof ShareRow.Type

interface ShareRecords {
  readonly find: (
    organizationId: OrganizationId,
    standing: Standing,
    id: string
  ) => Effect.Effect<ShareRow, StorageNotFound | DatabaseError>

  readonly before: (
    organizationId: OrganizationId,
    standing: Standing,
    key: readonly [time: number, id: string],
    count: number
  ) => Effect.Effect<ReadonlyArray<ShareRow>, DatabaseError>

  readonly describe: (organizationId: OrganizationId, row: ShareRow) => Effect.Effect<Share, DatabaseError>
}

export const sharesOf = ({ sql, all }: Database["Type"], directory: Directory["Type"]): ShareRecords => {
  const visible = (organizationId: OrganizationId, standing: Standing): Fragment => {
    const memberId = standing.member?.id ?? ""

    return sql`
      SELECT s.id, s.drive_id, d.name AS drive_name, d.owner_member_id, s.created_by_member_id, s.label, s.access,
        s.created_at, s.expires_at, s.revoked_at
      FROM moorings_node_shares s JOIN moorings_drives d ON d.id = s.drive_id
      WHERE s.organization_id = ${organizationId} AND (
        s.created_by_member_id = ${memberId}
        OR EXISTS (SELECT 1 FROM moorings_share_permissions p WHERE p.share_id = s.id AND p.member_id = ${memberId})
        ${permits(standing, "administer") ? sql`OR d.owner_member_id IS NULL` : sql``})`
  }

  const person = (
    organizationId: OrganizationId,
    memberId: MemberId
  ): Effect.Effect<Share["createdBy"], DatabaseError> =>
    Effect.map(directory.findMember(organizationId, { memberId }), (member) => ({
      memberId,
      email: Option.getOrNull(member)?.email ?? null
    }))

  return {
    find: (organizationId, standing, id) =>
      Effect.gen(function* () {
        const [row] = id.includes("\0")
          ? []
          : yield* all(ShareRow, sql`${visible(organizationId, standing)} AND s.id = ${id}`)
        return row ?? (yield* new StorageNotFound({ what: "share", wanted: id }))
      }),

    before: (organizationId, standing, [time, id], count) =>
      all(
        ShareRow,
        sql`
          ${visible(organizationId, standing)} AND (s.created_at, s.id) < (${time}, ${id})
          ORDER BY s.created_at DESC, s.id DESC LIMIT ${count}`
      ),

    describe: (organizationId, row) =>
      Effect.gen(function* () {
        const permissions = yield* all(
          Schema.Struct({ member_id: Schema.NullOr(MemberId) }),
          sql`SELECT member_id FROM moorings_share_permissions WHERE share_id = ${row.id} ORDER BY member_id`
        )
        const memberIds = permissions.flatMap((permission) => permission.member_id ?? [])
        const isExpired = (row.expires_at ?? Infinity) <= (yield* Clock.currentTimeMillis)

        return {
          id: row.id,
          driveId: row.drive_id,
          label: row.label,
          createdBy: yield* person(organizationId, row.created_by_member_id),
          audience:
            memberIds.length < permissions.length
              ? "public"
              : yield* Effect.forEach(memberIds, (id) => person(organizationId, id)),
          access: row.access,
          status: row.revoked_at !== null ? "revoked" : isExpired ? "expired" : "active",
          createdAt: new Date(row.created_at),
          expiresAt: row.expires_at === null ? null : new Date(row.expires_at)
        }
      })
  }
}

/** What storage does when a member joins or is removed. */
import { Database } from "@moorings/database/restricted/Database"
import { migrate } from "@moorings/database/restricted/Migrations"
import { AuditLog } from "@moorings/domain/AuditLog"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Member } from "@moorings/domain/Directory"
import { MemberStorage } from "@moorings/domain/MemberStorage"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import { ensurePersonalDrive } from "./Records.ts"
import { migrations } from "./tables.ts"

const make = Effect.gen(function* () {
  yield* migrate(migrations)
  const database = yield* Database
  const { sql, run, all } = database
  const audit = yield* AuditLog

  const forget = ({ id, organizationId, email }: Member): Effect.Effect<void, DatabaseError> =>
    Effect.gen(function* () {
      yield* run(sql`
        DELETE FROM moorings_drive_grants
        WHERE member_id = ${id} AND drive_id IN (SELECT id FROM moorings_drives WHERE organization_id = ${organizationId})`)
      yield* run(sql`
        DELETE FROM moorings_share_permissions
        WHERE member_id = ${id} AND share_id IN (SELECT id FROM moorings_node_shares WHERE organization_id = ${organizationId})`)

      const revoked = yield* all(
        Schema.Struct({ id: Schema.String }),
        sql`
          UPDATE moorings_node_shares SET revoked_at = ${yield* Clock.currentTimeMillis}
          WHERE organization_id = ${organizationId} AND created_by_member_id = ${id} AND revoked_at IS NULL
          RETURNING id`
      )
      for (const share of revoked) {
        const summary = `Its creator, ${email}, was removed`
        yield* audit.record({ organizationId, action: "share.revoked", subject: share.id, summary })
      }
    })

  return MemberStorage.of({
    memberChanged: (member) => {
      if (member.status === "active") return ensurePersonalDrive(database, member)
      return member.status === "removed" ? database.transaction(forget(member)) : Effect.void
    }
  })
})

export const layerMemberStorage: Layer.Layer<MemberStorage, DatabaseError, Database | AuditLog> =
  Layer.effect(MemberStorage, make)

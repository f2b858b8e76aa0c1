/** `Directory` over the host's members. A row there is an active member, and no row is a removed one. */
import { Database } from "@moorings/database/restricted/Database"
import { type Directory, Member, Organization, Role } from "@moorings/domain/Directory"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type { HostTables } from "./HostTables.ts"

const MemberRow = Schema.Struct({ ...Member.fields, role: Schema.String })

/** B4: a member can have several roles, and the strongest counts. */
const strongest = (column: string, aliases: Readonly<Record<string, Role>>): Role => {
  const held = column.split(",").map((name) => aliases[name.trim()] ?? name.trim())
  return Role.literals.find((role) => held.includes(role)) ?? "viewer"
}

export const makeDirectory = (
  { user, organization, member }: HostTables,
  roles: Readonly<Record<string, Role>>
): Effect.Effect<Directory["Type"], never, Database> =>
  Effect.map(Database, ({ sql, one, all }) => ({
    findMember: (organizationId, who) => {
      // Hosts choose their id types. One id finds the rows by index, and the other is compared as text.
      const match =
        "userId" in who
          ? sql`${member.column("userId")} = ${who.userId} AND CAST(${member.column("organizationId")} AS TEXT) = ${organizationId}`
          : sql`${member.column("organizationId")} = ${organizationId} AND ${
              "memberId" in who
                ? sql`CAST(${member.column("id")} AS TEXT) = ${who.memberId}`
                : sql`LOWER(${user.column("email")}) = ${who.email.trim().toLowerCase()}`
            }`

      return one(
        MemberRow,
        sql`
          SELECT CAST(${member.column("id")} AS TEXT) AS id,
            CAST(${member.column("organizationId")} AS TEXT) AS "organizationId",
            CAST(${member.column("userId")} AS TEXT) AS "userId",
            ${user.column("email")} AS email, ${member.column("role")} AS role, 'active' AS status
          FROM ${member.source} JOIN ${user.source} ON ${user.column("id")} = ${member.column("userId")}
          WHERE ${match} ORDER BY 1`
      ).pipe(Effect.map(Option.map((row) => ({ ...row, role: strongest(row.role, roles) }))))
    },

    organizationsOf: (userId) =>
      all(
        Organization,
        sql`
          SELECT DISTINCT CAST(${organization.column("id")} AS TEXT) AS id, ${organization.column("name")} AS name,
            FALSE AS personal
          FROM ${organization.source}
          JOIN ${member.source} ON ${member.column("organizationId")} = ${organization.column("id")}
          WHERE ${member.column("userId")} = ${userId} ORDER BY 2, 1`
      )
  }))

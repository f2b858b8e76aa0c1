import { outcome } from "#test/effects"
import { describe, expect } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { AuditLog } from "@moorings/domain/AuditLog"
import { Connections } from "@moorings/domain/Connections"
import { Directory } from "@moorings/domain/Directory"
import { ApiKeys } from "@moorings/iam/ApiKeys"
import { Organizations } from "@moorings/iam/Organizations"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Either } from "effect"
import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { user } from "./accounts.ts"

describe.each(databases)("on $name", (database) => {
  const test = scenarios(TestMoorings.layer({ database: database.layer }))

  test("a new user has one personal organization, which takes no other member", function* () {
    const [ana, again] = yield* Effect.all([user("Ana@Example.com "), user("ana@example.com")], {
      concurrency: 2
    })
    const mine = yield* (yield* Directory).organizationsOf(ana.id)
    expect(again).toEqual(ana)
    expect(mine).toMatchObject([{ name: "personal", personal: true }])

    const adding = (yield* Organizations).addMember({ organizationId: mine[0].id, email: "bo@example.com" })
    expect((yield* Effect.flip(adding).pipe(Actor.asUser(ana.id))).message).toContain("exactly one member")
  })

  test("an invitation gives no access until it is accepted", function* () {
    const organizations = yield* Organizations
    const { organization, owner } = yield* Given.organization()
    yield* organizations
      .invite({ organizationId: organization.id, email: "bo@example.com" })
      .pipe(Actor.asUser(owner.id))
    const asBo = Actor.asUser((yield* user("bo@example.com")).id)
    const look = outcome(asBo((yield* Connections).list(organization.id)))

    expect(yield* look).toBe("AccessDenied")
    expect(yield* asBo(organizations.invitations)).toEqual([organization])
    yield* asBo(organizations.acceptInvitation(organization.id))
    expect(yield* look).toBe("ok")

    yield* organizations
      .suspend({ organizationId: organization.id, email: "bo@example.com" })
      .pipe(Actor.asUser(owner.id))
    expect(yield* outcome(asBo(organizations.acceptInvitation(organization.id)))).toBe("InvalidRequest")
    expect(yield* look).toBe("AccessDenied")
  })

  test("R6: only owners and admins administer, and only an owner changes owners", function* () {
    const organizations = yield* Organizations
    const keys = yield* ApiKeys
    const given = yield* Given.organization()
    const organizationId = given.organization.id
    yield* Given.member(given, { email: "second@example.com", role: "owner" })

    const attempts = Effect.all([
      outcome(organizations.addMember({ organizationId, email: "new@example.com" })),
      outcome(keys.list(organizationId)),
      outcome((yield* AuditLog).list({ organizationId })),
      outcome(keys.create({ organizationId, name: "all", role: "owner" })),
      outcome(organizations.addMember({ organizationId, email: "third@example.com", role: "owner" })),
      outcome(organizations.removeMember({ organizationId, email: "second@example.com" }))
    ])
    const denied = (count: number) => Array(count).fill("AccessDenied")

    for (const role of ["viewer", "member", "admin"] as const) {
      const { id } = yield* Given.member(given, { email: `${role}@example.com`, role })
      expect(yield* Actor.asUser(id)(attempts)).toEqual(
        role === "admin" ? ["ok", "ok", "ok", ...denied(3)] : denied(6)
      )
    }
    expect(yield* Actor.asUser((yield* user("stranger@example.com")).id)(attempts)).toEqual(denied(6))
    expect(yield* Actor.asUser(given.owner.id)(attempts)).toEqual(Array(6).fill("ok"))
  })

  test("an organization never loses its last owner, even when two leave at once", function* () {
    const organizations = yield* Organizations
    const given = yield* Given.organization()
    const first = { organizationId: given.organization.id, email: given.owner.email }

    for (const change of [
      organizations.removeMember(first),
      organizations.suspend(first),
      organizations.setRole({ ...first, role: "admin" }),
      organizations.addMember({ ...first, role: "viewer" })
    ]) {
      expect((yield* Effect.flip(Actor.asHost(change))).message).toContain("is the last owner")
    }

    yield* Given.member(given, { email: "second@example.com", role: "owner" })
    const leaving = [first, { ...first, email: "second@example.com" }].map((person) =>
      organizations.removeMember(person)
    )
    const results = yield* Actor.asHost(Effect.all(leaving, { concurrency: 2, mode: "either" }))

    expect(results.filter(Either.isRight)).toHaveLength(1)
    expect(yield* Actor.asHost(organizations.members(first.organizationId))).toMatchObject([
      { role: "owner", status: "active" }
    ])
  })
})

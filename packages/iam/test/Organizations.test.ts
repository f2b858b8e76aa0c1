import { describe, expect } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { AuditLog } from "@moorings/domain/AuditLog"
import { Connections } from "@moorings/domain/Connections"
import { Directory } from "@moorings/domain/Directory"
import { ApiKeys } from "@moorings/iam/ApiKeys"
import { Organizations } from "@moorings/iam/Organizations"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Either, Option, Redacted } from "effect"
import { databases, query } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { user } from "./accounts.ts"

const outcome = <E extends { _tag: string }, R>(effect: Effect.Effect<unknown, E, R>) =>
  Effect.match(effect, { onFailure: (error) => error._tag, onSuccess: () => "ok" })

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

  test("an API key is stored hashed, acts with its role in its organization only, and can be revoked", function* () {
    const keys = yield* ApiKeys
    const connections = yield* Connections
    const { organization, owner } = yield* Given.organization()
    const other = yield* Given.organization({ name: "other" })
    const organizationId = organization.id

    const { secret } = yield* keys
      .create({ organizationId, name: "ci", role: "viewer" })
      .pipe(Actor.asUser(owner.id))
    expect(JSON.stringify(yield* query("SELECT * FROM moorings_api_keys"))).not.toContain(
      Redacted.value(secret).slice(9)
    )

    const asKey = Effect.provideService(Actor, Option.getOrThrow(yield* keys.authenticate(secret)))
    expect(yield* outcome(asKey(connections.list(organizationId)))).toBe("ok")
    expect(yield* outcome(asKey(keys.list(organizationId)))).toBe("AccessDenied")
    expect(yield* outcome(asKey(connections.list(other.organization.id)))).toBe("AccessDenied")

    yield* keys.revoke({ organizationId, key: "ci" }).pipe(Actor.asUser(owner.id))
    expect(yield* keys.authenticate(secret)).toEqual(Option.none())
  })

  test("the audit log is per organization, pages, and cannot be changed", function* () {
    const audit = yield* AuditLog
    const { organization, owner } = yield* Given.organizationWith([
      { provider: "google", email: "ana@gmail.example", status: "needs_relink" }
    ])
    yield* Given.organization({ name: "other" })
    const page = (before?: number) =>
      Actor.asHost(audit.list({ organizationId: organization.id, limit: 2, before }))

    const first = yield* page()
    expect([...first, ...(yield* page(first[1].sequence))]).toMatchObject([
      { action: "connection.status_changed", summary: expect.stringContaining("needs_relink") },
      { action: "connection.added", actorKind: "user", actorId: owner.id },
      { action: "member.added" }
    ])

    for (const statement of [
      "UPDATE moorings_audit_log SET summary = ''",
      "DELETE FROM moorings_audit_log"
    ]) {
      expect((yield* Effect.flip(query(statement))).message).toContain("append-only")
    }
  })
})

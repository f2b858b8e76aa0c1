import { describe, expect } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { AuditLog } from "@moorings/domain/AuditLog"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { databases, query } from "#test/databases"
import { scenarios } from "#test/scenarios"

describe.each(databases)("on $name", (database) => {
  const test = scenarios(TestMoorings.layer({ database: database.layer }))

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

import { outcome } from "#test/effects"
import { describe, expect } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { ApiKeys } from "@moorings/iam/ApiKeys"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Option, Redacted } from "effect"
import { databases, query } from "#test/databases"
import { scenarios } from "#test/scenarios"

describe.each(databases)("on $name", (database) => {
  const test = scenarios(TestMoorings.layer({ database: database.layer }))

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
})

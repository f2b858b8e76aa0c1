import { scenarios } from "#test/scenarios"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { expect } from "vitest"

scenarios(TestMoorings.layer())(
  "one test can have several organizations, of one owner or of several",
  function* () {
    const tenants = [
      yield* Given.organizationWith([{ provider: "google", email: "a@example.com" }]),
      yield* Given.organizationWith([{ provider: "google", email: "b@example.com" }]),
      yield* Given.organizationWith([], { owner: "bo@example.com" })
    ]

    expect(tenants.map(({ organization, owner }) => [organization.name, owner.email])).toEqual([
      ["acme", "owner@example.com"],
      ["acme-2", "owner@example.com"],
      ["acme", "bo@example.com"]
    ])
  }
)

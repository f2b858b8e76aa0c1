import { expect, it } from "@effect/vitest"
import { Given, TestMoorings } from "@moorings/testing"
import { Effect } from "effect"
import { digest } from "./digest.ts"

it.effect("one account that needs a relink does not hold up the other", () =>
  Effect.gen(function* () {
    const { organization } = yield* Given.organizationWith([
      { provider: "google", email: "home@example.com", messages: 3 },
      { provider: "google", email: "work@example.com", messages: 5, status: "needs_relink" }
    ])

    expect(yield* digest(organization.id)).toEqual({ newMail: 3, mustSignIn: ["work@example.com"] })
  }).pipe(Effect.provide(TestMoorings.layer()))
)

it.effect("an outage is waited out, and asks nobody to sign in", () =>
  Effect.gen(function* () {
    const { organization } = yield* Given.organizationWith([
      { provider: "google", email: "home@example.com", messages: 3 }
    ])
    const providers = yield* TestMoorings.Providers
    yield* Effect.promise(() => providers.addFault({ path: "/messages", status: 503, times: 2 }))

    expect(yield* TestMoorings.fastForward(digest(organization.id))).toEqual({ newMail: 3, mustSignIn: [] })
  }).pipe(Effect.provide(TestMoorings.layer()))
)

import { statuses } from "#test/accounts"
import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import * as GoogleAuthClient from "@moorings/google-workspace/GoogleAuthClient"
import { Linking } from "@moorings/iam/Linking"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { expect } from "vitest"
import { mailboxWith } from "./support/mailbox.ts"

const scenario = scenarios(TestMoorings.layer())

scenario(
  "G1, G5, G25: a sign-in goes to the discovered page, returns to loopback, and merges in no old grant",
  function* () {
    const { owner } = yield* Given.organization()
    const { url } = yield* TestMoorings.Providers
    const discovered = yield* wait(async () =>
      (await fetch(`${url}/.well-known/openid-configuration`)).json()
    )

    const redirectUri = "http://127.0.0.1:49152"
    const { authorizeUrl } = yield* (yield* Linking)
      .begin({ providerId: "google", redirectUri })
      .pipe(Actor.asUser(owner.id))
    const { origin, pathname, searchParams } = new URL(authorizeUrl)

    expect(discovered).toMatchObject({ authorization_endpoint: origin + pathname })
    expect(searchParams.get("redirect_uri")).toBe(redirectUri)
    expect(searchParams.get("include_granted_scopes")).toBeNull()
    expect(searchParams.get("scope")).not.toContain("gmail.metadata")
  }
)

scenario("G6: a token's life is taken from the reply", function* () {
  const simulator = yield* TestMoorings.Providers
  yield* wait(() => simulator.setSwitches({ accessTokenLifetime: 600 }))
  const { selection } = yield* mailboxWith()

  const { expiresAt } = yield* GoogleAuthClient.accessToken({}).pipe(Connections.use(selection))
  expect(expiresAt).toBeLessThanOrEqual(Date.now() + 600_000)
  expect(expiresAt).toBeGreaterThan(Date.now())
})

scenario(
  "G10, G15, G16: a grant that an administrator's policy ended needs a relink, and the cause is named",
  function* () {
    const { pull, simulator, organization } = yield* mailboxWith()
    yield* wait(() => simulator.revoke({ email: "ana@example.com", cause: "invalid_rapt" }))

    expect(yield* Effect.flip(pull())).toMatchObject({
      _tag: "GoogleAuthenticationError",
      detail: expect.stringContaining("invalid_rapt")
    })
    expect(yield* statuses(organization.id)).toEqual(["needs_relink"])
  }
)

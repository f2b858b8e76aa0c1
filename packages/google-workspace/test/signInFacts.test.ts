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

for (const [status, error] of [
  [400, "invalid_token"],
  [400, "something_new"],
  [404, "invalid_grant"]
] as const) {
  scenario(`G21: a refresh that gets ${status} ${error} is an outage`, function* () {
    const { pull, simulator, organization } = yield* mailboxWith()
    yield* wait(() => simulator.expire({ email: "ana@example.com", what: "accessTokens" }))
    yield* wait(() => simulator.addFault({ path: "^/token", status, body: { error }, times: 1 }))

    yield* Effect.ignore(pull())
    expect(yield* statuses(organization.id)).toEqual(["active"])
    expect(yield* pull()).toMatchObject({ remaining: 0 })
  })
}

scenario("G25: a token with `gmail.metadata` is explained, and a plain relink mends it", function* () {
  const { pull, owner, selection } = yield* mailboxWith(2)
  const relink = () =>
    Actor.asUser(owner.id)(Given.signIn({ providerId: "google", accountId: selection.providerAccountId }))

  // As a grant that was made elsewhere would be: the scope is added to the request on its way to Google.
  const linking = yield* Linking
  const begin: typeof linking.begin = (request) =>
    Effect.map(linking.begin(request), (begun) => {
      const url = new URL(begun.authorizeUrl)
      url.searchParams.set(
        "scope",
        `${url.searchParams.get("scope")} https://www.googleapis.com/auth/gmail.metadata`
      )
      return { ...begun, authorizeUrl: url.href }
    })
  yield* Effect.provideService(relink(), Linking, { ...linking, begin })

  const { message } = yield* Effect.flip(pull())
  expect(message).toMatch(/gmail\.metadata.*Relink/)
  expect(message).not.toContain("enabled")

  expect((yield* relink()).account.scopes.join()).not.toContain("gmail.metadata")
  expect(yield* pull()).toMatchObject({ added: 2 })
})

import { ageTokens, statuses } from "#test/accounts"
import { describe, expect } from "@effect/vitest"
import { HttpClientResponse } from "@effect/platform"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Gmail from "@moorings/google-workspace/Gmail"
import * as GoogleAuthClient from "@moorings/google-workspace/GoogleAuthClient"
import { Linking } from "@moorings/iam/Linking"
import * as MicrosoftAuthClient from "@moorings/onedrive/MicrosoftAuthClient"
import { Documents } from "@moorings/storage/Documents"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Stream } from "effect"
import { skippingClock } from "#test/clocks"
import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { simulate } from "#test/simulate"

/** A host's own job at each provider, through the ready client. It gives the email that the provider sees. */
const twins = [
  {
    provider: "google",
    name: "Google",
    apiPath: "/gmail/v1/users/me/profile",
    essential: "https://www.googleapis.com/auth/gmail.readonly",
    beyond: "https://www.googleapis.com/auth/calendar",
    accessToken: GoogleAuthClient.accessToken,
    job: Effect.gen(function* () {
      const client = yield* GoogleAuthClient.sdkClient({ features: ["mail"] })
      const url = `${(yield* TestMoorings.Providers).url}/gmail/v1/users/me/profile`
      return yield* Effect.tryPromise({
        try: async () => (await client.request<{ emailAddress: string }>({ url })).data.emailAddress,
        catch: (error) => (error as Error).cause ?? error
      })
    })
  },
  {
    provider: "microsoft",
    name: "Microsoft",
    apiPath: "/v1.0/me",
    essential: "Files.ReadWrite",
    beyond: "calendars.read",
    accessToken: MicrosoftAuthClient.accessToken,
    job: MicrosoftAuthClient.graphClient({ features: ["files"] }).pipe(
      Effect.flatMap((client) => client.get("/me")),
      Effect.flatMap(HttpClientResponse.filterStatusOk),
      Effect.flatMap((response) => response.json),
      Effect.map((me) => (me as { userPrincipalName: string }).userPrincipalName)
    )
  }
] as const

describe.each(databases)("on $name", (database) => {
  const test = scenarios(TestMoorings.layer({ database: database.layer }))

  describe.each(twins)("at $name", ({ provider, name, apiPath, essential, beyond, accessToken, job }) => {
    const plans = ["a@mail.example", "b@mail.example"].map((email) => ({ provider, email }))
    const runAs = ({ selection }: Pick<Given.GivenAccount, "selection">) => Connections.use(selection)(job)

    test("R3, G15, M10: revocation stops that account in every organization, and relinking mends it", function* () {
      const given = yield* Given.organizationWith(plans)
      const [a, b] = given.accounts
      const other = yield* Given.organization({ name: "other" })
      const asOwner = Actor.asUser(given.owner.id)
      yield* asOwner((yield* Connections).add({ ...a.selection, organizationId: other.organization.id }))

      yield* simulate((simulator) => simulator.revoke({ email: a.account.email }))
      const error = { _tag: `${name}AuthenticationError`, providerAccountId: a.account.id }
      expect(yield* Effect.flip(runAs(a))).toMatchObject(error)
      expect([yield* statuses(given.organization.id), yield* statuses(other.organization.id)]).toEqual([
        ["needs_relink", "active"],
        ["needs_relink"]
      ])

      yield* simulate((simulator) => simulator.clearRequests())
      expect(yield* Effect.flip(runAs(a))).toMatchObject(error)
      expect(yield* simulate((simulator) => simulator.requests())).toEqual([])
      expect(yield* runAs(b)).toBe(b.account.email)

      const relinked = yield* asOwner(Given.signIn({ providerId: provider, accountId: a.account.id }))
      expect(relinked).toMatchObject({ change: "relinked", account: { id: a.account.id } })
      expect([yield* statuses(given.organization.id), yield* statuses(other.organization.id)]).toEqual([
        ["active", "active"],
        ["active"]
      ])
      expect(yield* runAs(a)).toBe(a.account.email)
    })

    test("G18, G19, G21, M10: an outage, a wrong secret and a policy each get their own advice, and no relink", function* () {
      const given = yield* Given.organizationWith(plans.slice(0, 1))
      const [a] = given.accounts
      const app = (clientSecret: string) =>
        simulate((simulator) => simulator.addApp({ clientId: "moorings-simulator", clientSecret }))
      const block = (blocked: boolean) =>
        simulate((simulator) => simulator.updateUser({ email: a.account.email, blocked }))
      yield* ageTokens

      for (const [begin, end, reason, advice] of [
        [
          simulate((sim) => sim.addFault({ path: "/token", status: 503 })),
          simulate((sim) => sim.clearFaults()),
          "unavailable",
          "Try again later"
        ],
        [app("changed"), app("moorings-simulator-secret"), "misconfigured", "client id, secret"],
        [block(true), block(false), "blocked", "administrator"]
      ] as const) {
        yield* begin
        const error = yield* Effect.flip(runAs(a))

        expect(error).toMatchObject({ _tag: "OAuthTokenError", reason, providerAccountId: a.account.id })
        expect((error as Error).message).toContain(advice)
        expect(yield* statuses(given.organization.id)).toEqual(["active"])
        yield* end
      }
      expect(yield* runAs(a)).toBe(a.account.email)
    })

    test("G30, M62, M73: a 401 refreshes once and retries, and a second one is an outage", function* () {
      const given = yield* Given.organizationWith(plans.slice(0, 1))
      const [a] = given.accounts
      const traffic = simulate(async (simulator) => {
        const requests = await simulator.requests()
        await simulator.clearRequests()
        return requests.map((request) => request.grantType ?? request.status)
      })
      yield* traffic

      yield* simulate((simulator) => simulator.expire({ email: a.account.email, what: "accessTokens" }))
      expect(yield* runAs(a)).toBe(a.account.email)
      expect(yield* traffic).toEqual([401, "refresh_token", 200])

      yield* simulate((simulator) => simulator.addFault({ path: `^${apiPath}`, status: 401 }))
      expect(yield* Effect.flip(runAs(a))).toMatchObject({ _tag: "OAuthTokenError", reason: "unavailable" })
      expect(yield* traffic).toEqual([401, "refresh_token", 401])
      expect(yield* statuses(given.organization.id)).toEqual(["active"])

      yield* simulate((simulator) => simulator.clearFaults())
      expect(yield* runAs(a)).toBe(a.account.email)
    })

    test("G9: an unticked scope gives an error whose relink parameters mend that very account", function* () {
      const given = yield* Given.organizationWith([{ ...plans[0], status: "missing_scopes" }, plans[1]])
      const [a] = given.accounts

      const error = (yield* Effect.flip(runAs(a))) as { relink: Parameters<typeof Given.signIn>[0] }
      expect(error).toMatchObject({
        _tag: `${name}ScopeExpansionRequiredError`,
        providerAccountId: a.account.id,
        missingScopes: expect.arrayContaining([essential]),
        relink: {
          accountId: a.account.id,
          loginHint: a.account.email,
          scopes: expect.arrayContaining([essential])
        }
      })
      expect(yield* statuses(given.organization.id)).toEqual(["missing_scopes", "active"])

      yield* Given.signIn(error.relink).pipe(Actor.asUser(given.owner.id))
      expect(yield* runAs(a)).toBe(a.account.email)
    })

    test("a job that wants more than the account was linked for fails alone", function* () {
      const given = yield* Given.organizationWith([{ ...plans[0], features: ["files-read"] }])
      const use = Connections.use(given.accounts[0].selection)

      expect(yield* Effect.flip(use(accessToken({ scopes: [beyond] })))).toMatchObject({
        missingScopes: [beyond]
      })
      expect(yield* Effect.flip(use(accessToken({ features: ["files"] })))).toMatchObject({
        relink: { features: ["files-read", "files"] }
      })
      expect(yield* statuses(given.organization.id)).toEqual(["active"])
    })

    test("a scope that a host's job lacks is granted by the error's relink parameters, and kept by later relinks", function* () {
      const given = yield* Given.organizationWith([{ ...plans[0], features: ["files-read"] }])
      const [a] = given.accounts
      const scope = provider === "google" ? "gmail.modify" : "Sites.ReadWrite.All"
      const token = Connections.use(a.selection)(accessToken({ scopes: [scope] }))
      const asOwner = Actor.asUser(given.owner.id)

      const error = (yield* Effect.flip(token)) as { relink: Parameters<typeof Given.signIn>[0] }
      yield* asOwner(Given.signIn(error.relink))
      expect(OAuthScope.missing(provider, (yield* token).scopes, [scope])).toEqual([])

      yield* asOwner(Given.signIn({ providerId: provider, accountId: a.account.id }))
      expect(OAuthScope.missing(provider, (yield* token).scopes, [scope])).toEqual([])
    })

    test("an unlinked account is orphaned, can be pruned, and comes back under its old id", function* () {
      const connections = yield* Connections
      const given = yield* Given.organizationWith([{ ...plans[0], status: "orphaned" }, plans[1]])
      const [a] = given.accounts
      const asOwner = Actor.asUser(given.owner.id)

      expect(yield* Effect.flip(runAs(a))).toMatchObject({ _tag: "ConnectionNotActive", status: "orphaned" })
      expect(yield* asOwner(connections.prune(given.organization.id))).toMatchObject([
        { id: a.connection.id }
      ])
      expect(yield* statuses(given.organization.id)).toEqual(["active"])

      const { account } = yield* asOwner(Given.signIn({ providerId: provider, loginHint: a.account.email }))
      expect(account.id).toBe(a.account.id)
      expect(yield* statuses(given.organization.id)).toEqual(["active"])
      expect(yield* asOwner(connections.add(a.selection))).toMatchObject({
        id: a.connection.id,
        status: "active"
      })
    })
  })

  test("documents outlive an unlink and a prune, and are not doubled when the identity returns under a new id", function* () {
    const connections = yield* Connections
    const given = yield* Given.organizationWith([
      { provider: "google", email: "desk@gmail.example", messages: 5 }
    ])
    const organizationId = given.organization.id
    const [{ selection, account }] = given.accounts
    const documents = Actor.asHost(Stream.runCollect((yield* Documents).stream({ organizationId }))).pipe(
      Effect.map((found) => [...found])
    )

    yield* Gmail.pull().pipe(Connections.use(selection))
    const before = yield* documents
    yield* (yield* Linking).unlink({ accountId: account.id }).pipe(Actor.asUser(given.owner.id))
    yield* Actor.asHost(connections.prune(organizationId))
    expect(before).toHaveLength(5)
    expect(yield* documents).toEqual(before)

    const successor = yield* Given.member(given, { email: "successor@example.com" })
    const next = yield* Given.connectedAccount(given, {
      provider: "google",
      email: "desk@gmail.example",
      user: successor
    })
    yield* Gmail.pull().pipe(Connections.use(next.selection))

    expect(yield* documents).toMatchObject(
      before.map(({ id }) => ({ id, providerAccountId: next.account.id }))
    )
  })
})

const test = scenarios(TestMoorings.layer())

test("M5: a work account without consent for shared files is active", function* () {
  const given = yield* Given.organization()
  const who = { provider: "microsoft", email: "ana@contoso.example", kind: "business" } as const
  yield* simulate((simulator) => simulator.addUser(who))
  yield* simulate((simulator) =>
    simulator.nextSignIn({ ...who, declineScopes: ["Files.ReadWrite.All", "Sites.Read.All"] })
  )

  const { account } = yield* Given.signIn({ providerId: "microsoft" }).pipe(Actor.asUser(given.owner.id))
  const selection = { organizationId: given.organization.id, providerAccountId: account.id }
  yield* (yield* Connections).add(selection).pipe(Actor.asUser(given.owner.id))
  const shared = yield* Effect.flip(
    MicrosoftAuthClient.accessToken({ features: ["shared-files"] }).pipe(Connections.use(selection))
  )

  expect(shared._tag).toBe("MicrosoftScopeExpansionRequiredError")
  expect(yield* statuses(given.organization.id)).toEqual(["active"])
})

test("M62, M73: the Graph client gives up on a silent server, and takes a claims challenge for a relink", function* () {
  const given = yield* Given.organizationWith([{ provider: "microsoft", email: "ana@outlook.example" }])
  const client = yield* Connections.use(given.accounts[0].selection)(MicrosoftAuthClient.graphClient({}))

  yield* simulate((simulator) => simulator.setSwitches({ M73: "claims" }))
  expect((yield* Effect.flip(client.get("/me/drive")))._tag).toBe("MicrosoftAuthenticationError")
  expect(yield* statuses(given.organization.id)).toEqual(["needs_relink"])

  yield* simulate((simulator) => simulator.addFault({ path: "^/v1.0/me$", connection: "stall" }))
  const silence = yield* Effect.withClock(Effect.flip(client.get("/me")), skippingClock().clock)
  expect(silence.message).toContain("no reply in time")
})

test("G31: an API that says the scopes are missing marks the connection", function* () {
  const given = yield* Given.organizationWith([{ provider: "google", email: "ana@gmail.example" }])
  const body = { error: { code: 403, errors: [{ reason: "insufficientPermissions" }] } }
  yield* simulate((simulator) => simulator.addFault({ path: "^/gmail", status: 403, body }))

  const error = yield* Effect.flip(Gmail.pull().pipe(Connections.use(given.accounts[0].selection)))

  expect(error._tag).toBe("GoogleScopeExpansionRequiredError")
  expect(yield* statuses(given.organization.id)).toEqual(["missing_scopes"])
})

test("R5: the Graph client sends no token to another origin, and Google code refuses a Microsoft account", function* () {
  const { accounts } = yield* Given.organizationWith([
    { provider: "microsoft", email: "ana@outlook.example" }
  ])
  const use = Connections.use(accounts[0].selection)
  const otherOrigin = (yield* TestMoorings.Providers).url.replace("127.0.0.1", "localhost")
  yield* simulate((simulator) => simulator.clearRequests())

  const request = Effect.flatMap(MicrosoftAuthClient.graphClient({}), (client) =>
    client.get(`${otherOrigin}/v1.0/me`)
  )
  expect((yield* Effect.flip(use(request))).message).toContain("not a Graph URL")
  expect((yield* Effect.flip(use(GoogleAuthClient.accessToken({}))))._tag).toBe("WrongProvider")
  expect(yield* simulate((simulator) => simulator.requests())).toEqual([])
})

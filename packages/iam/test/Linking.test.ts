import { ageTokens } from "#test/accounts"
import { describe, expect, it } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { Accounts } from "@moorings/iam/Accounts"
import { Linking } from "@moorings/iam/Linking"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { HttpClient } from "@effect/platform"
import { Effect, Layer, TestClock } from "effect"
import { databases, query } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { simulate } from "#test/simulate"
import { holderOf, link, tokenOf, user } from "./accounts.ts"

const redirectUri = "http://127.0.0.1:1"

/** The query that the provider sends the browser back with. */
const callbackFor = (providerId: "google" | "microsoft", loginHint: string) =>
  Effect.gen(function* () {
    yield* simulate((simulator) => simulator.addUser({ provider: providerId, email: loginHint }))
    const { authorizeUrl } = yield* (yield* Linking).begin({ providerId, loginHint, redirectUri })
    const response = yield* Effect.promise(() => fetch(authorizeUrl, { redirect: "manual" }))

    return new URL(response.headers.get("location")!).searchParams
  })

const emailsOf = (who: Effect.Effect.Success<ReturnType<typeof user>>) =>
  Effect.flatMap(Accounts, (accounts) => accounts.list).pipe(
    Effect.map((accounts) => accounts.map((account) => account.email)),
    Actor.asUser(who.id)
  )

describe.each(databases)("on $name", (database) => {
  const test = scenarios(TestMoorings.layer({ database: database.layer }))

  describe.each(["google", "microsoft"] as const)("at %s", (provider) => {
    test("G2, M2: picking another account on relink stores that one, and leaves the intended one alone", function* () {
      const ana = yield* user("ana@example.com")
      const intended = yield* link(ana, provider, "work@mail.example")
      const before = yield* query(`SELECT * FROM moorings_iam_account WHERE id = '${intended.id}'`)

      yield* simulate((simulator) => simulator.addUser({ provider, email: "home@mail.example" }))
      const relinkAsHome = simulate((simulator) =>
        simulator.nextSignIn({ provider, email: "home@mail.example" })
      ).pipe(
        Effect.zipRight(Given.signIn({ providerId: provider, accountId: intended.id })),
        Actor.asUser(ana.id)
      )
      const first = yield* relinkAsHome
      const second = yield* relinkAsHome

      expect(first).toMatchObject({
        change: "linked",
        intendedEmail: "work@mail.example",
        account: { email: "home@mail.example" }
      })
      expect(second).toMatchObject({ change: "none", account: first.account })
      expect(yield* query(`SELECT * FROM moorings_iam_account WHERE id = '${intended.id}'`)).toEqual(before)
      expect(yield* holderOf(provider, yield* tokenOf(first.account))).toBe("home@mail.example")
    })

    test("G14, M7: an email that passed to somebody else is another account", function* () {
      const ana = yield* user("ana@example.com")
      const original = yield* link(ana, provider, "desk@mail.example")
      yield* simulate((simulator) =>
        simulator.updateUser({ email: "desk@mail.example", newEmail: "gone@mail.example" })
      )
      yield* simulate((simulator) => simulator.addUser({ provider, email: "desk@mail.example" }))

      const result = yield* Given.signIn({ providerId: provider, accountId: original.id }).pipe(
        Actor.asUser(ana.id)
      )

      expect(result.account.id).not.toBe(original.id)
      expect(result.intendedEmail).toBe("desk@mail.example")
      expect(yield* holderOf(provider, yield* tokenOf(original))).toBe("gone@mail.example")
    })

    test("an identity that another user has linked is refused, until they unlink it", function* () {
      const [ana, bo] = [yield* user("ana@example.com"), yield* user("bo@example.com")]
      const account = yield* link(ana, provider, "shared@mail.example")

      expect(yield* Effect.flip(link(bo, provider, "shared@mail.example"))).toMatchObject({
        reason: "linked_by_another_user"
      })
      expect(yield* emailsOf(bo)).toEqual([])
      yield* ageTokens
      expect(yield* holderOf(provider, yield* tokenOf(account))).toBe("shared@mail.example")

      yield* (yield* Linking).unlink({ accountId: account.id }).pipe(Actor.asUser(ana.id))
      expect((yield* link(bo, provider, "shared@mail.example")).id).not.toBe(account.id)
    })

    test("a state works once, and only for the user who began the sign-in", function* () {
      const linking = yield* Linking
      const [ana, bo] = [yield* user("ana@example.com"), yield* user("bo@example.com")]
      const callback = yield* callbackFor(provider, "ana@mail.example").pipe(Actor.asUser(ana.id))
      const unknown = { _tag: "LinkFailed", reason: "unknown_attempt" }

      expect(yield* Effect.flip(linking.complete(callback)).pipe(Actor.asUser(bo.id))).toMatchObject(unknown)
      yield* linking.complete(callback).pipe(Actor.asUser(ana.id))
      expect(yield* Effect.flip(linking.complete(callback)).pipe(Actor.asUser(ana.id))).toMatchObject(unknown)

      expect([yield* emailsOf(ana), yield* emailsOf(bo)]).toEqual([["ana@mail.example"], []])
    })

    test("nobody relinks or unlinks another user's account", function* () {
      const linking = yield* Linking
      const { id: accountId } = yield* link(yield* user("ana@example.com"), provider, "ana@mail.example")
      const asBo = Actor.asUser((yield* user("bo@example.com")).id)

      expect((yield* Effect.flip(asBo(linking.unlink({ accountId }))))._tag).toBe("AccountNotFound")
      expect(
        (yield* Effect.flip(asBo(linking.begin({ providerId: provider, accountId, redirectUri }))))._tag
      ).toBe("AccountNotFound")
    })
  })
})

const test = scenarios(TestMoorings.layer())

describe.each(["google", "microsoft"] as const)("at %s", (provider) => {
  test("G4, G7, M2, M75: the link has PKCE, and asks for the picker unless a hint rules that out", function* () {
    const linking = yield* Linking
    const asAna = Actor.asUser((yield* user("ana@example.com")).id)
    const parametersWith = (loginHint: string | undefined) =>
      asAna(linking.begin({ providerId: provider, loginHint, features: ["files-read"], redirectUri })).pipe(
        Effect.map(({ authorizeUrl }) => Object.fromEntries(new URL(authorizeUrl).searchParams))
      )
    const parameters = yield* parametersWith("ana@mail.example")

    expect(parameters).toMatchObject({ login_hint: "ana@mail.example", code_challenge_method: "S256" })
    expect(parameters.prompt).toBe(provider === "google" ? "consent select_account" : undefined)
    expect((yield* parametersWith(undefined)).prompt).toContain("select_account")
    expect(parameters.scope).toMatch(/drive\.readonly|Files\.Read\b/)
    expect(parameters.scope).not.toMatch(/gmail|ReadWrite|\.All/)
  })

  test("G3: a cancelled sign-in links nothing", function* () {
    const ana = yield* user("ana@example.com")
    yield* simulate((simulator) => simulator.nextSignIn({ provider, deny: true }))

    expect(yield* Effect.flip(link(ana, provider, "ana@mail.example"))).toMatchObject({ reason: "denied" })
    expect(yield* emailsOf(ana)).toEqual([])
  })

  test("G17: a code that is refused asks for a new start, and leaves the stored tokens", function* () {
    const ana = yield* user("ana@example.com")
    const account = yield* link(ana, provider, "ana@mail.example")
    const token = yield* tokenOf(account)
    const callback = yield* callbackFor(provider, "ana@mail.example").pipe(Actor.asUser(ana.id))
    callback.set("code", "not-the-code")

    expect(yield* Effect.flip((yield* Linking).complete(callback)).pipe(Actor.asUser(ana.id))).toMatchObject({
      reason: "refused"
    })
    expect(yield* tokenOf(account)).toBe(token)
  })

  it.effect("G3: an attempt expires after ten minutes", () =>
    Effect.gen(function* () {
      const asAna = Actor.asUser((yield* user("ana@example.com")).id)
      const callback = yield* asAna(callbackFor(provider, "ana@mail.example"))
      yield* TestClock.adjust("10 minutes")

      expect(yield* Effect.flip(asAna((yield* Linking).complete(callback)))).toMatchObject({
        reason: "unknown_attempt"
      })
    }).pipe(Effect.provide(TestMoorings.layer()))
  )
})

test("R6: a viewer links accounts, but does not relink them for the organization", function* () {
  const given = yield* Given.organization()
  const viewer = yield* Given.member(given, { email: "viewer@example.com", role: "viewer" })
  const { id } = yield* link(viewer, "google", "viewer@gmail.example")
  const request = {
    providerId: "google",
    loginHint: "viewer@gmail.example",
    organizationId: given.organization.id
  } as const

  yield* Given.signIn(request).pipe(Actor.asUser(viewer.id))
  const refusal = yield* Effect.flip(Given.signIn({ ...request, accountId: id })).pipe(
    Actor.asUser(viewer.id)
  )

  expect(refusal._tag).toBe("AccessDenied")
})

test("G14: an ID token that Google did not sign links nothing", function* () {
  const ana = yield* user("ana@example.com")
  yield* simulate((simulator) =>
    simulator.addFault({ path: "/oauth2/v3/certs", status: 200, body: { keys: [] } })
  )

  const error = yield* Effect.flip(link(ana, "google", "ana@gmail.example"))

  expect(error.message).toContain("the ID token is not valid")
  expect(error.message).not.toContain("eyJ")
  expect(yield* emailsOf(ana)).toEqual([])
})

test("G13: unlinking revokes at Google unless told to keep the grant, and works when Google is down", function* () {
  const ana = yield* user("ana@example.com")
  const unlinked = (keepGrant: boolean) =>
    Effect.gen(function* () {
      const account = yield* link(ana, "google", "ana@gmail.example")
      const token = yield* tokenOf(account)
      const { grant } = yield* (yield* Linking)
        .unlink({ accountId: account.id, keepGrant })
        .pipe(Actor.asUser(ana.id))
      return [grant, yield* holderOf("google", token)]
    })

  expect(yield* unlinked(true)).toEqual(["kept", "ana@gmail.example"])
  expect(yield* unlinked(false)).toEqual(["revoked", undefined])

  yield* simulate((simulator) => simulator.addFault({ path: "/revoke", status: 503 }))
  expect(yield* unlinked(false)).toEqual(["revocation_failed", "ana@gmail.example"])
  expect(yield* query("SELECT * FROM moorings_iam_account")).toEqual([])
})

test("M6: one email can be both a personal and a business account, and then names neither", function* () {
  const asAna = Actor.asUser((yield* user("ana@example.com")).id)
  const who = { provider: "microsoft", email: "ana@both.example" } as const

  for (const kind of ["personal", "business"] as const) {
    yield* simulate((simulator) =>
      simulator.addUser({ ...who, kind }).then(() => simulator.nextSignIn({ ...who, kind }))
    )
    expect((yield* asAna(Given.signIn({ providerId: "microsoft" }))).account.kind).toBe(kind)
  }
  expect((yield* Effect.flip(asAna((yield* Accounts).resolve("Ana@Both.example"))))._tag).toBe(
    "MultipleAccountsNoSelection"
  )
})

test("M3, M77: a device code links a Microsoft account whose tokens then refresh, and G27: Google has none", function* () {
  const linking = yield* Linking
  const asAna = Actor.asUser((yield* user("ana@example.com")).id)
  yield* simulate((simulator) =>
    simulator.addUser({ provider: "microsoft", email: "ana@contoso.example", kind: "business" })
  )
  const show = ({ userCode, verificationUrl }: { userCode: string; verificationUrl: string }) =>
    Effect.asVoid(
      Effect.promise(() => fetch(`${verificationUrl}?user_code=${userCode}&login_hint=ana@contoso.example`))
    )

  const { account } = yield* asAna(linking.byDeviceCode({ providerId: "microsoft", show }))

  for (const M77 of [false, true]) {
    yield* simulate((simulator) => simulator.setSwitches({ M77 }))
    yield* ageTokens
    expect(yield* holderOf("microsoft", yield* tokenOf(account))).toBe("ana@contoso.example")
  }
  expect((yield* Effect.flip(asAna(linking.byDeviceCode({ providerId: "google", show })))).message).toContain(
    "Use a browser"
  )
})

test("M3: a device code that is refused at the start says why, without waiting", function* () {
  const body = { error: "unauthorized_client", error_codes: [700016] }
  yield* simulate((simulator) => simulator.addFault({ path: "/devicecode", status: 400, body }))

  const error = yield* Effect.flip(
    (yield* Linking).byDeviceCode({ providerId: "microsoft", show: () => Effect.void })
  ).pipe(Actor.asUser((yield* user("ana@example.com")).id))
  expect(error).toMatchObject({ reason: "misconfigured", detail: "unauthorized_client AADSTS700016" })
})

test("M9: scopes that come back prefixed and in another case are understood", function* () {
  yield* simulate((simulator) => simulator.setSwitches({ M9: true }))
  const account = yield* link(yield* user("ana@example.com"), "microsoft", "ana@outlook.example")

  expect(account.scopes).toEqual(expect.arrayContaining(["Files.ReadWrite", "Sites.Read.All"]))
})

it.live("M2: a Microsoft app without a secret links and refreshes", () =>
  Effect.gen(function* () {
    const simulator = yield* TestMoorings.Providers
    const settings = {
      MOORINGS_SIM_URL: "",
      MOORINGS_MICROSOFT_AUTHORITY: simulator.url,
      MOORINGS_MICROSOFT_CLIENT_ID: "moorings-simulator"
    }
    yield* Effect.promise(() => simulator.addUser({ provider: "microsoft", email: "ana@outlook.example" }))

    const token = yield* Effect.gen(function* () {
      const account = yield* link(yield* user("ana@example.com"), "microsoft", "ana@outlook.example")
      return yield* Effect.zipRight(ageTokens, tokenOf(account))
    }).pipe(Effect.provide(TestMoorings.layer({ settings })))

    expect(yield* holderOf("microsoft", token)).toBe("ana@outlook.example")
  }).pipe(Effect.provide(TestMoorings.layer()))
)

it.live.each([
  ["global", "https://login.microsoftonline.com/common", "Files.ReadWrite"],
  [
    "gcc-high",
    "https://login.microsoftonline.us/organizations",
    "https://graph.microsoft.us/Files.ReadWrite"
  ],
  ["dod", "https://login.microsoftonline.us/organizations", "https://dod-graph.microsoft.us/Files.ReadWrite"],
  [
    "china",
    "https://login.chinacloudapi.cn/organizations",
    "https://microsoftgraph.chinacloudapi.cn/Files.ReadWrite"
  ]
])("M1, M70: the cloud %j has its own sign-in host and scopes", ([cloud, authority, scope]) =>
  Effect.gen(function* () {
    const { authorizeUrl } = yield* (yield* Linking)
      .begin({ providerId: "microsoft", redirectUri })
      .pipe(Actor.asUser((yield* user("ana@example.com")).id))

    expect(authorizeUrl).toContain(`${authority}/oauth2/v2.0/authorize?`)
    expect(new URL(authorizeUrl).searchParams.get("scope")!.split(" ")).toContain(scope)
  }).pipe(
    Effect.provide(
      TestMoorings.layer({
        httpClient: Layer.succeed(
          HttpClient.HttpClient,
          HttpClient.make(() => Effect.dieMessage("No request may be made"))
        ),
        settings: {
          MOORINGS_SIM_URL: "",
          MOORINGS_MICROSOFT_CLOUD: cloud,
          MOORINGS_MICROSOFT_CLIENT_ID: "app"
        }
      })
    )
  )
)

/** A real Better Auth host on Postgres, with every request that it makes pointed at the simulator. */
import { refreshesAt, startSimulator } from "#test/simulator"
import * as BetterAuth from "@moorings/better-auth/BetterAuth"
import * as Postgres from "@moorings/database/Postgres"
import { Actor } from "@moorings/domain/Actor"
import { OrganizationId, ProviderAccountId, UserId } from "@moorings/domain/Ids"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Moorings from "@moorings/runtime/Moorings"
import { betterAuth } from "better-auth"
import { getMigrations } from "better-auth/db/migration"
import { organization } from "better-auth/plugins"
import { type Effect, ManagedRuntime, Redacted } from "effect"
import pg from "pg"
import { onTestFinished, vi } from "vitest"
import { temporaryPostgres } from "#test/databases"
import { temporaryFolder } from "#test/folders"

export const secret = "a-secret-of-the-host-that-is-long-enough-0123456789"
const app = { clientId: "moorings-simulator", clientSecret: "moorings-simulator-secret" }

export const startHost = async (
  options: {
    host?: Record<string, object>
    moorings?: BetterAuth.Options
    microsoftScope?: Array<string>
  } = {}
) => {
  const simulator = await startSimulator()
  const url = await temporaryPostgres()
  const pool = new pg.Pool({ connectionString: url })
  onTestFinished(() => pool.end())

  // Better Auth has Google's hosts built in.
  const realFetch = fetch
  vi.stubGlobal("fetch", (input: URL | string, init?: RequestInit) => {
    const { pathname, search } = new URL(input)
    return realFetch(simulator.url + pathname + search, init)
  })
  onTestFinished(() => void vi.unstubAllGlobals())

  const config = {
    baseURL: "http://127.0.0.1:1",
    secret,
    database: pool,
    telemetry: { enabled: false },
    logger: { disabled: true },
    emailAndPassword: { enabled: true },
    plugins: [organization()],
    socialProviders: {
      google: { ...app, accessType: "offline", prompt: "select_account consent" },
      microsoft: {
        ...app,
        authority: simulator.url,
        prompt: "select_account",
        disableProfilePhoto: true,
        scope: options.microsoftScope
      }
    },
    ...options.host,
    account: {
      accountLinking: { allowDifferentEmails: true, trustedProviders: ["google", "microsoft"] },
      ...options.host?.account
    }
  } as const
  await (await getMigrations(config)).runMigrations()
  const auth = betterAuth(config)

  const cookiesOf = (headers: Headers) => headers.getSetCookie().map((cookie) => cookie.split(";")[0])
  const signUp = async (email: string) => {
    const { headers, response } = await auth.api.signUpEmail({
      body: { email, name: email, password: "password-1234" },
      returnHeaders: true
    })
    return { userId: UserId.make(response.user.id), cookie: cookiesOf(headers).join("; ") }
  }
  const owner = await signUp("owner@example.com")
  const created = await auth.api.createOrganization({
    body: { name: "Acme", slug: "acme", userId: owner.userId }
  })
  const organizationId = OrganizationId.make(created!.id)

  /** The host's own `linkSocial` flow. */
  const link = async (provider: "google" | "microsoft", email: string, person = owner) => {
    await simulator.addUser({ provider, email })
    await simulator.nextSignIn({ provider, email })
    const linked = () => auth.api.listUserAccounts({ headers: { cookie: person.cookie } })

    const scopes = [...OAuthScope.forFeatures(provider, [provider === "google" ? "mail" : "files"])]
    const begun = await auth.api.linkSocialAccount({
      body: { provider, scopes, callbackURL: "/done" },
      headers: { cookie: person.cookie },
      returnHeaders: true
    })
    const back = (await fetch(begun.response.url, { redirect: "manual" })).headers.get("location")!
    const done = await auth.handler(
      new Request(back, { headers: { cookie: [person.cookie, ...cookiesOf(begun.headers)].join("; ") } })
    )
    if (done.headers.get("location") !== "/done")
      throw new Error(`The link failed: ${done.headers.get("location")}`)

    const [newest] = (await linked()).toSorted((a, b) => b.updatedAt.getTime() - a.updatedAt.getTime())
    return { organizationId, providerAccountId: ProviderAccountId.make(newest.id) }
  }

  const moorings = (own = options.moorings) => {
    const runtime = ManagedRuntime.make(
      Moorings.layerWithIdentity(BetterAuth.layer(own), {
        database: Postgres.layer(Redacted.make(url)),
        settings: {
          MOORINGS_SIM_URL: simulator.url,
          MOORINGS_HOME: temporaryFolder(),
          MOORINGS_GMAIL_UNITS_PER_MINUTE: "0"
        }
      })
    )
    onTestFinished(() => runtime.dispose())
    return <A, E>(effect: Effect.Effect<A, E, Moorings.CoreServices | Actor>, person = owner) =>
      runtime.runPromise(Actor.asUser(person.userId)(effect))
  }

  const query = async (statement: string) => (await pool.query(statement)).rows
  const hostToken = async ({ providerAccountId }: { providerAccountId: string }) =>
    (await auth.api.getAccessToken({ body: { accountId: providerAccountId, userId: owner.userId } }))
      .accessToken
  const refreshes = () => refreshesAt(simulator)

  return {
    simulator,
    auth,
    owner,
    organizationId,
    signUp,
    link,
    moorings,
    run: moorings(),
    query,
    hostToken,
    refreshes
  }
}

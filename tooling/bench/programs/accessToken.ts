/**
 * Prints the calls a second of our `getAccessToken` and of Better Auth's, each with encrypted tokens in its own tables.
 * Usage: accessToken.js MANIFEST_THAT_DEPENDS_ON_BETTER_AUTH CALLS
 */
import * as Postgres from "@moorings/database/Postgres"
import { Actor } from "@moorings/domain/Actor"
import { OAuthApi } from "@moorings/domain/OAuthApi"
import { Linking } from "@moorings/iam/Linking"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, ManagedRuntime, Option, Predicate, Redacted } from "effect"
import assert from "node:assert/strict"
import { createRequire as requireFrom } from "node:module"
import pg from "pg"
import { startPostgres } from "../../test/support/postgresServer.ts"

interface TokenSource {
  readonly token: () => Promise<string | undefined>
  readonly stop: () => Promise<void>
}

/** What is used of Better Auth. It is no dependency of the root, so its own types are out of reach. */
interface BetterAuth {
  readonly getMigrations: (config: object) => Promise<{ runMigrations: () => Promise<void> }>
  readonly symmetricEncrypt: (options: { key: string; data: string }) => Promise<string>
  readonly betterAuth: (config: object) => {
    readonly $context: Promise<{
      internalAdapter: Record<"createUser" | "createAccount", (row: object) => Promise<{ id: string }>>
    }>
    readonly api: { getAccessToken: (request: { body: object }) => Promise<{ accessToken: string }> }
  }
}

const [manifest, calls] = [process.argv[2], Number(process.argv[3])]
assert.ok(manifest, "Name a manifest that depends on Better Auth.")
const secret = "a-secret-of-the-benchmark-that-is-long-enough-0123456789"

const offers = <Name extends keyof BetterAuth>(
  module: unknown,
  name: Name
): module is Pick<BetterAuth, Name> =>
  Predicate.hasProperty(module, name) && Predicate.isFunction(module[name])

const load = async <Name extends keyof BetterAuth>(
  specifier: string,
  name: Name
): Promise<BetterAuth[Name]> => {
  const module: unknown = await import(requireFrom(manifest).resolve(specifier))
  assert.ok(offers(module, name), `${specifier} has no function ${name}.`)
  return module[name]
}

const startOurs = async (url: string): Promise<TokenSource & { readonly unlink: () => Promise<unknown> }> => {
  const runtime = ManagedRuntime.make(TestMoorings.layer({ database: Postgres.layer(Redacted.make(url)) }))
  const { owner, accounts } = await runtime.runPromise(
    Given.organizationWith([{ provider: "google", email: "ana@gmail.example" }])
  )
  const [oauth, linking] = await runtime.runPromise(Effect.all([OAuthApi, Linking]))
  const accountId = accounts[0]?.account.id
  assert.ok(accountId)

  return {
    token: async () => {
      const found = await runtime.runPromise(
        oauth.getAccessToken({ providerId: "google", userId: owner.id, accountId })
      )
      return Option.isSome(found) ? Redacted.value(found.value.accessToken) : undefined
    },
    unlink: () => runtime.runPromise(Actor.asUser(owner.id)(linking.unlink({ accountId }))),
    stop: () => runtime.dispose()
  }
}

/** Its token lasts a day, so it has no reason to make a request, and any that it tried would fail here. */
const startTheirs = async (url: string, accessToken: string): Promise<TokenSource> => {
  const pool = new pg.Pool({ connectionString: url })
  const config = {
    baseURL: "http://127.0.0.1:1",
    secret,
    database: pool,
    telemetry: { enabled: false },
    logger: { disabled: true },
    account: { encryptOAuthTokens: true },
    socialProviders: { google: { clientId: "id", clientSecret: "secret" } }
  }
  globalThis.fetch = () => Promise.reject(new Error("The benchmark allows Better Auth no request."))

  const getMigrations = await load("better-auth/db/migration", "getMigrations")
  const betterAuth = await load("better-auth", "betterAuth")
  const symmetricEncrypt = await load("better-auth/crypto", "symmetricEncrypt")

  await (await getMigrations(config)).runMigrations()
  const auth = betterAuth(config)
  const { internalAdapter } = await auth.$context

  const user = await internalAdapter.createUser({ email: "ana@example.com", name: "Ana" })
  const account = await internalAdapter.createAccount({
    userId: user.id,
    providerId: "google",
    accountId: "ana",
    accessToken: await symmetricEncrypt({ key: secret, data: accessToken }),
    accessTokenExpiresAt: new Date(Date.now() + 86_400_000)
  })

  const body = { accountId: account.id, userId: user.id }
  return { token: async () => (await auth.api.getAccessToken({ body })).accessToken, stop: () => pool.end() }
}

const callsPerSecond = async (
  token: () => Promise<unknown>,
  expected: string,
  callers: number
): Promise<number> => {
  const started = performance.now()
  let left = calls

  const caller = async (): Promise<void> => {
    while (left-- > 0) assert.equal(await token(), expected)
  }
  await Promise.all(Array.from({ length: callers }, caller))
  return calls / ((performance.now() - started) / 1000)
}

const postgres = await startPostgres()
if (postgres === undefined) throw new Error("This needs the Postgres server binaries.")
process.on("exit", postgres.stop)

const ours = await startOurs(postgres.url)
const expected = await ours.token()
assert.ok(expected)
const realFetch = fetch
const theirs = await startTheirs(postgres.url, expected)

const measure = async (callers: number): Promise<{ callers: number; ours: number; theirs: number }> => ({
  callers,
  ours: await callsPerSecond(ours.token, expected, callers),
  theirs: await callsPerSecond(theirs.token, expected, callers)
})
// The first round only warms both up.
await measure(10)
const results = [await measure(1), await measure(10)]
await theirs.stop()
globalThis.fetch = realFetch

await ours.unlink()
assert.equal(await ours.token(), undefined, "An unlink must take effect at once.")
await ours.stop()

console.log(JSON.stringify(results))

/**
 * What idle mailboxes cost one worker on Postgres, and how long a change takes to become a document. Linux only.
 * Usage: npm run bench:workers -- [CONNECTIONS=1000] [INTERVAL_SECONDS=60]
 */
import * as Postgres from "@moorings/database/Postgres"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { ProviderSubject } from "@moorings/domain/Ids"
import { type OAuthProvider, OAuthProviders } from "@moorings/domain/OAuthProvider"
import * as EncryptionKeys from "@moorings/iam/EncryptionKeys"
import { Linking } from "@moorings/iam/Linking"
import * as Moorings from "@moorings/runtime/Moorings"
import * as Simulator from "@moorings/simulator/Simulator"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Layer, ManagedRuntime, Redacted } from "effect"
import assert from "node:assert/strict"
import { type ChildProcess, spawn } from "node:child_process"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import pg from "pg"
import { startPostgres } from "../test/support/postgresServer.ts"
import { cpuSeconds, residentBytes } from "./usage.ts"

const count = Number(process.argv[2] ?? 1000)
const interval = Number(process.argv[3] ?? 60)
const bin = process.env.MOORINGS_BIN ?? "packages/cli/dist/bin.js"
const perOrganization = 10
const emailOf = (n: number): string => `u${n}@gmail.example`

const postgres = await startPostgres("-c shared_preload_libraries=pg_stat_statements")
if (postgres === undefined) throw new Error("This needs the Postgres server binaries.")
const simulator = await Simulator.start({ empty: true })
const settings = {
  MOORINGS_HOME: fs.mkdtempSync(path.join(os.tmpdir(), "moorings-bench-")),
  MOORINGS_SIM_URL: simulator.url,
  MOORINGS_DATABASE_URL: postgres.url,
  MOORINGS_ENCRYPTION_KEYS: Redacted.value(EncryptionKeys.generate())
}
const client = new pg.Client(postgres.url)
await client.connect()

const firstColumn = async (text: string): Promise<Array<number>> =>
  (await client.query<[unknown]>({ text, rowMode: "array" })).rows.map(([value]) => Number(value))

const scalar = async (statement: string): Promise<number> => Number((await firstColumn(statement))[0])

/** Signing in is not what is measured, so the code is the email, and the simulator issues its tokens directly. */
const shortcut: OAuthProvider = {
  authorizeUrl: () => Effect.succeed(""),
  refresh: () => Effect.dieMessage("Only the worker refreshes"),
  exchange: ({ code, scopes }) =>
    Effect.promise(async () => {
      const email = Redacted.value(code)
      await simulator.addUser({ provider: "google", email })
      const { accessToken, refreshToken } = await simulator.issueToken({ email })
      const identity = { subject: ProviderSubject.make(email), email, name: null, kind: "personal" } as const

      return {
        identity,
        scopes,
        expiresInSeconds: 3599,
        accessToken: Redacted.make(accessToken),
        refreshToken: Redacted.make(refreshToken)
      }
    })
}

const connectAll = async (): Promise<void> => {
  const providers = Layer.succeed(OAuthProviders, { google: shortcut, microsoft: shortcut })
  const runtime = ManagedRuntime.make(
    Layer.merge(
      Moorings.layer({ settings, providers, database: Postgres.layer(Redacted.make(postgres.url)) }),
      Layer.succeed(TestMoorings.Providers, simulator)
    )
  )

  for (let first = 0; first < count; first += perOrganization) {
    await Effect.gen(function* () {
      const linking = yield* Linking
      const { organization, owner } = yield* Given.organization({ owner: `owner${first}@example.com` })
      const asOwner = Actor.asUser(owner.id)
      const ids = []

      for (let n = first; n < Math.min(first + perOrganization, count); n++) {
        const { state } = yield* asOwner(
          linking.begin({ providerId: "google", features: ["mail"], redirectUri: "" })
        )
        ids.push(
          (yield* asOwner(linking.complete(new URLSearchParams({ state, code: emailOf(n) })))).account.id
        )
      }
      for (const providerAccountId of ids)
        yield* asOwner((yield* Connections).add({ organizationId: organization.id, providerAccountId }))
    }).pipe((effect) => runtime.runPromise(effect))
  }
  await runtime.dispose()
}

const usage = (pid: number): { cpuMillis: number; mebibytes: number } => ({
  cpuMillis: cpuSeconds(pid) * 1000,
  mebibytes: Math.round(residentBytes(pid) / 2 ** 20)
})

/** Each pull takes its mailbox's lease once. */
const polls = (): Promise<number> =>
  scalar("SELECT COALESCE(SUM(fence), 0) FROM moorings_leases WHERE name LIKE 'mailbox:%'")

const until = async (reached: () => Promise<boolean>): Promise<void> => {
  while (!(await reached())) await sleep(1000)
}

const measureIdle = async (pid: number): Promise<Record<string, number>> => {
  await simulator.clearRequests()
  await client.query("SELECT pg_stat_statements_reset()")
  const before = { polls: await polls(), ...usage(pid) }
  await sleep(Math.min(interval, 60) * 1000)

  const made = (await polls()) - before.polls
  const each = (total: number): number => Number((total / made).toFixed(2))
  return {
    polls: made,
    requestsPerPoll: each((await simulator.requests()).length),
    statementsPerPoll: each(await scalar("SELECT SUM(calls) FROM pg_stat_statements")),
    databaseMillisPerPoll: each(await scalar("SELECT SUM(total_exec_time) FROM pg_stat_statements")),
    cpuMillisPerPoll: each(usage(pid).cpuMillis - before.cpuMillis),
    mebibytes: usage(pid).mebibytes
  }
}

const measureLag = async (): Promise<Record<string, number | undefined>> => {
  const samples = Math.min(50, count)
  const sent = Date.now()
  for (let n = 0; n < samples; n++)
    await simulator.generate({ email: emailOf(Math.floor((n * count) / samples)), messages: 1 })

  await until(async () => (await scalar("SELECT COUNT(*) FROM moorings_runs WHERE changes > 0")) === samples)
  const finished = await firstColumn("SELECT finished_at FROM moorings_runs WHERE changes > 0 ORDER BY 1")
  const lags = finished.map((at) => Math.round((at - sent) / 1000))
  return { medianLagSeconds: lags[Math.floor(samples / 2)], longestLagSeconds: lags.at(-1) }
}

let worker: ChildProcess | undefined
try {
  await client.query("CREATE EXTENSION pg_stat_statements")
  await connectAll()
  await client.query("ANALYZE")

  worker = spawn(process.execPath, [bin, "worker", "--interval", String(interval), "--quiet"], {
    env: settings,
    stdio: ["ignore", "ignore", "inherit"]
  })
  assert.ok(worker.pid)
  await until(
    async () =>
      (await scalar("SELECT COUNT(*) FROM moorings_leases WHERE name LIKE 'mailbox:%' AND expires_at = 0")) >
      count - 20
  )

  await until(async () => (await polls()) > count * 1.02)

  const idle = await measureIdle(worker.pid)
  const failures = await scalar("SELECT COUNT(*) FROM moorings_runs WHERE error IS NOT NULL")
  console.log(
    JSON.stringify({ connections: count, interval, ...idle, failures, ...(await measureLag()) }, null, 2)
  )
} finally {
  worker?.kill("SIGKILL")
  await client.end()
  await simulator.close()
  postgres.stop()
  fs.rmSync(settings.MOORINGS_HOME, { recursive: true })
}

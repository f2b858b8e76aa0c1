/** Real workers on a Postgres of their own. TEST_WORKER_ACCOUNTS=200 runs the full size, and prints the times. */
import { gmailUser } from "#test/gmail"
import * as Postgres from "@moorings/database/Postgres"
import { Actor } from "@moorings/domain/Actor"
import * as EncryptionKeys from "@moorings/iam/EncryptionKeys"
import { Drives } from "@moorings/runtime/Drives"
import { Documents } from "@moorings/storage/Documents"
import { Files } from "@moorings/storage/Files"
import { StorageAccess } from "@moorings/storage/StorageAccess"
import { StorageDrives } from "@moorings/storage/StorageDrives"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, ManagedRuntime, Redacted, Schedule, Stream } from "effect"
import { setTimeout as sleep } from "node:timers/promises"
import { expect, it, onTestFinished, vi } from "vitest"
import { cliHome } from "#test/cli"
import { query as rowsOf } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { graphAs } from "#test/graph"
import { startPostgres } from "#test/postgresServer"

const fullSize = process.env.TEST_WORKER_ACCOUNTS !== undefined
const accountCount = Number(process.env.TEST_WORKER_ACCOUNTS ?? 20)
const patience = { timeout: 240_000, interval: 250 }

it(
  "three workers converge through a kill, a pause, a restart of Postgres and a SIGTERM",
  { timeout: 900_000 },
  async ({ skip }) => {
    const postgres = await startPostgres()
    if (postgres === undefined) return skip()
    onTestFinished(postgres.stop)

    const settings = {
      MOORINGS_HOME: temporaryFolder(),
      MOORINGS_DATABASE_URL: postgres.url,
      MOORINGS_ENCRYPTION_KEYS: Redacted.value(EncryptionKeys.generate())
    }
    const runtime = ManagedRuntime.make(
      TestMoorings.layer({ database: Postgres.layer(Redacted.make(postgres.url)), settings })
    )
    onTestFinished(() => runtime.dispose())
    const simulator = await runtime.runPromise(TestMoorings.Providers)

    const plans = Array.from({ length: accountCount }, (_, n) =>
      n % 2 === 0
        ? { provider: "google" as const, email: `u${n}@gmail.example`, messages: 2 }
        : { provider: "microsoft" as const, email: `u${n}@outlook.example` }
    )
    const { organization, owner, accounts } = await runtime.runPromise(Given.organizationWith(plans))
    const organizationId = organization.id
    const run = <A, E>(effect: Effect.Effect<A, E, TestMoorings.Services | Actor>) =>
      runtime.runPromise(
        Effect.retry(Actor.asUser(owner.id)(effect), { schedule: Schedule.spaced("500 millis"), times: 20 })
      )
    const query = (statement: string) => run(rowsOf(statement))

    await run(Effect.flatMap(StorageDrives, (drives) => drives.create({ organizationId, name: "team" })))
    for (const { account } of accounts.filter((each) => each.account.providerId === "microsoft")) {
      const destination = { into: `team:/${account.id}` }
      await run(
        Effect.flatMap(Drives, (drives) =>
          drives.add({ organizationId, drive: `personal:${account.email}`, destination })
        )
      )
    }
    const scope = await run(
      Effect.flatMap(StorageAccess, (access) => access.drive({ organizationId, drive: "team" }))
    )
    const files = await run(Files)

    // What each account should end up with: its message ids, or its files' contents by name.
    const gmail = (given: Given.GivenAccount) => gmailUser(simulator.url, given.providerToken)
    const messageIds = async (given: Given.GivenAccount) => (await gmail(given).ids()).sort()
    const written = new Map(accounts.map((given) => [given, {} as Record<string, string>]))

    let step = 0
    const change = async (given: Given.GivenAccount, onlyAdd = false) => {
      const n = step++
      const expected = written.get(given)!
      if (given.account.providerId === "google") {
        await simulator.generate({ email: given.account.email, messages: 1 })
        if (!onlyAdd && n % 7 === 0) await gmail(given).remove((await messageIds(given))[0])
      } else if (!onlyAdd && n % 7 < 2) {
        await run(files.write(scope, `/${given.account.id}/ours-${n}.txt`, Stream.make(Buffer.from(`${n}`))))
        expected[`ours-${n}.txt`] = `${n}`
      } else {
        await graphAs(simulator, given.providerToken).put(`theirs-${n % 3}.txt`, `${n}`)
        expected[`theirs-${n % 3}.txt`] = `${n}`
      }
    }

    let changing = true
    const churn = (async () => {
      for (let turn = 0; changing; turn++) {
        await change(accounts[turn % accountCount])
        await sleep(300)
      }
    })()
    onTestFinished(() => void (changing = false))

    const cli = cliHome(simulator, settings)
    const workers = [0, 1, 2].map(() => cli.start("worker", "--interval", fullSize ? "30" : "10", "--json"))
    for (const worker of workers) expect(await worker.firstLine()).toMatchObject({ started: true })
    const [killed, paused, stopped] = workers

    /** The process that last recorded a run for each connection. */
    const owners = async () => {
      const rows = await query(
        "SELECT DISTINCT ON (connection_id) connection_id, worker FROM moorings_runs ORDER BY connection_id, sequence DESC"
      )
      return new Map(rows.map((row) => [row.connection_id, Number(row.worker.split(":").at(-1))]))
    }
    const accountsOf = async (worker: typeof killed) => {
      const byConnection = await owners()
      return accounts.filter(({ connection }) => byConnection.get(connection.id) === worker.child.pid)
    }
    /** An account has resumed when another worker asks the provider about it, and caught up when a change is in. */
    const secondsToTakeOver = async (worker: typeof killed, signal: NodeJS.Signals) => {
      await vi.waitUntil(async () => (await accountsOf(worker)).length > 0, patience)
      const theirs = await accountsOf(worker)
      const start = performance.now()
      const secondsUntil = (reached: () => Promise<boolean>) =>
        vi.waitUntil(reached, patience).then(() => Math.round((performance.now() - start) / 100) / 10)
      worker.child.kill(signal)

      // What the worker had already sent must not count. No other can have its accounts until their locks expire.
      if (signal !== "SIGTERM") await sleep(1000)
      await simulator.clearRequests()
      const resumed = secondsUntil(async () => {
        const asked = new Set((await simulator.requests()).map(({ user }) => user))
        return theirs.every(({ account }) => asked.has(account.email))
      })

      await Promise.all(theirs.map((given) => change(given, true)))
      const caughtUp = await secondsUntil(async () => (await accountsOf(worker)).length === 0)
      return { accounts: theirs.length, resumed: await resumed, caughtUp }
    }

    // Once the shards have settled, a change to every account shows which worker has it.
    const evenShares = "SELECT 1 FROM moorings_cluster_locks GROUP BY address HAVING COUNT(*) = 100"
    await vi.waitUntil(async () => (await query(evenShares)).length === 3, patience)
    const runsSince = `SELECT DISTINCT connection_id FROM moorings_runs WHERE started_at > ${Date.now()}`
    await vi.waitUntil(
      async () => {
        const seen = new Set((await query(runsSince)).map((row) => row.connection_id))
        for (const given of accounts) if (!seen.has(given.connection.id)) await change(given, true)
        return seen.size === accountCount
      },
      { ...patience, interval: fullSize ? 20_000 : 5000 }
    )

    const afterKill = await secondsToTakeOver(killed, "SIGKILL")
    const afterPause = await secondsToTakeOver(paused, "SIGSTOP")
    paused.child.kill("SIGCONT")
    await vi.waitUntil(async () => (await accountsOf(paused)).length > 0, patience)

    postgres.restart()
    const [{ last }] = await query("SELECT MAX(sequence) AS last FROM moorings_runs")
    await vi.waitUntil(
      async () =>
        (await query(`SELECT DISTINCT worker FROM moorings_runs WHERE sequence > ${last}`)).length === 2,
      patience
    )

    await secondsToTakeOver(stopped, "SIGTERM")
    expect((await stopped.exited).code).toBe(0)
    changing = false
    await churn

    const storedFiles = ({ account }: Given.GivenAccount) =>
      files.entries(scope, `/${account.id}`).pipe(
        Stream.mapEffect((entry) =>
          Effect.flatMap(files.read(scope, entry), ({ bytes }) =>
            Stream.mkString(Stream.decodeText(bytes))
          ).pipe(Effect.map((content) => [entry.name, content]))
        ),
        Stream.runCollect,
        Effect.map(Object.fromEntries)
      )
    const storedIds = ({ account }: Given.GivenAccount) =>
      Effect.flatMap(Documents, (documents) =>
        Stream.runCollect(documents.stream({ organizationId, account: account.id }))
      ).pipe(Effect.map((found) => [...found].map((document): string => document.sourceId).sort()))

    for (const given of accounts) {
      await vi.waitFor(async () => {
        if (given.account.providerId === "google")
          return expect(await run(storedIds(given))).toEqual(await messageIds(given))

        // A worker that dies between storing a file and recording it leaves a copy if the file then changes again.
        const stored = Object.entries(await run(storedFiles(given)))
        const originals = stored.filter(([name]) => !/^theirs-\d \(conflict /.test(name))
        expect(Object.fromEntries(originals)).toEqual(written.get(given))
        expect(await graphAs(simulator, given.providerToken).paths()).toEqual(
          stored.map(([name]) => name).sort()
        )
      }, patience)
    }
    expect(paused.child.exitCode).toBeNull()

    if (fullSize) console.log({ accounts: accountCount, changes: step, afterKill, afterPause })
  }
)

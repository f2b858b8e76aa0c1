/** The real program on the kinds of Postgres that production has: failing over, encrypted, restricted and pooled. */
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import * as path from "node:path"
import pg from "pg"
import { describe, expect, it, onTestFinished } from "vitest"
import { cliHome } from "#test/cli"
import { postgresUrl, temporaryPostgres } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { startPgBouncer } from "#test/pgBouncer"
import { startPostgres } from "#test/postgresServer"
import { startRelay } from "#test/relay"
import { startSimulator } from "#test/simulator"
import { eventually, until } from "#test/waiting"

const email = "ana@gmail.example"

const rowsAt = async (url: string, statement: string) => {
  const client = new pg.Client({ connectionString: url })
  await client.connect()
  return (await client.query(statement).finally(() => client.end())).rows
}

/** The sample mailbox has 24 messages. */
const untilMailsAre = (url: string, count: number) =>
  eventually(async () => expect(await rowsAt(url, "SELECT 1 FROM moorings_documents")).toHaveLength(count))

const logsOf = (stderr: string) => stderr.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []))

/** A private authority, and the certificate for 127.0.0.1 that it signed. */
const makeCertificates = () => {
  const folder = temporaryFolder()
  const make = (name: string, ...more: Array<string>) => {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}`
    const args = [...request.split(" "), "-keyout", `${name}.key`, "-out", `${name}.crt`, ...more]
    execFileSync("openssl", args, { cwd: folder, stdio: "pipe" })
  }
  make("authority")
  make("server", "-CA", "authority.crt", "-CAkey", "authority.key", "-addext", "subjectAltName=IP:127.0.0.1")

  const read = (name: string) => fs.readFileSync(path.join(folder, name), "utf8")
  return {
    authority: path.join(folder, "authority.crt"),
    files: { "server.crt": read("server.crt"), "server.key": read("server.key") }
  }
}

const startEncrypted = async () => {
  const { authority, files } = makeCertificates()
  const postgres = await startPostgres("-c ssl=on", {
    ...files,
    "pg_hba.conf": "hostssl all all 127.0.0.1/32 trust\n"
  })
  if (postgres === undefined) return undefined

  onTestFinished(postgres.stop)
  const as = (role: string, parameters = `sslmode=verify-full&sslrootcert=${authority}`) =>
    `${postgres.url.replace("postgres@", `${role}@`)}?${parameters}`
  return { authority, as }
}

describe.runIf(postgresUrl)("on Postgres", { timeout: 300_000 }, () => {
  it("D1: a worker goes on after its connections fall silent, and stops though none works at all", async () => {
    const url = await temporaryPostgres()
    const relay = await startRelay(url)
    const simulator = await startSimulator({})
    const cli = cliHome(simulator, { MOORINGS_DATABASE_URL: relay.url })
    await cli.connect("google", email)

    const worker = cli.start("worker", "--interval", "1")
    await untilMailsAre(url, 24)

    // The worst moment: the worker is storing a mail, and so the session that it loses keeps its locks.
    const blocker = new pg.Client({ connectionString: url })
    await blocker.connect()
    onTestFinished(() => blocker.end())
    await blocker.query("BEGIN; LOCK moorings_documents IN EXCLUSIVE MODE")
    await simulator.generate({ email, messages: 1 })
    const waiting = "SELECT 1 FROM pg_locks WHERE relation = 'moorings_documents'::regclass AND NOT granted"
    await until(async () => (await rowsAt(url, waiting)).length > 0)

    relay.silenceOpen()
    const silentAt = performance.now()
    await blocker.query("COMMIT")
    await untilMailsAre(url, 25)
    console.log(
      `The mail was stored ${Math.round((performance.now() - silentAt) / 1000)} s into the silence.`
    )

    relay.silenceAll()
    worker.child.kill("SIGTERM")
    await until(() => worker.child.exitCode !== null || worker.child.signalCode !== null)

    expect((await worker.exited).stderr).toContain("Could not stop cleanly within 20 seconds")
    expect(worker.child.signalCode).toBe("SIGTERM")
  })

  it("D2: a private authority is refused with both mends named, each works, and nothing warns", async ({
    skip
  }) => {
    const server = (await startEncrypted()) ?? skip()
    const migrateWith = (parameters: string) =>
      cliHome({ url: "" }, { MOORINGS_DATABASE_URL: server.as("postgres", parameters) }).run("migrate")

    const refused = await migrateWith("sslmode=require")
    expect(refused.code).toBe(1)
    expect(refused.stderr).toMatch(/^error: .*certificate.*sslrootcert=FILE.*uselibpqcompat=true.*\n$/)

    for (const mend of [`sslrootcert=${server.authority}`, "uselibpqcompat=true"])
      expect(await migrateWith(`sslmode=require&${mend}`)).toMatchObject({ code: 0, stderr: "" })

    const stranger = await migrateWith(`sslmode=require&sslrootcert=${makeCertificates().authority}`)
    expect(stranger).toMatchObject({ code: 1, stderr: expect.stringContaining("certificate") })
  })

  it("D3: after the owner's migrate, a role with only row rights runs commands and a worker", async ({
    skip
  }) => {
    const server = (await startEncrypted()) ?? skip()
    const [admin, owner] = [server.as("postgres"), server.as("owner")]
    await rowsAt(admin, "CREATE ROLE owner LOGIN; CREATE ROLE app LOGIN; ALTER SCHEMA public OWNER TO owner")
    await rowsAt(
      admin,
      "REVOKE CREATE ON SCHEMA public FROM PUBLIC; REVOKE TEMP ON DATABASE postgres FROM PUBLIC"
    )
    await rowsAt(owner, "ALTER DEFAULT PRIVILEGES GRANT SELECT, INSERT, UPDATE, DELETE ON TABLES TO app")

    const simulator = await startSimulator({})
    const cli = cliHome(simulator, { MOORINGS_DATABASE_URL: server.as("app") })
    const tooEarly = await cli.run("status")

    await cliHome(simulator, { MOORINGS_DATABASE_URL: owner }).json("migrate")
    await cli.connect("google", email)
    await cli.json("drive", "add", `gdrive:${email}`, "--into", "personal:/Drive")
    await cli.json("status")

    const worker = cli.start("worker", "--json")
    expect(await worker.firstLine()).toMatchObject({ started: true })
    await eventually(async () =>
      expect(await rowsAt(admin, "SELECT DISTINCT kind, error FROM moorings_runs ORDER BY kind")).toEqual([
        { kind: "drives", error: null },
        { kind: "mail", error: null }
      ])
    )
    worker.child.kill("SIGTERM")
    const { code, stderr } = await worker.exited

    expect(code).toBe(0)
    expect(stderr).not.toContain("permission denied")
    expect(logsOf(stderr)).toContainEqual(expect.objectContaining({ message: "Synced" }))
    expect(tooEarly).toMatchObject({ code: 1, stderr: expect.stringContaining("`moorings migrate`") })
  })

  it("two workers share the accounts through PgBouncer in transaction mode, and one takes over", async ({
    skip
  }) => {
    const url = await temporaryPostgres()
    const pooled = (await startPgBouncer(url)) ?? skip()
    const simulator = await startSimulator({})
    const cli = cliHome(simulator, { MOORINGS_DATABASE_URL: pooled })
    await cli.connect("google", email)

    const workers = [0, 1].map(() => cli.start("worker", "--interval", "1"))
    const halves = "SELECT 1 FROM moorings_cluster_locks GROUP BY address HAVING COUNT(*) = 150"
    await eventually(async () => expect(await rowsAt(url, halves)).toHaveLength(2))

    const lastRunner = async (mails: number) => {
      const since = Date.now()
      await simulator.generate({ email, messages: 1 })
      await untilMailsAre(url, mails)
      return eventually(async () => {
        const [run] = await rowsAt(
          url,
          `SELECT worker FROM moorings_runs WHERE changes > 0 AND finished_at >= ${since} ORDER BY sequence DESC`
        )
        return workers.find(({ child }) => run.worker.endsWith(`:${child.pid}`))!
      })
    }
    const first = await lastRunner(25)
    first.child.kill("SIGTERM")
    expect((await first.exited).code).toBe(0)

    expect(await lastRunner(26)).not.toBe(first)
  })
})

import { cliHome, startSimulator } from "#test/cli"
import { databaseAt, databases } from "#test/databases"
import { microsoftUser } from "#test/graph"
import { Database } from "@moorings/database/restricted/Database"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import * as path from "node:path"
import { expect, it, vi } from "vitest"
import { parseExpiry, parseQuota } from "../../src/commands/storage/amounts.ts"

const filesUnder = (folder: string) =>
  fs.existsSync(folder)
    ? fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
    : []

const pathsOf = (entries: Array<{ path: string }>) => entries.map((entry) => entry.path)

it("files go in, move, come back from the trash and out again, and only undamaged", async () => {
  const { json, run, home, userHome } = cliHome(await startSimulator())
  const local = (name: string) => path.join(userHome, name)
  fs.mkdirSync(local("docs"))
  fs.writeFileSync(local("docs/a.txt"), "hello")
  fs.writeFileSync(local("large"), "x".repeat(20))

  await json("storage", "create", "Team", "--quota", "20")
  await json("files", "put", "docs", "Team")
  expect(await run("files", "put", "large", "Team:/", "--json")).toMatchObject({
    code: 1,
    json: { error: { _tag: "QuotaExceeded" } }
  })

  await json("files", "mv", "Team:/docs", "personal:/")
  await json("files", "restore", "Team:/docs", "--to", "/back")
  expect(pathsOf(await json("files", "ls", "Team", "--recursive"))).toEqual(["/back", "/back/a.txt"])

  await json("files", "get", "personal:/docs/a.txt", "b.txt")
  expect(fs.readFileSync(local("b.txt"), "utf8")).toBe("hello")

  for (const blob of filesUnder(path.join(home, "blobs")))
    fs.writeFileSync(path.join(blob.parentPath, blob.name), "HELLO")
  expect(await run("files", "get", "Team:/back/a.txt", "b.txt")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("damaged")
  })
  expect([fs.readFileSync(local("b.txt"), "utf8"), fs.readdirSync(userHome)]).toEqual([
    "hello",
    ["b.txt", "docs", "large"]
  ])
})

it("a remote drive syncs into storage with no local copy, and a link reads it until it is revoked", async () => {
  const simulator = await startSimulator()
  const ana = await microsoftUser(simulator, "ana@example.com")
  const { json, run, connect, userHome } = cliHome(simulator)
  await ana.put("a.txt", "from OneDrive")
  await connect("microsoft", ana.email)

  await json("drive", "add", `personal:${ana.email}`, "--into", "personal:/Ana")
  expect(await json("sync")).toMatchObject({ drives: [{ downloaded: 1, errors: [] }] })
  expect(fs.readdirSync(userHome)).toEqual([])

  const { id, token } = await json("share", "create", "personal:/Ana", "--expires", "7d")
  expect(await run("files", "get", `${token}:/a.txt`, "-")).toMatchObject({
    code: 0,
    stdout: "from OneDrive"
  })

  await json("share", "revoke", id)
  const refused = await run("files", "ls", token, "--json")
  expect(refused).toMatchObject({ code: 1, json: { error: { _tag: "StorageNotFound" } } })
  expect(refused.stdout + refused.stderr).not.toContain(token)
})

it.each(databases)(
  "a killed write leaves no node and no usage on $name, and its bytes go a day later",
  async (database) => {
    const url = database.name === "Postgres" ? await database.create() : undefined
    const { start, json, home } = cliHome(await startSimulator(), { MOORINGS_DATABASE_URL: url ?? "" })
    const blobs = () => filesUnder(path.join(home, "blobs"))

    const writer = start("files", "put", "-", "personal:/new/file")
    writer.child.stdin.write("the first part")
    await vi.waitUntil(() => blobs().length > 0, { timeout: 90_000 })
    writer.child.kill("SIGKILL")
    await writer.exited

    const checkAndAge = Effect.gen(function* () {
      const { sql } = yield* Database
      expect(yield* sql`SELECT name FROM moorings_vfs_nodes WHERE parent_id IS NOT NULL`).toEqual([])
      expect(yield* sql`SELECT name FROM moorings_drives WHERE used = 0`).toEqual([{ name: "personal" }])
      yield* sql`UPDATE moorings_blob_objects SET created_at = created_at - 25 * 60 * 60 * 1000`
    })
    await Effect.runPromise(Effect.provide(checkAndAge, databaseAt(url ?? path.join(home, "moorings.db"))))

    await json("storage", "prune")
    expect(blobs()).toEqual([])
  }
)

it("quotas and expiries are read as people write them, or refused", () => {
  const read = <A>(parsing: Effect.Effect<A, unknown>) =>
    Effect.runSync(Effect.orElseSucceed(parsing, () => "refused"))

  expect(["0", "1000", "1.5kB", "2 GiB", "none"].map((text) => read(parseQuota(text)))).toEqual([
    0,
    1000,
    1500,
    2 ** 31,
    null
  ])
  for (const text of ["", "-1", "1.5", "1e3", "lots", "99999999TB"])
    expect(read(parseQuota(text))).toBe("refused")

  expect(read(parseExpiry("2031-01-31T10:00:00Z"))).toEqual(new Date("2031-01-31T10:00:00Z"))
  expect(read(parseExpiry("2031-01-31"))).toEqual(new Date(2031, 0, 31, 23, 59, 59, 999))
  for (const text of ["7", "soon", "2031-02-30", "2031-13-01", "99999999999w"])
    expect(read(parseExpiry(text))).toBe("refused")
})

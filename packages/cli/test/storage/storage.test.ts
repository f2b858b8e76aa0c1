import { cliHome } from "#test/cli"
import { databaseAt, databases } from "#test/databases"
import { filesUnder } from "#test/folders"
import { microsoftUser } from "#test/graph"
import { startSimulator } from "#test/simulator"
import { Database } from "@moorings/database/restricted/Database"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import * as path from "node:path"
import { expect, it, vi } from "vitest"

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

  await json("files", "get", "personal:/docs/a.txt", "docs/new/")
  expect((await run("files", "get", "personal:/docs/a.txt", "docs/new")).stderr).toContain("Add --overwrite")
  expect(fs.readFileSync(local("docs/new/a.txt"), "utf8")).toBe("hello")

  for (const blob of filesUnder(path.join(home, "blobs"))) fs.writeFileSync(blob, "HELLO")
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

/** Fills a new release's folder, which must hold its host.ts. Usage: npm run freeze -- VERSION BUILT_CHECKOUT */
import { Postgres } from "@moorings/database"
import { SqlClient } from "@effect/sql"
import { Effect, Redacted } from "effect"
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { startPostgres } from "../test/support/postgresServer.ts"
import { Cli } from "./Cli.ts"
import { freezeData, schema } from "./data/freezeData.ts"
import { checksumFile, checksums, folderOf } from "./frozen.ts"
import { Host } from "./Host.ts"
import { allCommands, commandFacts } from "./surface/commands.ts"
import { meaningsOf, withQualified } from "./surface/names.ts"
import { otherRoutes, routeFacts } from "./surface/routes.ts"

const [version, given] = process.argv.slice(2)
if (version === undefined || given === undefined) throw new Error("Give a version and a built checkout.")

const checkout = path.resolve(given)
const folder = folderOf(version)
const bin = path.join(checkout, "packages/cli/dist/bin.js")
if (fs.readdirSync(folder).join() !== "host.ts") throw new Error(`${folder} must hold host.ts alone.`)

const git = (...args: ReadonlyArray<string>): string =>
  execFileSync("git", args, { cwd: checkout, encoding: "utf8" }).trim()
if (git("status", "--porcelain") !== "") throw new Error(`${checkout} has changes that are not committed.`)

const write = (file: string, lines: ReadonlyArray<string>): void => {
  if (lines.length === 0) throw new Error(`Nothing was found for ${file}.`)
  fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true })
  fs.writeFileSync(path.join(folder, file), `${lines.join("\n")}\n`)
  console.log(`${file}: ${lines.length} lines`)
}

const freezeLibrary = async (host: Host): Promise<void> => {
  await host.runProgram(path.join(folder, "host.ts"))

  const listed = git("show", "HEAD:specs/public-names.txt").split("\n")
  write("names.txt", await meaningsOf(host, "@moorings/", withQualified(listed)))

  const settings = git("grep", "-ohE", "MOORINGS_[A-Z0-9_]+", "--", "packages/*/src/*").split("\n")
  const env = {
    NAMES: listed.filter((line) => line.includes("/")).join(),
    SETTINGS: [...new Set(settings)].join()
  }
  write("members.txt", (await host.runProgram("tooling/releases/programs/members.ts", env)).toSorted())
}

const freezeCommandsAndRoutes = async (cli: Cli): Promise<void> => {
  write("commands.txt", await commandFacts(cli, await allCommands(cli)))

  const routes = await cli.serving((url) => routeFacts(url, otherRoutes))
  const absent = otherRoutes.filter((route) => !routes.includes(`${route}: exists`))
  if (absent.length > 0) throw new Error(`The release lacks ${absent.join(", ")}.`)
  write("routes.txt", routes)
}

const emptySchema = async (server: string, name: string): Promise<string> => {
  await Effect.flatMap(SqlClient.SqlClient, (sql) => sql`CREATE SCHEMA ${sql(name)}`).pipe(
    Effect.provide(Postgres.layer(Redacted.make(server))),
    Effect.runPromise
  )
  return `${server}?options=${encodeURIComponent(`-c search_path=${name}`)}`
}

const postgres = await startPostgres()
if (postgres === undefined) throw new Error("Freezing a release needs the Postgres server and pg_dump.")
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-freeze-"))
const host = new Host(checkout)

try {
  write("commit.txt", [git("rev-parse", "HEAD")])
  await freezeLibrary(host)
  await freezeCommandsAndRoutes(new Cli(bin, scratch, "http://127.0.0.1:1"))

  const migrations = "tooling/releases/programs/migrations.ts"
  const onPostgres = { MOORINGS_DATABASE_URL: await emptySchema(postgres.url, "migrations") }
  write("sqlite/migrations.txt", await host.runProgram(migrations, { MOORINGS_HOME: scratch }))
  write("postgres/migrations.txt", await host.runProgram(migrations, onPostgres))

  const release = { checkout, bin, host }
  await freezeData(release, path.join(folder, "sqlite"))
  await freezeData(release, path.join(folder, "postgres"), await emptySchema(postgres.url, schema))
  write(checksumFile, checksums(version))
} finally {
  host.remove()
  postgres.stop()
  fs.rmSync(scratch, { recursive: true })
}

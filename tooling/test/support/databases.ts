/** The databases that every store is tested on. Use as `describe.each(databases)("on $name", (database) => …)`. */
import * as Database from "@moorings/database/restricted/Database"
import * as Postgres from "@moorings/database/Postgres"
import * as Sqlite from "@moorings/database/Sqlite"
import * as SqlLeases from "@moorings/database/restricted/SqlLeases"
import { Effect, Layer, Redacted, Schema } from "effect"
import { randomUUID } from "node:crypto"
import * as path from "node:path"
import pg from "pg"
import { onTestFinished } from "vitest"
import { temporaryFolder } from "./folders.ts"

export const postgresUrl = process.env.TEST_DATABASE_URL

const administer = async (statement: string) => {
  const client = new pg.Client({ connectionString: postgresUrl })
  await client.connect()
  await client.query(statement).finally(() => client.end())
}

/** The URL of an empty Postgres schema that is dropped when the test ends. */
export const temporaryPostgres = async () => {
  const schema = `test_${randomUUID().replaceAll("-", "")}`
  await administer(`CREATE SCHEMA ${schema}`)
  onTestFinished(() => administer(`DROP SCHEMA ${schema} CASCADE`))

  const url = new URL(postgresUrl!)
  url.searchParams.set("options", `-c search_path=${schema}`)
  return url.href
}

const clientAt = (location: string) =>
  location.startsWith("postgres") ? Postgres.layer(Redacted.make(location)) : Sqlite.layer(location)

/** `SqlClient`, `Database` and `Leases` over a Postgres URL or a SQLite file. */
export const databaseAt = (location: string) =>
  SqlLeases.layer.pipe(Layer.provideMerge(Database.layer), Layer.provideMerge(clientAt(location)))

/** The rows of any statement, undecoded. */
export const query = (statement: string) =>
  Effect.flatMap(Database.Database, ({ sql, all }) => all(Schema.Any, sql.unsafe(statement)))

const kind = (name: string, create: () => Promise<string>) => ({
  name,
  /** Makes a new, empty database and gives its location, which other processes can open too. */
  create,
  /** A new, empty database each time it is provided. */
  layer: Layer.unwrapEffect(Effect.map(Effect.promise(create), databaseAt))
})

const sqlite = kind("SQLite", async () => path.join(temporaryFolder(), "moorings.db"))

export const postgres = kind("Postgres", temporaryPostgres)

export const databases = postgresUrl ? [sqlite, postgres] : [sqlite]

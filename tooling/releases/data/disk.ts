/** Keeps a home folder, and lays it out again elsewhere as though the disk had never changed. */
import * as SqliteClient from "@effect/sql-sqlite-node/SqliteClient"
import * as Effect from "effect/Effect"
import * as Record from "effect/Record"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import type { DiskEntry, Fixture } from "./Fixture.ts"

export type Restate = (text: string) => string

const hasBirthTimes = [process.execPath, "/", os.tmpdir()].some((probe) => {
  const { birthtimeMs, ctimeMs } = fs.statSync(probe)
  return birthtimeMs !== ctimeMs
})

/** Identity and stamp as version 1 stores them. They are spelled out so that a change in the product shows. */
const entryAt = (root: string, file: string): DiskEntry => {
  const stats = fs.statSync(path.join(root, file))
  return {
    path: file,
    isFolder: stats.isDirectory(),
    mode: stats.mode & 0o777,
    modifiedAt: stats.mtimeMs,
    identity: `${stats.ino}:${hasBirthTimes ? stats.birthtimeMs : 0}`,
    stamp: `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`
  }
}

/** As version 1 names the trash of a synced folder. */
const trashName = (folder: string): string => createHash("sha256").update(folder).digest("hex").slice(0, 16)

export const entriesUnder = (root: string): ReadonlyArray<DiskEntry> =>
  fs
    .readdirSync(root, { recursive: true, encoding: "utf8" })
    .toSorted()
    .map((file) => entryAt(root, file))

const replacing = (replacements: ReadonlyMap<string, string>): Restate => {
  const longestFirst = [...replacements.keys()].toSorted((a, b) => b.length - a.length)
  const pattern = new RegExp(longestFirst.map((text) => text.replace(/[^\w]/g, "\\$&")).join("|"), "g")
  return (text) => text.replace(pattern, (found) => replacements.get(found) ?? found)
}

/** It goes by no table's name, and leaves the schema as the release made it. */
const restateSqlite = (filename: string, restate: Restate): Promise<void> =>
  Effect.gen(function* () {
    const sql = yield* SqliteClient.SqliteClient
    const columns = yield* sql<{ readonly owner: string; readonly name: string }>`
      SELECT t.name AS owner, c.name FROM pragma_table_list t, pragma_table_info(t.name) c
      WHERE t.type = 'table' AND t.name LIKE 'moorings%' AND c.type = 'TEXT'`

    // The audit log names folders too, and its triggers refuse every change.
    const triggers = yield* sql<{ readonly name: string; readonly sql: string }>`
      SELECT name, sql FROM sqlite_master WHERE type = 'trigger'`
    for (const { name } of triggers) yield* sql`DROP TRIGGER ${sql(name)}`

    for (const { owner, name } of columns) {
      const [table, column] = [sql(owner), sql(name)]
      const rows = yield* sql<{ readonly text: string }>`
        SELECT DISTINCT ${column} AS text FROM ${table} WHERE ${column} IS NOT NULL`

      for (const { text } of rows.filter((row) => restate(row.text) !== row.text)) {
        yield* sql`UPDATE ${table} SET ${column} = ${restate(text)} WHERE ${column} = ${text}`
      }
    }
    for (const trigger of triggers) yield* sql.unsafe(trigger.sql)
  }).pipe(Effect.provide(SqliteClient.layer({ filename })), Effect.runPromise)

/** Gives the function that moves any other text of the fixture, such as the dump, to the new place. */
export const layOut = async (
  fixture: Fixture,
  from: string,
  place: Pick<Fixture, "root" | "simulatorUrl" | "schema">
): Promise<Restate> => {
  const replacements = new Map(Record.collect(place, (key, value) => [fixture[key], value] as const))

  for (const { path: file } of fixture.disk) {
    replacements.set(trashName(path.join(fixture.root, file)), trashName(path.join(place.root, file)))
  }
  const rename = replacing(replacements)

  for (const entry of fixture.disk) {
    const target = path.join(place.root, rename(entry.path))
    if (entry.isFolder) fs.mkdirSync(target)
    else fs.copyFileSync(path.join(from, entry.path), target)
    fs.chmodSync(target, entry.mode)
    fs.utimesSync(target, new Date(), entry.modifiedAt / 1000)

    const { identity, stamp } = entryAt(place.root, rename(entry.path))
    replacements.set(entry.identity, identity).set(entry.stamp, stamp)
  }

  const restate = replacing(replacements)
  for (const file of fixture.disk.map((entry) => path.join(place.root, rename(entry.path)))) {
    if (file.endsWith(".db")) await restateSqlite(file, restate)
    if (/\.(toml|json)$/.test(file)) fs.writeFileSync(file, restate(fs.readFileSync(file, "utf8")))
  }
  return restate
}

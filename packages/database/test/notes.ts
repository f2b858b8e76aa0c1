/** A small table for the tests to write to. */
import * as Columns from "@moorings/database/restricted/Columns"
import { Database } from "@moorings/database/restricted/Database"
import { Effect, Schema } from "effect"

export const notes = {
  owner: "notes",
  steps: [() => ["CREATE TABLE notes (n BIGINT)"], () => ["INSERT INTO notes VALUES (1)"]]
}

export const readNotes = Effect.flatMap(Database, ({ sql, all }) =>
  all(Schema.Struct({ n: Columns.Integer }), sql`SELECT n FROM notes ORDER BY n`)
).pipe(Effect.map((rows) => rows.map((row) => row.n)))

export const addNote = (n: number) =>
  Effect.flatMap(Database, ({ sql, run }) => run(sql`INSERT INTO notes VALUES (${n})`))

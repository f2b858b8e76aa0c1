/** One pair's rows of one table, read and written in batches. Fields are columns in snake case. */
import type { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { PairId } from "@moorings/domain/Ids"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type * as Schema from "effect/Schema"

export type Stored<A> = Effect.Effect<A, DatabaseError>

type Value = string | number | boolean

export interface Table<Row> {
  /** `condition` follows the pair's own, and has a `?` for each value. */
  readonly where: (condition?: string, values?: ReadonlyArray<Value>) => Stored<ReadonlyArray<Row>>
  /** The rows whose `column` has one of `values`, and which meet a further condition, as `where` takes it. */
  readonly having: (
    column: string,
    values: Iterable<string>,
    ...also: Parameters<Table<Row>["where"]>
  ) => Stored<ReadonlyArray<Row>>
  readonly put: (rows: Iterable<Row>) => Stored<void>
  readonly remove: (keys: Iterable<string>) => Stored<void>
  readonly clear: (condition?: string, values?: ReadonlyArray<Value>) => Stored<void>
}

export interface TableDefinition<Row, Encoded> {
  readonly name: string
  /** The column that is unique within a pair, if there can be several rows. */
  readonly key: string | undefined
  readonly row: Schema.Schema<Row, Encoded> & { readonly fields: object }
  /** Columns that exist only to be searched. */
  readonly derived?: Readonly<Record<string, (row: Row) => Value>>
}

const none = Effect.succeed([])
const rowsPerWrite = 128
const valuesPerRead = 512

const snakeCase = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)

const marks = (count: number): string => `(${"?,".repeat(count).slice(0, -1)})`

/** Lists are padded to a few lengths, so that their statements are prepared once. */
const padded = (values: ReadonlyArray<string>): ReadonlyArray<string> => {
  const length = 2 ** Math.ceil(Math.log2(values.length))
  return Array.from({ length }, (_, index) => values[index] ?? values[0] ?? "")
}

export const table = <Row extends Readonly<Record<string, Value>>, Encoded>(
  definition: TableDefinition<Row, Encoded>
): ((database: Database["Type"], pairId: PairId) => Table<Row>) => {
  const { name, key, row } = definition
  const fields = Object.keys(row.fields)
  const derived = Object.entries(definition.derived ?? {})
  const columns = [...fields.map(snakeCase), ...derived.map(([column]) => column)]

  const select = `SELECT ${fields.map((field) => `${snakeCase(field)} AS "${field}"`).join(", ")} FROM ${name}`
  const updates = columns.filter((column) => column !== key).map((column) => `${column} = excluded.${column}`)
  const upsert = (count: number): string =>
    `INSERT INTO ${name} (pair_id, ${columns.join(", ")})
     VALUES ${Arr.replicate(marks(columns.length + 1), count).join(",")}
     ON CONFLICT (pair_id${key === undefined ? "" : `, ${key}`}) DO UPDATE SET ${updates.join(", ")}`

  return ({ sql, dialect, all, run }, pairId) => {
    const statement = (text: string, values: ReadonlyArray<Value>): Parameters<typeof run>[0] => {
      let position = 0
      return sql.unsafe(
        dialect === "postgres" ? text.replaceAll("?", () => `$${++position}`) : text,
        values.map((value) => (typeof value === "boolean" ? Number(value) : value))
      )
    }

    const where: Table<Row>["where"] = (condition = "", values = []) =>
      all(row, statement(`${select} WHERE pair_id = ? ${condition}`, [pairId, ...values]))

    const clear: Table<Row>["clear"] = (condition = "", values = []) =>
      run(statement(`DELETE FROM ${name} WHERE pair_id = ? ${condition}`, [pairId, ...values]))

    const valuesOf = (stored: Row): ReadonlyArray<Value> => [
      pairId,
      ...fields.map((field) => stored[field] ?? ""),
      ...derived.map(([, derive]) => derive(stored))
    ]

    return {
      where,
      clear,

      having: (column, values, condition = "", more = []) => {
        const chunks = Arr.chunksOf(values, valuesPerRead)
        if (chunks.length === 0) return none

        return Effect.forEach(chunks.map(padded), (chunk) =>
          where(`${condition} AND ${column} IN ${marks(chunk.length)}`, [...more, ...chunk])
        ).pipe(Effect.map(Arr.flatten))
      },

      put: (rows) =>
        Effect.forEach(
          Arr.chunksOf(rows, rowsPerWrite),
          (chunk) => run(statement(upsert(chunk.length), chunk.flatMap(valuesOf))),
          { discard: true }
        ),

      remove: (keys) =>
        Effect.forEach(
          Arr.chunksOf(keys, valuesPerRead).map(padded),
          (chunk) => clear(`AND ${key} IN ${marks(chunk.length)}`, chunk),
          { discard: true }
        )
    }
  }
}

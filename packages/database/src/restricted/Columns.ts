/** Column types that read the same on Postgres and SQLite. */
import * as Schema from "effect/Schema"
import type { Dialect } from "./Database.ts"

/** BIGINT, and the result of COUNT and SUM, which the Postgres driver returns as text. */
export const Integer: Schema.Schema<number, number | string> = Schema.Union(
  Schema.Number,
  Schema.NumberFromString
)

/** BIGINT of epoch milliseconds. */
export const Timestamp: Schema.Schema<Date, number | string> = Schema.compose(Integer, Schema.DateFromNumber)

/** INTEGER that is 0 or 1. */
export const Flag: Schema.Schema<boolean, 0 | 1> = Schema.transformLiterals([0, false], [1, true])

/** The definition of a primary key that the database numbers, never reusing a number. */
export const serialKey = (dialect: Dialect): string =>
  dialect === "postgres"
    ? "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY"
    : "INTEGER PRIMARY KEY AUTOINCREMENT"

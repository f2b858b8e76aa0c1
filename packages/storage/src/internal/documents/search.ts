/**
 * Full-text search, on FTS5 in SQLite and on a GIN index in Postgres. Text is cut into words here, so that both
 * give the same answers whatever the server's locale.
 */
import type { Fragment } from "@effect/sql/Statement"
import type { Database, Dialect } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Effect from "effect/Effect"
import { inSlices } from "../rows.ts"

export interface Term {
  readonly word: string
  readonly prefix: boolean
}

/** Postgres refuses a `tsvector` of over 1 MB. */
const indexedBytes = 600_000
const longestWord = 64

const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー`
const words = new RegExp(String.raw`([${unspaced}]+)|((?:(?![${unspaced}])[\p{L}\p{N}\p{M}])+)(\*?)`, "gu")

/** Letter case, Latin accents and the width of a character make no difference. */
const fold = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase()

const pairsOf = (characters: ReadonlyArray<string>): ReadonlyArray<string> =>
  characters.slice(1).map((second, index) => `${characters[index]}${second}`)

const shorten = (word: string): string =>
  word.length <= longestWord
    ? word
    : Array.from(word.slice(0, 2 * longestWord))
        .slice(0, longestWord)
        .join("")

/** The distinct words of a text. Scripts without spaces are indexed by characters and pairs of them. */
export const indexedWords = (text: string): string => {
  const found = new Set<string>()
  let bytes = 0

  for (const [, run, word = ""] of fold(text).matchAll(words)) {
    const characters = run === undefined ? undefined : Array.from(run)

    for (const entry of characters ? [...characters, ...pairsOf(characters)] : [shorten(word)]) {
      if (found.has(entry)) continue
      bytes += Buffer.byteLength(entry) + 4
      if (bytes > indexedBytes) return [...found].join(" ")
      found.add(entry)
    }
  }
  return [...found].join(" ")
}

/** What a search asks for. Punctuation is never syntax, except that `word*` matches any word that starts so. */
export const termsOf = (query: string): ReadonlyArray<Term> =>
  [...fold(query).matchAll(words)].flatMap(([, run, word = "", star]) => {
    if (run === undefined) return [{ word: shorten(word), prefix: star === "*" }]

    const characters = Array.from(run)
    return (characters.length > 1 ? pairsOf(characters) : characters).map((part) => ({
      word: part,
      prefix: false
    }))
  })

export const searchTables = (dialect: Dialect): ReadonlyArray<string> =>
  dialect === "postgres"
    ? [
        `CREATE TABLE moorings_document_words (rowid BIGINT PRIMARY KEY, words TSVECTOR NOT NULL)`,
        `CREATE INDEX moorings_document_words_index ON moorings_document_words USING GIN (words)`
      ]
    : [
        `CREATE VIRTUAL TABLE moorings_document_words
          USING fts5 (words, content = '', contentless_delete = 1, tokenize = 'ascii', detail = none)`
      ]

export const addToIndex = (
  { sql, dialect, run }: Database["Type"],
  entries: ReadonlyArray<{ readonly number: number; readonly words: string }>
): Effect.Effect<void, DatabaseError> =>
  Effect.asVoid(
    inSlices(entries, (slice) => {
      const values = slice.map((entry) =>
        dialect === "postgres"
          ? sql`(${entry.number}, array_to_tsvector(string_to_array(${entry.words}, ' ')))`
          : sql`(CAST(${entry.number} AS INTEGER), ${entry.words})`
      )
      return run(sql`INSERT INTO moorings_document_words (rowid, words) VALUES ${sql.csv(values)}`)
    })
  )

export const removeFromIndex = (
  { sql, run }: Database["Type"],
  numbers: ReadonlyArray<number>
): Effect.Effect<void, DatabaseError> =>
  Effect.asVoid(
    inSlices(numbers, (slice) =>
      run(sql`DELETE FROM moorings_document_words WHERE rowid IN ${sql.in(slice)}`)
    )
  )

/** A condition on `moorings_documents`. A word holds only letters and digits, so quoting it is enough. */
export const matching = ({ sql, dialect }: Database["Type"], terms: ReadonlyArray<Term>): Fragment => {
  if (dialect === "postgres") {
    const query = terms.map(({ word, prefix }) => `'${word}'${prefix ? ":*" : ""}`).join(" & ")
    return sql`number IN (SELECT rowid FROM moorings_document_words WHERE words @@ CAST(${query} AS TSQUERY))`
  }

  const query = terms.map(({ word, prefix }) => `"${word}"${prefix ? "*" : ""}`).join(" AND ")
  return sql`number IN (SELECT rowid FROM moorings_document_words WHERE moorings_document_words MATCH ${query})`
}

/** Pages by key, so that a page costs the same wherever in a list it lies. */
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { Page, PageRequest } from "../StorageEntry.ts"

const largestPage = 1000

export interface Ordering<Row, Key> {
  readonly key: Schema.Schema<Key>
  /** Comes before every row's key. */
  readonly start: Key
  readonly keyOf: (row: Row) => Key
}

/** Postgres refuses a NUL in any text, so no stored key has one. */
export const KeyText: Schema.Schema<string> = Schema.String.pipe(
  Schema.filter((text) => !text.includes("\0"))
)

export const page = <Row, Key, E>(
  { after, limit = 200 }: PageRequest,
  ordering: Ordering<Row, Key>,
  rowsAfter: (key: Key, count: number) => Effect.Effect<ReadonlyArray<Row>, E>
): Effect.Effect<Page<Row>, E | InvalidRequest> =>
  Effect.gen(function* () {
    if (!Number.isInteger(limit) || limit < 1 || limit > largestPage) {
      return yield* new InvalidRequest({ problem: `A page has 1 to ${largestPage} items, not ${limit}.` })
    }

    const Cursor = Schema.compose(Schema.StringFromBase64Url, Schema.parseJson(ordering.key))
    const key =
      after === undefined
        ? ordering.start
        : yield* Effect.mapError(
            Schema.decode(Cursor)(after),
            () => new InvalidRequest({ problem: '"after" is not the "next" of a page of this list.' })
          )

    const rows = yield* rowsAfter(key, limit + 1)
    const last = rows.length > limit ? rows[limit - 1] : undefined
    return {
      items: rows.slice(0, limit),
      next: last === undefined ? null : Schema.encodeSync(Cursor)(ordering.keyOf(last))
    }
  })

/** For lists whose key is a time and an id. */
export const newestFirst = <Row>(
  keyOf: (row: Row) => readonly [number, string]
): Ordering<Row, readonly [number, string]> => ({
  key: Schema.Tuple(Schema.Int, KeyText),
  start: [Number.MAX_SAFE_INTEGER, ""],
  keyOf
})

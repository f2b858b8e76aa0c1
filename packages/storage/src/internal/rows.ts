/** Keeps a statement over many rows within the number of parameters that both databases accept. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"

const rowsPerStatement = 500

/** Runs nothing when there are no rows, since neither `IN ()` nor an empty `VALUES` is valid. */
export const inSlices = <A, B, E>(
  rows: ReadonlyArray<A>,
  statement: (slice: ReadonlyArray<A>) => Effect.Effect<ReadonlyArray<B> | void, E>
): Effect.Effect<ReadonlyArray<B>, E> =>
  Effect.map(Effect.forEach(Arr.chunksOf(rows, rowsPerStatement), statement), (results) =>
    results.flatMap((result) => result ?? [])
  )

/** Follows a paged list to its end. */
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import type { Page } from "../StorageEntry.ts"

export const allPages = <A, E, R>(
  pageAfter: (after: string | undefined) => Effect.Effect<Page<A>, E, R>
): Stream.Stream<A, E, R> =>
  Stream.paginateChunkEffect<string | undefined, A, E, R>(undefined, (after) =>
    Effect.map(pageAfter(after), ({ items, next }) => [Chunk.fromIterable(items), Option.fromNullable(next)])
  )

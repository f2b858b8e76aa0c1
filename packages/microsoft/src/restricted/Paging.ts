/** Follows a collection's links, page by page. */
import { RemoteError } from "@moorings/domain/RemoteDrive"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { maybe } from "./maybe.ts"
import { backOff, type Graph, type GraphFailure, type Request } from "./Graph.ts"
import { hasStatus } from "./Refusal.ts"

export interface Page<A> {
  readonly value: ReadonlyArray<A>
  readonly "@odata.nextLink"?: string | null | undefined
  readonly "@odata.deltaLink"?: string | null | undefined
}

/** M51: Graph answers 404 now and then for what exists, above all for what was just written. */
export const despiteFalse404 = <A, R>(
  request: Effect.Effect<A, GraphFailure, R>,
  retries = 2
): Effect.Effect<A, GraphFailure, R> => {
  const attempt = (failures: number): Effect.Effect<A, GraphFailure, R> =>
    Effect.catchAll(request, (error) =>
      hasStatus(404)(error) && failures < retries
        ? Effect.zipRight(backOff(failures - 1), attempt(failures + 1))
        : Effect.fail(error)
    )

  return attempt(0)
}

const leadsElsewhere = (): RemoteError =>
  new RemoteError({
    kind: "refused",
    detail:
      "OneDrive sent a paging link that leads away from Graph or in a circle, so the listing was given up"
  })

export const pages = <A, I>(
  graph: Graph,
  entry: Schema.Schema<A, I>,
  first: Request
): Stream.Stream<Page<A>, GraphFailure> => {
  const page = Schema.Struct({
    value: Schema.Array(entry),
    "@odata.nextLink": maybe(Schema.String),
    "@odata.deltaLink": maybe(Schema.String)
  })

  return Stream.suspend(() => {
    const visited = new Set<string>()

    return Stream.paginateEffect(first.url, (url) =>
      Effect.flatMap(despiteFalse404(graph.json(page, { units: 2, ...first, url })), (reply) => {
        const next = reply["@odata.nextLink"]
        const link = next ?? reply["@odata.deltaLink"]
        visited.add(url)

        return (next && visited.has(next)) || (link && !graph.isGraph(link))
          ? Effect.fail(leadsElsewhere())
          : Effect.succeed([reply, Option.fromNullable(next)] as const)
      })
    )
  })
}

export const all = <A, I>(
  graph: Graph,
  entry: Schema.Schema<A, I>,
  first: Request
): Effect.Effect<ReadonlyArray<A>, GraphFailure> =>
  pages(graph, entry, first).pipe(
    Stream.mapConcat((page) => page.value),
    Stream.runCollect,
    Effect.map(Chunk.toReadonlyArray)
  )

/**
 * M76: we compare and store a personal item's id in one spelling, with its drive part padded (M26), but Graph may take
 * only the spelling that it issued. This learns that from Graph's replies, and puts it back into requests.
 */
import type { Graph, GraphFailure, Request } from "@moorings/microsoft/restricted/Graph"
import { refusedWith } from "@moorings/microsoft/restricted/Refusal"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import { normalItemId } from "./DriveItem.ts"

/** The drive part of an id, and the `s` that sets the newer kind of id apart. A drive can have both kinds. */
const head = /^[0-9a-f]{12,16}!s?/i
const inRoute = /^(\/drives\/[^/]+\/items\/)([^/:?]+)/

const field = (value: unknown, name: string): unknown =>
  Predicate.hasProperty(value, name) ? value[name] : undefined

const headOf = (id: unknown): string | undefined => (typeof id === "string" ? head.exec(id)?.[0] : undefined)

/** The item that a request addresses, and the folder to which it moves that item. */
const headsIn = ({ url, json }: Request): ReadonlyArray<string> => {
  const ids = [inRoute.exec(url)?.[2], field(field(json, "parentReference"), "id")]
  return [...new Set(ids.flatMap((id) => headOf(id) ?? []))]
}

const respell = (request: Request, from: string, to: string): Request => {
  const spell = (id: string): string => (headOf(id) === from ? to + id.slice(from.length) : id)
  const url = request.url.replace(inRoute, (_, route: string, id: string) => route + spell(id))
  const parentId = field(field(request.json, "parentReference"), "id")

  return typeof parentId === "string" && Predicate.isRecord(request.json)
    ? { ...request, url, json: { ...request.json, parentReference: { id: spell(parentId) } } }
    : { ...request, url }
}

export const respelling = (graph: Graph): Graph => {
  // By normal spelling. A spelling is sure once an item has had it as its own id, or a request has worked with it.
  const sure = new Map<string, string>()
  const mentioned = new Map<string, string>()

  const note = (spellings: Map<string, string>, id: unknown): void => {
    const spelling = headOf(id)
    if (spelling !== undefined) spellings.set(normalItemId(spelling), spelling)
  }

  const learn = (reply: unknown): void => {
    const page = field(reply, "value")
    for (const item of Array.isArray(page) ? page : [reply]) {
      note(sure, field(item, "id"))
      note(mentioned, field(field(item, "remoteItem"), "id"))
    }
  }

  /** The likeliest spelling, and the one to try if Graph does not know that. */
  const candidates = (given: string): readonly [string, string | undefined] => {
    const padded = normalItemId(given)
    const known = sure.get(padded)
    if (known !== undefined) return [known, undefined]

    const bare = padded.replace(/^0{1,4}/, "")
    const first = mentioned.get(padded) ?? (padded.endsWith("!") ? padded : bare)
    return [first, [padded, bare].find((spelling) => spelling !== first)]
  }

  /** While a spelling is not sure, a refusal must not pass for proof that the item is gone. */
  const sending =
    <A, R>(send: (request: Request) => Effect.Effect<A, GraphFailure, R>) =>
    (original: Request): Effect.Effect<A, GraphFailure, R> => {
      const mayBeMisspelt = original.method === undefined ? refusedWith(400, 403, 404) : refusedWith(400, 404)

      const attempt = (
        request: Request,
        [given, ...rest]: ReadonlyArray<string>
      ): Effect.Effect<A, GraphFailure, R> => {
        if (given === undefined) return send(request)

        const [first, second] = candidates(given)
        const spelt = (spelling: string): Effect.Effect<A, GraphFailure, R> =>
          Effect.tap(attempt(respell(request, given, spelling), rest), () => note(sure, spelling))

        return second === undefined
          ? spelt(first)
          : Effect.catchIf(spelt(first), mayBeMisspelt, (refusal) =>
              Effect.mapError(spelt(second), (error) => (mayBeMisspelt(error) ? refusal : error))
            )
      }

      const heads = headsIn(original)
      return heads.length === 0 ? send(original) : Effect.suspend(() => attempt(original, heads))
    }

  return {
    ...graph,
    text: sending(graph.text),
    json: (schema, request) => Effect.tap(sending((spelt) => graph.json(schema, spelt))(request), learn),
    open: sending(graph.open),
    openSmall: sending(graph.openSmall)
  }
}

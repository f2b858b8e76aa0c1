/** Page sizes and links for Graph's collections. */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Http from "../Http.ts"
import * as Errors from "./Errors.ts"
import * as Present from "./Present.ts"

/** M20 */
export const size = ({ request, world }: Caller): number => {
  const top = Present.option(request, "top") ?? "200"
  if (!/^[1-9]\d*$/.test(top)) throw Errors.invalid("$top must be a positive whole number.")
  return world.switches.pageSize(Math.min(Number(top), world.switches.number("M20") ?? 1000))
}

/** A link to `path` that keeps the request's query options and replaces its token. */
export const link = (request: Http.Request, path: string, token: Record<string, string>): string => {
  const kept = [...request.query].filter(([name]) => !/^\$?(skip)?token$/i.test(name))
  const query = [...kept, ...Object.entries(token)].map(
    ([name, value]) => `${name}=${encodeURIComponent(value)}`
  )
  return request.origin + path + (query.length > 0 ? `?${query.join("&")}` : "")
}

/** Pages go by offset, so a write between two of them can hide an item, as M20 warns. */
export const page = <A>(
  caller: Caller,
  all: Iterable<A>,
  present: (value: A) => Present.Json | undefined
): Http.Reply => {
  const { request } = caller
  const token = Present.option(request, "skiptoken")
  const start =
    token === null
      ? 0
      : Http.decodeToken(Schema.NonNegativeInt, token, () => Errors.invalid("Invalid $skiptoken."))
  const end = start + size(caller)

  const value: Array<Present.Json> = []
  let index = 0
  for (const entry of all) {
    if (index >= end) {
      return Http.json({
        "@odata.nextLink": link(request, request.path, { $skiptoken: Http.encodeToken(end) }),
        value
      })
    }
    const shown = index++ >= start ? present(entry) : undefined
    if (shown !== undefined) value.push(shown)
  }
  return Http.json({ value })
}

/** What Gmail and Drive do alike: bearer tokens, scopes, page sizes and rate limits. */
import { type Caller, hasScope } from "../Caller.ts"
import * as Http from "../Http.ts"
import { isControl, isLive } from "../identity/Grants.ts"
import type { Exchange } from "../World.ts"
import * as Errors from "./Errors.ts"

export const authenticate = (exchange: Exchange): Caller => {
  const token = exchange.world.grants.accessTokens.get(Http.bearer(exchange.request) ?? "")
  if (token?.user.provider !== "google" || !isLive(token)) throw Errors.usual(401, "Invalid Credentials")
  return { ...exchange, user: token.user, scopes: token.scopes, control: isControl(token) }
}

export const scopes = (...names: ReadonlyArray<string>): Array<string> =>
  names.map((name) => `https://www.googleapis.com/auth/${name}`)

/** G31 */
export const demandScope = (caller: Caller, anyOf: ReadonlyArray<string>): void => {
  if (hasScope(caller, anyOf)) return
  throw Errors.error(403, "insufficientPermissions", "Request had insufficient authentication scopes.", [
    { "@type": "type.googleapis.com/google.rpc.ErrorInfo", reason: "ACCESS_TOKEN_SCOPE_INSUFFICIENT" }
  ])
}

export const flag = ({ request }: Exchange, name: string): boolean => request.query.get(name) === "true"

export const pageSize = (
  { request, world }: Exchange,
  parameter: string,
  usual: number,
  maximum: number
): number => {
  const wanted = request.query.get(parameter) ?? String(usual)
  if (!/^[1-9]\d*$/.test(wanted)) throw Errors.invalid(`Invalid value for ${parameter}: ${wanted}`)
  return world.switches.pageSize(Math.min(Number(wanted), maximum))
}

/** G38: empty arrays are left out. */
export const orAbsent = <A>(values: ReadonlyArray<A>): ReadonlyArray<A> | undefined =>
  values.length > 0 ? values : undefined

/** G33, G34, G58 */
export const charge = (
  { control, user, world }: Caller,
  api: string,
  cost: number,
  perMinute: number
): void => {
  const { meter, switches } = world
  if (control || !switches.on("quotas")) return

  const minute = switches.number("quotaWindowMs") ?? 60_000
  const waitMs = meter.charge(`${api} ${user.subject}`, cost, perMinute, minute, false)
  if (waitMs === undefined) return

  const message = switches.has("G34", "retryAfter")
    ? `User-rate limit exceeded.  Retry after ${new Date(Date.now() + waitMs).toISOString()}`
    : "Quota exceeded for quota metric 'Queries' and limit 'Queries per minute per user'."
  throw switches.has("G34", "403")
    ? Errors.error(403, "userRateLimitExceeded", message)
    : Errors.usual(429, message)
}

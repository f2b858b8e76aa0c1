/** Graph's request limits (M57–M59), enforced while the `quotas` switch is on. */
import type { Caller } from "../Caller.ts"
import * as Errors from "./Errors.ts"

const TENANT_UNITS_PER_MINUTE = 1250
const USER_REQUESTS_PER_FIVE_MINUTES = 3000

/** M58 */
const unitsOf = ({ request: { method, path, query } }: Caller): number => {
  if (path.endsWith("/permissions")) return 5
  if (method !== "GET") return 2
  if (/\/delta(\(.*)?$/.test(path)) return query.has("token") || path.includes("token=") ? 1 : 2
  return /\/(children|drives|sites|search\(.*)$/.test(path) ? 2 : 1
}

export const charge = (caller: Caller): void => {
  const { control, user, world } = caller
  if (control || !world.switches.on("quotas")) return

  // Personal limits are unpublished, so each personal account is given a tenant's.
  const tenant = user.kind === "personal" ? user.subject : user.tenant
  const minute = world.switches.number("quotaWindowMs") ?? 60_000
  const waitMs = Math.max(
    world.meter.charge(`graph tenant ${tenant}`, unitsOf(caller), TENANT_UNITS_PER_MINUTE, minute, true) ?? 0,
    world.meter.charge(`graph user ${user.subject}`, 1, USER_REQUESTS_PER_FIVE_MINUTES, 5 * minute, true) ?? 0
  )
  if (waitMs === 0) return

  if (world.switches.on("M57")) throw Errors.usual(503, "The service is unavailable.")
  const status = world.switches.on("M79") ? 509 : 429
  throw Errors.error(status, "activityLimitReached", "The request has been throttled", "throttledRequest", {
    "retry-after": String(Math.ceil(waitMs / 1000))
  })
}

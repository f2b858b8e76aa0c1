/** Refusals that say nothing about the token or about access, though they look as if they did (M72, M73). */
import type { Caller } from "../Caller.ts"
import * as Access from "./Access.ts"
import type { Drive } from "./Drive.ts"
import * as Errors from "./Errors.ts"

const CLAIMS = Buffer.from('{"access_token":{"acrs":{"essential":true,"value":"c1"}}}').toString("base64")

/** M72 */
const refuseAsReadOnly = ({ request, world: { switches } }: Caller): void => {
  if (switches.has("M72", "writesOnly") && request.method === "GET") return

  if (switches.has("M72", "activityLimitReached"))
    throw Errors.error(403, "activityLimitReached", "The app or user has been throttled.")
  if (switches.has("M72", "outermost")) throw Errors.error(403, "serviceReadOnly", "Database Is Read Only")
  if (switches.chosen("M72").length > 0)
    throw Errors.error(403, "accessDenied", "Database Is Read Only", "serviceReadOnly")
}

/** M73 */
const refuseGoodToken = (caller: Caller, drive: Drive): void => {
  const { switches } = caller.world

  if (switches.has("M73", "claims")) {
    throw Errors.error(401, "InvalidAuthenticationToken", "The token lacks required claims.", undefined, {
      "www-authenticate": `Bearer realm="", error="insufficient_claims", claims="${CLAIMS}"`
    })
  }
  if (
    switches.has("M73", "always") ||
    (switches.has("M73", "shares") && !Access.isOwn(caller, drive)) ||
    (switches.has("M73", "intermittent") &&
      (switches.every(3, "M73 first") || switches.every(2, "M73 second")))
  ) {
    throw Errors.error(401, "generalException", "General exception while processing")
  }
}

export const refuseDuringOutage = (caller: Caller, drive: Drive): void => {
  if (caller.control) return
  refuseGoodToken(caller, drive)
  refuseAsReadOnly(caller)
}

/** What happens around every provider request, batch parts included: the request log and planted faults. */
import * as Faults from "./Faults.ts"
import * as Http from "./Http.ts"
import { isControl } from "./identity/Grants.ts"
import * as Router from "./Router.ts"
import type { World } from "./World.ts"

export interface Connection extends Pick<Http.Request, "origin" | "contentOrigin" | "finalizers"> {
  readonly side: Router.Side
}

export interface Outcome {
  /** Absent when a fault breaks the connection before the provider acts. */
  readonly reply: Http.Reply | undefined
  readonly fault: Faults.Fault | undefined
  readonly logged: Http.LoggedRequest
}

export const serve = async (
  world: World,
  connection: Connection,
  incoming: Http.Part,
  outer?: Http.LoggedRequest
): Promise<Outcome> => {
  const { body, headers, method, target } = incoming
  const path = target.replace(/\?.*/s, "")
  const query = new URLSearchParams(target.slice(path.length))
  const token = world.grants.accessTokens.get(Http.bearer(incoming) ?? "")
  const logged: Http.LoggedRequest = { method, path: target, status: 0, user: token?.user.email ?? null }

  const part = async (inner: Http.Part): Promise<Http.Reply> => {
    const outcome = await serve(world, connection, inner, logged)
    const reply = outcome.reply ?? Router.usualError(inner.target, 500)
    outcome.logged.status = reply.status
    return reply
  }
  const request: Http.Request = { ...connection, method, path, query, headers, body, logged, part }

  const isExempt =
    path.startsWith("/_sim/") ||
    (token !== undefined && isControl(token)) ||
    query.get("sim") === world.controlKey
  if (isExempt)
    return { reply: await Router.answer({ world, request }, connection.side), fault: undefined, logged }

  if (Router.isTokenEndpoint(path)) {
    const form = Http.form(request)
    const account = world.grants.holder(form)?.email
    Object.assign(logged, { grantType: form.get("grant_type") ?? "" }, account && { account })
  }
  if (outer === undefined) world.requests.push(logged)
  else (outer.parts ??= []).push(logged)

  const fault = world.faults.take(logged, outer !== undefined)
  const isServed = fault === undefined || Faults.letsThrough(fault)
  const real = isServed ? await Router.answer({ world, request }, connection.side) : undefined
  const reply =
    fault?.status === undefined
      ? real
      : Faults.reply(fault, fault.status, Router.usualError(path, fault.status))
  return { reply, fault, logged }
}

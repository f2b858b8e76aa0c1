/** The person's part of a sign-in at either provider: choosing an account and consenting. */
import * as Http from "../Http.ts"
import { secret } from "../Random.ts"
import { type Exchange, perWorld, type World } from "../World.ts"
import type { Kind, Provider, User } from "./Directory.ts"
import * as Pages from "./Pages.ts"

export interface Attempt {
  readonly provider: Provider
  readonly clientId: string
  readonly scopes: ReadonlyArray<string>
  readonly candidates: ReadonlyArray<User>
  readonly allow: (user: User, scopes: ReadonlyArray<string>) => Http.Reply
  readonly deny: () => Http.Reply
}

/** What the person will do at the next sign-in. */
export interface Script {
  readonly provider: Provider
  readonly email?: string | undefined
  readonly kind?: Kind | undefined
  readonly declineScopes?: ReadonlyArray<string> | undefined
  readonly deny?: boolean | undefined
}

const attemptsIn = perWorld(() => new Map<string, Attempt>())
export const scriptsIn = perWorld((): Array<Script> => [])

const shortName = (scope: string): string =>
  scope
    .replace(/^https:\/\/(www\.googleapis\.com\/auth|graph\.microsoft\.com)\/(userinfo\.)?/, "")
    .toLowerCase()

/** Of a personal and a work account with one email, a person picks the one they have not linked yet. */
const named = (world: World, attempt: Attempt, hint: string | null, kind?: Kind): User | undefined => {
  const matches = attempt.candidates.filter(
    (user) =>
      (user.email === hint?.toLowerCase() || user.subject === hint) && user.kind === (kind ?? user.kind)
  )
  return matches.find((user) => world.grants.live(user, attempt.clientId) === undefined) ?? matches[0]
}

/** Plays the next script for this provider, if there is one. */
export const scripted = (world: World, attempt: Attempt, hint: string | null): Http.Reply | undefined => {
  const index = scriptsIn(world).findIndex((script) => script.provider === attempt.provider)
  const [script] = index < 0 ? [] : scriptsIn(world).splice(index, 1)
  if (script === undefined) return undefined
  if (script.deny) return attempt.deny()

  const user = named(world, attempt, script.email ?? hint, script.kind)
  if (user === undefined) {
    const problem = "Neither /_sim/next-sign-in nor login_hint names an account that may sign in here."
    return Pages.notice(attempt.provider, "No such account", problem, 400)
  }

  const declined = new Set(script.declineScopes?.map(shortName))
  return attempt.allow(
    user,
    attempt.scopes.filter((scope) => !declined.has(shortName(scope)))
  )
}

export const begin = (world: World, attempt: Attempt, hint: string | null): Http.Reply => {
  const played = scripted(world, attempt, hint)
  if (played !== undefined) return played

  const user = named(world, attempt, hint)
  if (user !== undefined) return attempt.allow(user, attempt.scopes)

  const id = secret()
  attemptsIn(world).set(id, attempt)
  return Pages.picker(attempt.provider, id, attempt.candidates)
}

/** `prompt=none` succeeds only for a hinted user who has already allowed everything. */
export const canBeSilent = (world: World, attempt: Attempt, hint: string | null): boolean => {
  const user = named(world, attempt, hint)
  const grant = user && world.grants.live(user, attempt.clientId)
  return grant !== undefined && attempt.scopes.every((scope) => grant.scopes.has(scope))
}

const submit = ({ request, world }: Exchange, step: string): Http.Reply => {
  const form = Http.form(request)
  const id = form.get("attempt") ?? ""
  const attempt = attemptsIn(world).get(id)
  if (attempt === undefined) return Http.html("This sign-in is over. Start again from the app.", 400)

  const user = attempt.candidates.find((candidate) => candidate.subject === form.get("account"))
  if (user !== undefined && step === "account")
    return Pages.consent(id, user, attempt.clientId, attempt.scopes)

  attemptsIn(world).delete(id)
  if (user === undefined || form.get("decision") === "deny") return attempt.deny()
  return attempt.allow(
    user,
    attempt.scopes.filter((scope) => form.getAll("scope").includes(scope))
  )
}

export const routes: ReadonlyArray<Http.Route<Exchange>> = [["POST", /^\/signin\/(account|consent)$/, submit]]

/** The client's id and secret, from the form or from HTTP Basic. */
export const clientCredentials = (request: Http.Request): { id: string | null; secret: string | null } => {
  const basic = /^basic +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1]
  const pair = Buffer.from(basic ?? "", "base64").toString()
  const form =
    basic === undefined
      ? Http.form(request)
      : new URLSearchParams(`client_id=${pair.replace(":", "&client_secret=")}`)
  return { id: form.get("client_id"), secret: form.get("client_secret") || null }
}

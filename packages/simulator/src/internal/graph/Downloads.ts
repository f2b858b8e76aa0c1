/** File downloads: the redirect, and the pre-authenticated URLs on the second origin (M37, M38). */
import { type Caller, contentUrl } from "../Caller.ts"
import * as Content from "../Content.ts"
import * as Http from "../Http.ts"
import type { User } from "../identity/Directory.ts"
import { mediaTypeOf } from "../mediaTypes.ts"
import { secret } from "../Random.ts"
import { type Exchange, perWorld } from "../World.ts"
import * as Access from "./Access.ts"
import type { Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"

const LIFETIME_MS = 3_600_000
const REUSE_MS = 60_000

/** Stands for its user in a download URL. One serves many URLs, which keeps large listings cheap. */
export interface Ticket {
  readonly value: string
  readonly user: User
  expiresAt: number
}

export const ticketsIn = perWorld(() => new Map<string, Ticket>())
const newestTicketsIn = perWorld(() => new Map<User, Ticket>())

const ticketFor = ({ user, world }: Caller): Ticket => {
  const newest = newestTicketsIn(world).get(user)
  if (newest !== undefined && newest.expiresAt > Date.now() + LIFETIME_MS - REUSE_MS) return newest

  const ticket = { value: secret(), user, expiresAt: Date.now() + LIFETIME_MS }
  ticketsIn(world).set(ticket.value, ticket)
  newestTicketsIn(world).set(user, ticket)
  return ticket
}

const forbidsDownload = (caller: Caller, item: Item): boolean =>
  !caller.control &&
  caller.world.switches.has("M35", "noDownload") &&
  Access.roleOf(caller.user, item) === "read"

export const isOffered = (caller: Caller, item: Item): boolean =>
  item.kind === "file" && !caller.world.switches.on("M38") && !forbidsDownload(caller, item)

export const urlFor = (caller: Caller, item: Item): string =>
  contentUrl(
    caller,
    `/download/${item.drive.id}/${item.drive.idOf(item)}?tempauth=${ticketFor(caller).value}`
  )

/** M47, M74 */
const asServed = ({ control, world: { switches } }: Caller, item: Item): Content.Content => {
  if (switches.on("M47") && /\.heic$/i.test(item.name))
    return Content.slice(item.content, 0, Math.floor(item.size * 0.75))

  const isProtected =
    !control && switches.has("M74", "both") && item.drive.type !== "personal" && item.size > 0
  return isProtected ? Content.concat([item.content, Content.fromBytes(" (protected)")]) : item.content
}

const serve = (caller: Caller, item: Item): Http.Reply => {
  const { switches } = caller.world
  if (!caller.control && switches.has("M37", "malware") && /malware|eicar/i.test(item.name)) {
    throw Errors.error(403, "malwareDetected", "Malware was detected in this file.")
  }

  const range = switches.has("M37", "ignoreRange") ? undefined : Http.header(caller.request, "range")
  return Http.download(asServed(caller, item), mediaTypeOf(item.name), range)
}

export const content = (caller: Caller, item: Item): Http.Reply => {
  if (item.kind !== "file") throw Errors.notFound()
  if (forbidsDownload(caller, item)) throw Errors.denied("This share does not allow downloads.")
  return caller.world.switches.on("M38")
    ? serve(caller, item)
    : Http.bare(302, { location: urlFor(caller, item) })
}

export const preauthenticated = ({ request, world }: Exchange, driveId: string, id: string): Http.Reply => {
  const ticket = ticketsIn(world).get(request.query.get("tempauth") ?? "")
  const control = request.query.get("sim") === world.controlKey
  const expiresEarly = !control && world.switches.has("M37", "expire") && world.switches.once(`M37 ${id}`)
  if (ticket === undefined || ticket.expiresAt < Date.now() || expiresEarly) {
    throw Errors.error(401, "unauthenticated", "The download URL is not valid or has expired.")
  }

  const { user } = ticket
  const caller = { request, world, user, control, scopes: [] }
  const item = world.graph.find(driveId)?.find(id)
  if (item === undefined || item.deleted) throw Errors.notFound()
  if (Access.roleOf(user, item) === undefined) throw Access.noAccess(caller)
  return serve(caller, item)
}

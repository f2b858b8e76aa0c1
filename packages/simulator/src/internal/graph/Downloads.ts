/** File downloads: the redirect, and the pre-authenticated URLs on the second origin (M37, M38). */
import { createHmac } from "node:crypto"
import { type Caller, contentUrl } from "../Caller.ts"
import * as Content from "../Content.ts"
import * as Http from "../Http.ts"
import { mediaTypeOf } from "../MediaTypes.ts"
import type { Exchange, World } from "../World.ts"
import * as Access from "./Access.ts"
import type { Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"

const LIFETIME_MS = 3_600_000

const signature = (world: World, claim: string): string =>
  createHmac("sha256", world.graph.downloadKey).update(claim).digest("base64url").slice(0, 22)

const forbidsDownload = (caller: Caller, item: Item): boolean =>
  !caller.control &&
  caller.world.switches.has("M35", "noDownload") &&
  Access.roleOf(caller.user, item) === "read"

export const isOffered = (caller: Caller, item: Item): boolean =>
  item.kind === "file" && !caller.world.switches.on("M38") && !forbidsDownload(caller, item)

export const urlFor = (caller: Caller, item: Item): string => {
  const id = item.drive.idOf(item)
  const claim = `${caller.user.subject}.${Date.now() + LIFETIME_MS}`
  return contentUrl(
    caller,
    `/download/${item.drive.id}/${id}?tempauth=${claim}.${signature(caller.world, id + claim)}`
  )
}

const serve = (caller: Caller, item: Item): Http.Reply => {
  const { switches } = caller.world
  if (!caller.control && switches.has("M37", "malware") && /malware|eicar/i.test(item.name)) {
    throw Errors.error(403, "malwareDetected", "Malware was detected in this file.")
  }

  const isLivePhoto = switches.on("M47") && /\.heic$/i.test(item.name)
  const content = isLivePhoto ? Content.slice(item.content, 0, Math.floor(item.size * 0.75)) : item.content
  const range = switches.has("M37", "ignoreRange") ? undefined : Http.header(caller.request, "range")
  return Http.download(content, mediaTypeOf(item.name), range)
}

export const content = (caller: Caller, item: Item): Http.Reply => {
  if (item.kind !== "file") throw Errors.notFound()
  if (forbidsDownload(caller, item)) throw Errors.denied("This share does not allow downloads.")
  return caller.world.switches.on("M38")
    ? serve(caller, item)
    : Http.bare(302, { location: urlFor(caller, item) })
}

export const preauthenticated = ({ request, world }: Exchange, driveId: string, id: string): Http.Reply => {
  const [subject, expiresAt, signed] = request.query.get("tempauth")?.split(".") ?? []
  const user = world.directory.users.find((candidate) => candidate.subject === subject)
  const control = request.query.get("sim") === world.controlKey

  const isValid =
    signed === signature(world, `${id}${subject}.${expiresAt}`) && Number(expiresAt) > Date.now()
  const expiresEarly = !control && world.switches.has("M37", "expire") && world.switches.once(`M37 ${id}`)
  if (user === undefined || !isValid || expiresEarly) {
    throw Errors.error(401, "unauthenticated", "The download URL is not valid or has expired.")
  }

  const caller = { request, world, user, control, scopes: [] }
  const item = world.graph.find(driveId)?.find(id)
  if (item === undefined || item.deleted) throw Errors.notFound()
  if (Access.roleOf(user, item) === undefined) throw Access.noAccess(caller)
  return serve(caller, item)
}

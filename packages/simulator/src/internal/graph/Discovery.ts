/** Finding things: the user, drives, sites and sharing links (M7, M11–M15). */
import { type Caller, hasScope } from "../Caller.ts"
import * as Http from "../Http.ts"
import * as Access from "./Access.ts"
import { childNamed, type Drive, type Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"
import * as Paging from "./Paging.ts"
import * as Present from "./Present.ts"
import type { Site } from "./Tenancy.ts"

const SITE_SCOPES = ["Sites.Read.All", "Sites.ReadWrite.All"]

export const me = (caller: Caller): Http.Reply => {
  if (!hasScope(caller, ["User.Read"])) {
    throw Errors.error(
      403,
      "Authorization_RequestDenied",
      "Insufficient privileges to complete the operation."
    )
  }

  const { user, world } = caller
  const isSparse = user.kind === "personal" && world.switches.on("M7")
  return Http.json({
    id: isSparse ? world.graph.driveOf(user).id : user.subject,
    displayName: user.name,
    mail: isSparse ? null : user.email,
    userPrincipalName: user.email
  })
}

/** M12 */
export const PHOTO_DRIVE = "b!hiddenPhotoDrive"

export const myDrives = (caller: Caller): Http.Reply => {
  const { control, user, world } = caller
  const own = world.graph.driveOf(user)
  Access.demandScope(caller, own, "read")

  const drives = [Present.drive(caller, own)]
  if (user.kind === "personal") {
    if (!control && world.switches.has("M12", "denied") && world.switches.once(`M12 ${own.id}`))
      throw Errors.denied()
    if (world.switches.has("M12", "photoDrives"))
      drives.unshift({ id: PHOTO_DRIVE, name: "Albums", driveType: "personal" })
  }
  return Http.json({ value: drives })
}

export const drive = (caller: Caller, subject: Drive): Http.Reply => {
  Access.demandScope(caller, subject, "read")
  const isGuest = [...subject.shares.values()].some((share) => share.roles.has(caller.user))
  if (!subject.members.has(caller.user) && !isGuest) throw Access.noAccess(caller)

  return Http.json({
    ...Present.drive(caller, subject),
    ...(!subject.members.has(caller.user) && { quota: undefined })
  })
}

/** M14 */
export const retired = ({ world }: Caller): Http.Reply => {
  if (world.switches.on("M14")) throw Errors.error(400, "notSupported", "This API has been retired.")
  return Http.json({ value: [] })
}

export const demandWorkAccount = (caller: Caller): void => {
  if (caller.user.kind === "personal")
    throw Errors.error(400, "BadRequest", "This API is not supported for MSA accounts.")
}

const presentSite = (site: Site): Present.Json => ({
  id: site.id,
  name: site.webUrl.replace(/.*\//, ""),
  displayName: site.name,
  webUrl: site.webUrl,
  siteCollection: { hostname: new URL(site.webUrl).host }
})

export const searchSites = (caller: Caller): Http.Reply => {
  demandWorkAccount(caller)
  if (!hasScope(caller, SITE_SCOPES)) throw Errors.denied("Searching sites needs Sites.Read.All.")

  // Without a search, a delegated token is shown nothing.
  const text = Present.option(caller.request, "search")?.replace(/["*]/g, "").toLowerCase()
  const sites = caller.world.graph.sites.filter(
    (site) => text !== undefined && site.members.has(caller.user) && site.name.toLowerCase().includes(text)
  )
  return Paging.page(caller, sites, presentSite)
}

/** By id, or by `host:/path`. */
export const findSite = (caller: Caller, key: string): Site => {
  demandWorkAccount(caller)
  if (!hasScope(caller, [...SITE_SCOPES, "Files.Read.All", "Files.ReadWrite.All"])) throw Errors.denied()

  const wanted = Errors.decodeSegment(key)
  const url = `https://${wanted.replaceAll(":", "").replace(/\/$/, "")}`.toLowerCase()
  const site = caller.world.graph.sites.find(
    ({ id, webUrl }) => id === wanted || webUrl.toLowerCase() === url
  )
  if (site === undefined) throw Errors.notFound()
  if (!site.members.has(caller.user)) throw Errors.denied()
  return site
}

export const site = (caller: Caller, key: string): Http.Reply => Http.json(presentSite(findSite(caller, key)))

export const libraries = (caller: Caller, key: string): Http.Reply =>
  Paging.page(caller, findSite(caller, key).drives, (library) => Present.drive(caller, library))

const itemAt = (owner: Drive, url: string): Item | undefined => {
  for (const [item, share] of owner.shares) if (share.link === url) return item

  const path = Errors.decodeSegment(url.replace(/\?.*/, ""))
  const prefix = decodeURIComponent(owner.webUrl)
  if (!`${path}/`.startsWith(`${prefix}/`)) return undefined

  const names = path.slice(prefix.length).match(/[^/]+/g) ?? []
  return Array.from(names).reduce<Item | undefined>(
    (folder, name) => folder && childNamed(folder, name),
    owner.root
  )
}

/** M15. An item's own web address works as a link for those who already have access. */
export const sharedItem = (caller: Caller, token: string): Item => {
  const encoded = /^u!([\w-]+)$/.exec(Errors.decodeSegment(token))?.[1]
  if (encoded === undefined) throw Errors.invalid("A sharing token is u! and the link in unpadded base64url.")

  const url = Buffer.from(encoded, "base64url").toString()
  const item = [...caller.world.graph.drives.values()].map((owner) => itemAt(owner, url)).find(Boolean)
  if (item === undefined || item.deleted) throw Errors.notFound()
  Access.demandScope(caller, item.drive, "read")

  const prefer = Http.header(caller.request, "prefer") ?? ""
  const share = item.drive.shares.get(item)
  const offered = share?.link === url ? share.invited.get(caller.user) : undefined
  if (offered !== undefined && /redeemSharingLinkIfNecessary/i.test(prefer)) return item
  if (offered !== undefined && /redeemSharingLink/i.test(prefer)) share?.roles.set(caller.user, offered)

  Access.demand(caller, item, "read")
  return item
}

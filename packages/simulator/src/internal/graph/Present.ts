/** Items and drives as Graph spells them. */
import type { Caller } from "../Caller.ts"
import type * as Http from "../Http.ts"
import type { User } from "../identity/Directory.ts"
import { mediaTypeOf } from "../mediaTypes.ts"
import * as Access from "./Access.ts"
import * as Downloads from "./Downloads.ts"
import { type Drive, type Item, pathOf } from "./Drive.ts"
import * as Errors from "./Errors.ts"

export type Json = Record<string, unknown>

const DOWNLOAD_URL = "@microsoft.graph.downloadUrl"
const PROPERTIES = new Set(
  `id name eTag cTag size webUrl webDavUrl description createdBy createdDateTime lastModifiedBy lastModifiedDateTime
  parentReference fileSystemInfo file folder package root deleted remoteItem shared specialFolder sharepointIds malware
  image photo video audio location bundle publication pendingOperations searchResult ${DOWNLOAD_URL}`
    .toLowerCase()
    .split(/\s+/)
)

/** Graph takes its query options with or without the dollar. */
export const option = (request: Http.Request, name: string): string | null =>
  request.query.get(`$${name}`) ?? request.query.get(name)

/** Applies `$select`. What was not selected is left out, even the `deleted` facet. */
export const selector = (request: Http.Request): ((entry: Json) => Json) => {
  const names = option(request, "select")
    ?.split(",")
    .map((name) =>
      name
        .trim()
        .replace(/^content\.downloadUrl$/i, DOWNLOAD_URL)
        .toLowerCase()
    )
  if (names === undefined || names.includes("*")) return (entry) => entry

  const unknown = names.find((name) => !PROPERTIES.has(name))
  if (unknown !== undefined) {
    throw Errors.error(400, "BadRequest", `Could not find a property named '${unknown}' on type 'driveItem'.`)
  }
  return (entry) =>
    Object.fromEntries(Object.entries(entry).filter(([key]) => names.includes(key.toLowerCase())))
}

const time = (seconds: number): string => `${new Date(seconds * 1000).toISOString().slice(0, 19)}Z`

const guidOf = (item: Item): string => item.drive.guid.slice(0, 24) + String(item.serial).padStart(12, "0")

export const eTag = (item: Item): string => `"{${guidOf(item)}},${item.version}"`

/** M43: work folders have none. */
export const cTag = (item: Item): string | undefined =>
  item.kind === "file" || item.drive.type === "personal"
    ? `"c:{${guidOf(item)}},${item.contentVersion}"`
    : undefined

/** M26 */
const respell = ({ world: { switches } }: Caller, drive: Drive, id: string): string => {
  if (drive.type !== "personal" || switches.chosen("M26").length === 0) return id

  const flipped = id === id.toLowerCase() ? id.toUpperCase() : id.toLowerCase()
  const cased = switches.has("M26", "case") && switches.random.below(2) === 0 ? flipped : id
  return switches.has("M26", "zero") && switches.random.below(2) === 0 ? cased.slice(1) : cased
}

/** M76: the item ids of a personal drive lack the zero that its own id begins with. */
export const dropsZero = ({ world }: Caller, drive: Drive): boolean =>
  drive.type === "personal" && world.switches.chosen("M76").length > 0

export const issuedId = (caller: Caller, item: Item): string => {
  const id = item.drive.idOf(item)
  if (!dropsZero(caller, item.drive)) return id

  const bare = id.replace(/^0+/, "")
  return caller.world.switches.has("M76", "lettered")
    ? bare.replace(/(?<=!)\d+$/, (number) => `s${number.padStart(32, "0")}`)
    : bare
}

const idOf = (caller: Caller, item: Item): string =>
  dropsZero(caller, item.drive) ? issuedId(caller, item) : respell(caller, item.drive, item.drive.idOf(item))

/** M74 */
const listedSize = ({ world: { switches } }: Caller, { kind, size }: Item): number => {
  if (kind !== "file" || size === 0) return size
  if (switches.has("M74", "zero")) return 0
  return switches.has("M74", "size") ? size + 7 : size
}

const identity = (user: User): Json => ({
  user: { id: user.subject, displayName: user.name, email: user.email }
})

export const webUrl = (item: Item): string => item.drive.webUrl + pathOf(item, encodeURIComponent)

const reference = (caller: Caller, { drive, parent }: Item, withPath: boolean): Json => ({
  driveId: respell(caller, drive, drive.id),
  driveType: drive.type,
  siteId: drive.siteId,
  id: parent && idOf(caller, parent),
  path:
    withPath && parent !== undefined
      ? `${Access.isOwn(caller, drive) ? "/drive" : `/drives/${drive.id}`}/root:${pathOf(parent, encodeURIComponent)}`
      : undefined
})

const fileFacet = ({ world }: Caller, item: Item): Json => {
  const unhashed = world.switches.on("M27") && (item.size === 0 || item.drive.type !== "personal")
  return {
    mimeType: mediaTypeOf(item.name),
    hashes: unhashed ? undefined : { quickXorHash: world.contents.hash(item.content, "quickXor") }
  }
}

const typeFacet = (caller: Caller, item: Item): Json => {
  if (item.kind === "file") return { file: fileFacet(caller, item) }
  if (item.kind === "notebook") return { package: { type: "oneNote" } }
  return { folder: { childCount: item.children?.size ?? 0 } }
}

const sharedFacet = ({ world }: Caller, item: Item): Json | undefined => {
  const share = item.drive.shares.get(item)
  if (share === undefined) return undefined
  if (world.switches.on("M18")) return { scope: "users" }
  return { scope: "users", owner: identity(item.drive.creator), sharedBy: identity(share.sharedBy) }
}

const authorOf = (caller: Caller, item: Item): Json | undefined =>
  caller.world.switches.on("M18") && item.author !== caller.user ? undefined : identity(item.author)

/** M30 */
export const remoteItem = (caller: Caller, target: Item): Json => ({
  id: idOf(caller, target),
  name: target.name,
  size: target.size,
  webUrl: webUrl(target),
  createdBy: authorOf(caller, target),
  parentReference: { ...reference(caller, target, false), id: undefined },
  shared: sharedFacet(caller, target),
  ...typeFacet(caller, target)
})

const facets = (caller: Caller, item: Item): Json => {
  const { drive } = item
  if (item.target !== undefined) return { remoteItem: remoteItem(caller, item.target) }
  if (item === drive.root) return { root: {}, ...typeFacet(caller, item) }
  if (item !== drive.vault) return typeFacet(caller, item)
  if (!Access.vaultIsRemote(caller.world.switches))
    return { specialFolder: { name: "vault" }, ...typeFacet(caller, item) }

  const parentReference = { driveId: drive.id, driveType: drive.type }
  return { remoteItem: { id: remoteVaultId(drive), size: 0, folder: { childCount: 0 }, parentReference } }
}

export const remoteVaultId = (drive: Drive): string =>
  `${drive.id.toUpperCase()}!s${drive.guid.replaceAll("-", "").toLowerCase()}`

export const item = (caller: Caller, subject: Item, withPath = true): Json => {
  const { switches } = caller.world
  const author = authorOf(caller, subject)

  // Most items have one time in all four places, and formatting it is the slow part of a listing.
  const created = time(subject.createdAt)
  const format = (seconds: number): string => (seconds === subject.createdAt ? created : time(seconds))

  return {
    [DOWNLOAD_URL]: Downloads.isOffered(caller, subject) ? Downloads.urlFor(caller, subject) : undefined,
    id: idOf(caller, subject),
    name: subject.name,
    eTag: eTag(subject),
    cTag: cTag(subject),
    size: listedSize(caller, subject),
    webUrl: webUrl(subject),
    createdBy: author,
    lastModifiedBy: author,
    createdDateTime: created,
    lastModifiedDateTime: format(subject.modifiedAt),
    parentReference: reference(caller, subject, withPath),
    fileSystemInfo: {
      createdDateTime: format(subject.clientCreatedAt),
      lastModifiedDateTime: switches.on("M45") ? "0001-01-01T00:00:00Z" : format(subject.clientModifiedAt)
    },
    shared: sharedFacet(caller, subject),
    ...facets(caller, subject)
  }
}

/** M24 */
export const deletion = (caller: Caller, subject: Item): Json => {
  const isPersonal = subject.drive.type === "personal"
  const junk = caller.world.switches.has("M24", "junk")
  const hashes = junk ? { quickXorHash: "AAAAAAAAAAAAAAAAAAAAAAAAAAA=" } : undefined

  return {
    id: idOf(caller, subject),
    name: isPersonal ? subject.name : undefined,
    size: isPersonal ? undefined : 0,
    deleted: { state: "deleted" },
    parentReference: reference(caller, subject, false),
    ...(subject.kind === "file" ? { file: { hashes } } : { folder: { childCount: 0 } }),
    ...(junk && {
      lastModifiedDateTime: null,
      fileSystemInfo: { createdDateTime: null, lastModifiedDateTime: null }
    })
  }
}

export const drive = (caller: Caller, subject: Drive): Json => {
  const used = subject.root.size
  const remaining = Math.max(0, subject.quota - used)
  const unknown = caller.world.switches.has("M48", "noQuota") && subject.type !== "personal"

  return {
    id: respell(caller, subject, subject.id),
    name: subject.name,
    driveType: subject.type,
    webUrl: subject.webUrl,
    owner:
      subject.siteId === undefined ? identity(subject.creator) : { group: { displayName: "Site owners" } },
    quota: unknown
      ? { total: 0, used: 0, remaining: 0, deleted: 0 }
      : { total: subject.quota, used, remaining, deleted: 0, state: remaining > 0 ? "normal" : "exceeded" }
  }
}

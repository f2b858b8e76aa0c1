/** Reading, creating, moving and deleting items (M30, M34, M49, M50). */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Content from "../Content.ts"
import * as Http from "../Http.ts"
import * as Access from "./Access.ts"
import * as Address from "./Address.ts"
import { childNamed, type Drive, isWithin, type Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"
import * as Names from "./Names.ts"
import * as Paging from "./Paging.ts"
import * as Present from "./Present.ts"
import * as Writes from "./Writes.ts"

const Facet = Schema.optional(Schema.Object)

const NewChild = Schema.Struct({
  name: Schema.optional(Schema.String),
  folder: Facet,
  file: Facet,
  package: Facet,
  remoteItem: Schema.optional(
    Schema.Struct({ id: Schema.String, parentReference: Schema.Struct({ driveId: Schema.String }) })
  ),
  fileSystemInfo: Schema.optional(Writes.FileSystemInfo),
  [Names.CONFLICT_BEHAVIOR]: Schema.optional(Names.ConflictBehavior)
})

const Update = Schema.Struct({
  name: Schema.optional(Schema.String),
  parentReference: Schema.optional(
    Schema.NullOr(
      Schema.Struct({ id: Schema.optional(Schema.String), driveId: Schema.optional(Schema.String) })
    )
  ),
  fileSystemInfo: Schema.optional(Writes.FileSystemInfo),
  [Names.CONFLICT_BEHAVIOR]: Schema.optional(Names.ConflictBehavior)
})

export const get = (caller: Address.Addressed): Http.Reply => {
  const found = Address.resolve(caller)

  // M55: a lookup by path that finds a neighbour instead.
  const misleads = !caller.control && caller.world.switches.on("M55") && caller.address.segments.length > 0
  const neighbour = misleads
    ? [...(found.parent?.children?.values() ?? [])].find((other) => other !== found)
    : undefined
  const item = neighbour ?? found

  if (Http.header(caller.request, "if-none-match") === Present.eTag(item)) return Http.bare(304)
  return Http.json(Present.selector(caller.request)(Present.item(caller, item)))
}

function* listed(caller: Caller, folder: Item): Generator<Item> {
  if (!caller.control && Access.vaultIsShut(caller.world.switches) && folder === folder.drive.vault) return
  for (const child of folder.children?.values() ?? []) {
    if (Access.isListed(caller, child)) yield child
  }
}

export const children = (caller: Address.Addressed): Http.Reply => {
  const folder = Address.asFolder(caller, Address.resolve(caller))
  const { switches } = caller.world
  const isFlaky = !caller.control && folder === folder.drive.root && switches.has("M51", "rootListing")
  if (isFlaky && switches.every(3, `M51 ${folder.drive.id}`)) throw Errors.notFound()

  const select = Present.selector(caller.request)
  return Paging.page(caller, listed(caller, folder), (child) =>
    Access.isDropped(caller, child) ? undefined : select(Present.item(caller, child))
  )
}

const discard = (caller: Caller, item: Item): void => {
  if (item === item.drive.root || item === item.drive.vault)
    throw Errors.denied("This folder cannot be deleted.")
  Writes.checkWritable(caller, item)
  item.drive.remove(item, !caller.world.switches.has("M24", "noDescendants"))
}

/** Returns the name to use, having deleted whatever `replace` replaces. */
const makeRoom = (
  caller: Caller,
  parent: Item,
  name: string,
  behavior: Names.ConflictBehavior,
  mover?: Item
): string => {
  const existing = childNamed(parent, name)
  if (existing === undefined || existing === mover) return name
  if (behavior === "rename") return Names.firstFree(parent, name)
  if (behavior === "fail" || isWithin(mover, existing)) throw Errors.nameTaken()

  discard(caller, existing)
  return name
}

const shortcutTarget = (caller: Caller, parent: Item, driveId: string, id: string): Item => {
  const drive = caller.world.graph.find(driveId)
  if (drive === undefined) throw Errors.notFound()
  if (!caller.control && parent !== caller.world.graph.driveOf(caller.user).root) {
    throw Errors.invalid("A shortcut can only be created at the root of your own drive.")
  }
  return Address.asFolder(caller, Address.byId(caller, drive, id))
}

export const createChild = (caller: Address.Addressed): Http.Reply => {
  const body = Http.decodeJson(NewChild, caller.request.body, Errors.invalid)
  const parent = Address.asFolder(caller, Address.resolve(caller))
  Access.demand(caller, parent, "write")

  const target =
    body.remoteItem &&
    shortcutTarget(caller, parent, body.remoteItem.parentReference.driveId, body.remoteItem.id)
  const kind = target ? "shortcut" : body.package ? "notebook" : body.folder ? "folder" : body.file && "file"
  const wanted = body.name ?? target?.name
  if (kind === undefined || wanted === undefined)
    throw Errors.invalid("A name and a folder or file facet are required.")
  Names.check(caller.world.switches, parent, wanted)

  const behavior = Writes.conflictBehavior(caller, body[Names.CONFLICT_BEHAVIOR], "fail")
  const existing = childNamed(parent, wanted)
  if (behavior === "replace" && kind === "folder" && existing?.kind === "folder") {
    return Writes.written(caller, existing, 200)
  }

  const name = makeRoom(caller, parent, wanted, behavior)
  const item = parent.drive.create(parent, name, kind, caller.user, Content.empty, target)
  Writes.setTimes(item, body.fileSystemInfo)

  const reply = Writes.written(caller, item, 201)
  return !caller.control && caller.world.switches.on("M49") ? Http.bare(201) : reply
}

const destination = (
  caller: Caller,
  item: Item,
  from: Item,
  to: (typeof Update.Type)["parentReference"]
): Item => {
  if (to?.driveId !== undefined && caller.world.graph.find(to.driveId) !== item.drive) {
    throw Errors.invalid("Items cannot be moved between drives.")
  }
  if (to?.id === undefined) return from
  if (to.id === "root") throw Errors.invalid("parentReference.id must be the root's real id.")

  const parent = Address.byId(caller, item.drive, to.id)
  if (parent.children === undefined || isWithin(parent, item))
    throw Errors.invalid("The item cannot be moved there.")
  Access.demand(caller, parent, "write")
  return parent
}

export const update = (caller: Address.Addressed): Http.Reply => {
  const body = Http.decodeJson(Update, caller.request.body, Errors.invalid)
  const item = Address.resolve(caller)
  if (item.parent === undefined) throw Errors.denied("The root cannot be changed.")
  Writes.checkWritable(caller, item)
  Writes.checkIfMatch(caller, item)

  const parent = destination(caller, item, item.parent, body.parentReference)
  const name = body.name ?? item.name
  if (parent === item.parent && name === item.name) {
    item.drive.touch(item)
  } else {
    Names.check(caller.world.switches, parent, name)
    const behavior = Writes.conflictBehavior(caller, body[Names.CONFLICT_BEHAVIOR], "fail")
    item.drive.move(item, parent, makeRoom(caller, parent, name, behavior, item))
  }

  Writes.setTimes(item, body.fileSystemInfo)
  return Writes.written(caller, item, 200)
}

export const remove = (caller: Address.Addressed): Http.Reply => {
  const item = Address.resolve(caller)
  Access.demand(caller, item, "write")
  Writes.checkIfMatch(caller, item)
  if (!caller.control && caller.world.switches.has("M50", "retention") && item.children?.size) {
    throw Errors.denied("Request was cancelled by event received. A folder on hold must be emptied first.")
  }

  discard(caller, item)
  return Http.bare(204)
}

export const removePermanently = (caller: Address.Addressed): Http.Reply => {
  const item = Address.resolve(caller)
  if (item.drive.type === "personal" && !caller.world.switches.has("M50", "permanentDelete")) {
    throw Errors.error(405, "notSupported", "This method is not supported on personal drives.")
  }

  discard(caller, item)
  item.drive.recycleBin.delete(item)
  return Http.bare(204)
}

export const recycleBin = (caller: Caller, drive: Drive): Http.Reply => {
  Access.demand(caller, drive.root, "read")
  if (drive.type === "personal" && !caller.control)
    throw Errors.invalid("The special folder identifier isn't valid.")
  return Paging.page(caller, drive.recycleBin, (item) => Present.item(caller, item))
}

export const restore = (caller: Address.Addressed): Http.Reply => {
  const { base, drive } = caller.address
  Access.demand(caller, drive.root, "write")

  const item = drive.find(base)
  if (item?.parent === undefined || item.parent.deleted || !drive.recycleBin.has(item))
    throw Errors.notFound()
  if (childNamed(item.parent, item.name) !== undefined) throw Errors.nameTaken()

  drive.restore(item)
  return Writes.written(caller, item, 200)
}

/** M35: the owner's row is always there, and says nothing about the caller. */
export const permissions = (caller: Address.Addressed): Http.Reply => {
  const item = Address.resolve(caller)
  const rows = [
    { user: item.drive.creator, role: "owner" },
    ...(item.drive.creator === caller.user
      ? []
      : [{ user: caller.user, role: Access.roleOf(caller.user, item) }])
  ]
  return Paging.page(caller, rows, ({ role, user }) => ({
    id: user.subject,
    roles: [role],
    grantedToV2: { user: { id: user.subject, displayName: user.name, email: user.email } }
  }))
}

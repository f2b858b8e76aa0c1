/** Turns the item part of a Graph path, by id or by path, into an item. */
import type { Caller } from "../Caller.ts"
import * as Access from "./Access.ts"
import { childNamed, type Drive, type Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"
import { dropsZero, issuedId, remoteVaultId } from "./Present.ts"

export interface Address {
  readonly drive: Drive
  /** `root` or an item id. */
  readonly base: string
  readonly segments: ReadonlyArray<string>
}

export interface Addressed extends Caller {
  readonly address: Address
}

const ITEM_PATH = /^\/(?:root|items\/([^/:]+))(?::([^:]*):?)?(?:\/(.*))?$/

/** Splits `/items/ID:/a/b:/action` into the address and the action. */
export const parse = (drive: Drive, path: string): { address: Address; action: string } | undefined => {
  const match = ITEM_PATH.exec(path)
  if (match === null) return undefined

  const [, id = "root", relative = "", action = ""] = match
  const segments = Errors.decodeSegment(relative)
    .split("/")
    .filter((segment) => segment !== "" && segment !== ".")
  return { address: { drive, base: Errors.decodeSegment(id), segments }, action: action.replace(/\/$/, "") }
}

export const byId = (caller: Caller, drive: Drive, id: string): Item => {
  Access.demandScope(caller, drive, "read")
  if (id.toLowerCase() === remoteVaultId(drive).toLowerCase()) throw Errors.invalidHandle()

  const item = id === "root" ? drive.root : drive.find(id)
  if (item === undefined || item.deleted) throw Errors.notFound()
  if (!caller.control && id !== "root" && dropsZero(caller, drive) && id !== issuedId(caller, item))
    throw Errors.notFound()
  return enter(caller, item)
}

const enter = (caller: Caller, item: Item): Item => {
  Access.demand(caller, item, "read")
  if (caller.control) return item

  const { switches } = caller.world
  if (Access.isInVault(item) && Access.vaultIsShut(switches)) throw Errors.notFound()
  if (item.drive.unsettled.delete(item) && switches.has("M51", "afterWrite")) throw Errors.notFound()
  return item
}

/** Follows the path as far as it exists, and returns the names that are left. */
export const walk = (caller: Addressed): { readonly item: Item; readonly missing: ReadonlyArray<string> } => {
  const { base, drive, segments } = caller.address
  let item = byId(caller, drive, base)

  for (const [index, segment] of segments.entries()) {
    const child = childNamed(item, segment)
    if (child === undefined) return { item, missing: segments.slice(index) }
    item = enter(caller, child)
  }
  return { item, missing: [] }
}

export const resolve = (caller: Addressed): Item => {
  const { item, missing } = walk(caller)
  if (missing.length > 0) throw Errors.notFound()
  return item
}

/** M30, M36: a shortcut has no children of its own, and neither has the vault in its remote shape. */
export const asFolder = (caller: Caller, item: Item): Item => {
  if (item === item.drive.vault && !caller.control && Access.vaultIsRemote(caller.world.switches)) {
    throw Errors.invalidHandle()
  }
  if (item.children === undefined) {
    throw Errors.error(
      422,
      "getChildrenOnNonFolder",
      "Children cannot be listed from an item that is not a folder."
    )
  }
  return item
}

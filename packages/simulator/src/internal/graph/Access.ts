/** Who may see and change what: scopes (M4), membership, shares (M35) and the Personal Vault (M36). */
import { type Caller, hasScope } from "../Caller.ts"
import * as Http from "../Http.ts"
import type { User } from "../identity/Directory.ts"
import type { Switches } from "../Switches.ts"
import { type Drive, isWithin, type Item, lineage, type Role } from "./Drive.ts"
import * as Errors from "./Errors.ts"

const ALL_WRITE = ["Files.ReadWrite.All", "Sites.ReadWrite.All"]
const ALL_READ = [...ALL_WRITE, "Files.Read.All", "Sites.Read.All"]
const OWN_WRITE = [...ALL_WRITE, "Files.ReadWrite"]
const OWN_READ = [...ALL_READ, "Files.ReadWrite", "Files.Read"]

export const isOwn = (caller: Caller, drive: Drive): boolean =>
  caller.world.graph.driveOf(caller.user) === drive

export const scopeAllows = (caller: Caller, drive: Drive, need: Role): boolean =>
  caller.user.kind === "personal" || isOwn(caller, drive)
    ? hasScope(caller, need === "write" ? OWN_WRITE : OWN_READ)
    : hasScope(caller, need === "write" ? ALL_WRITE : ALL_READ)

export const demandScope = (caller: Caller, drive: Drive, need: Role): void => {
  if (!scopeAllows(caller, drive, need)) throw Errors.denied("The token lacks the scope for this drive.")
}

export const roleOf = (user: User, item: Item): Role | undefined => {
  const membership = item.drive.members.get(user)
  if (membership === "write") return membership

  const shared = lineage(item).map((step) => item.drive.shares.get(step)?.roles.get(user))
  return shared.includes("write") ? "write" : shared.includes("read") ? "read" : membership
}

export const noAccess = (caller: Caller): Http.Refusal =>
  caller.world.switches.has("M35", "revoked404") ? Errors.notFound() : Errors.denied()

export const demand = (caller: Caller, item: Item, need: Role): void => {
  demandScope(caller, item.drive, need)
  const role = roleOf(caller.user, item)
  if (role === undefined) throw noAccess(caller)
  if (need === "write" && role !== "write") throw Errors.denied()
}

export const vaultIsRemote = (switches: Switches): boolean =>
  switches.has("M36", "remote") || switches.has("M36", "hidden")

export const isInVault = (item: Item): boolean =>
  item.drive.vault !== undefined && isWithin(item.parent, item.drive.vault)

export const vaultIsShut = (switches: Switches): boolean =>
  vaultIsRemote(switches) || switches.has("M36", "locked")

/** Whether listings mention the item at all (M31, M36). */
export const isListed = (caller: Caller, item: Item): boolean => {
  const wantsShortcuts = (): boolean =>
    /Include-Feature=AddToOneDrive/i.test(Http.header(caller.request, "prefer") ?? "")

  if (item.kind === "shortcut") return wantsShortcuts()
  return !(item === item.drive.vault && caller.world.switches.has("M36", "hidden") && wantsShortcuts())
}

/** M31: every other listing forgets a live shortcut. */
export const isDropped = ({ control, world }: Caller, item: Item): boolean =>
  item.kind === "shortcut" &&
  !control &&
  world.switches.on("M31") &&
  world.switches.every(2, `M31 ${item.drive.idOf(item)}`)

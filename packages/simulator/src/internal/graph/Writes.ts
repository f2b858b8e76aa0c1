/** What every change to an item must pass: If-Match (M43, M44), locks and quota (M48). */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Http from "../Http.ts"
import * as Access from "./Access.ts"
import type { Drive, Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"
import * as Names from "./Names.ts"
import * as Present from "./Present.ts"

export const FileSystemInfo = Schema.Struct({
  createdDateTime: Schema.optional(Schema.Date),
  lastModifiedDateTime: Schema.optional(Schema.Date)
})
export type FileSystemInfo = typeof FileSystemInfo.Type

/** M45: precision is one second. */
export const setTimes = (item: Item, times: FileSystemInfo | undefined): void => {
  if (times?.createdDateTime) item.clientCreatedAt = Math.floor(times.createdDateTime.getTime() / 1000)
  if (times?.lastModifiedDateTime)
    item.clientModifiedAt = Math.floor(times.lastModifiedDateTime.getTime() / 1000)
}

export const conflictBehavior = (
  { request }: Caller,
  inBody: Names.ConflictBehavior | undefined,
  usual: Names.ConflictBehavior
): Names.ConflictBehavior =>
  Http.decode(
    Names.ConflictBehavior,
    inBody ?? request.query.get(Names.CONFLICT_BEHAVIOR) ?? usual,
    Errors.invalid
  )

export const mismatch = ({ world }: Caller): Http.Refusal =>
  Errors.error(
    world.switches.has("M44", "resourceModified") ? 409 : 412,
    "resourceModified",
    "ETag does not match current item's value."
  )

export const checkIfMatch = (caller: Caller, item: Item | undefined): void => {
  const wanted = Http.header(caller.request, "if-match")
  if (wanted === undefined) return
  if (item === undefined) throw mismatch(caller)

  const { switches } = caller.world
  if (
    !caller.control &&
    switches.has("M44", "drift") &&
    switches.once(`M44 ${Present.cTag(item) ?? item.serial}`)
  ) {
    item.drive.touch(item)
  }
  if (wanted !== "*" && wanted !== Present.eTag(item) && wanted !== Present.cTag(item)) throw mismatch(caller)
}

export const checkWritable = (caller: Caller, item: Item): void => {
  Access.demand(caller, item, "write")
  if (caller.control) return

  if (item.drive.locked.has(item) || (item.kind === "file" && caller.world.switches.has("M48", "locked"))) {
    throw Errors.error(423, "resourceLocked", "The resource you are attempting to access is locked.")
  }
}

export const checkQuota = (drive: Drive, growth: number): void => {
  if (growth > 0 && drive.root.size + growth > drive.quota)
    throw Errors.usual(507, "Insufficient Space Available")
}

/** Answers a successful write. */
export const written = (caller: Caller, item: Item, status: number): Http.Reply => {
  if (!caller.control && caller.world.switches.has("M51", "afterWrite")) item.drive.unsettled.add(item)
  return Http.json(Present.item(caller, item), status)
}

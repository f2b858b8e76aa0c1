/** Creating, changing and deleting Drive files (G71, G72, G76, G84, G85). */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Content from "../Content.ts"
import * as Errors from "../google/Errors.ts"
import * as Http from "../Http.ts"
import { mediaTypeOf } from "../mediaTypes.ts"
import * as Access from "./Access.ts"
import * as Present from "./Present.ts"
import { descendants, type File, FOLDER, isBinary, lineage, SHORTCUT } from "./Store.ts"

export const Metadata = Schema.partial(
  Schema.Struct({
    id: Schema.String,
    name: Schema.String,
    mimeType: Schema.String,
    parents: Schema.Array(Schema.String),
    createdTime: Schema.Date,
    modifiedTime: Schema.Date,
    trashed: Schema.Boolean,
    shortcutDetails: Schema.Struct({ targetId: Schema.String }),
    appProperties: Schema.Record({ key: Schema.String, value: Schema.String })
  })
)
export type Metadata = typeof Metadata.Type

export interface Media {
  readonly content: Content.Content
  readonly type: string | undefined
}

const folderToFill = (caller: Caller, id: string): File => {
  const folder = Access.find(caller, id)
  if (folder.mimeType !== FOLDER)
    throw Errors.error(403, "parentNotAFolder", "The specified parent is not a folder.")
  if (!Access.canEdit(caller, folder)) {
    throw Errors.error(
      403,
      "insufficientParentPermissions",
      "Insufficient permissions for the specified parent."
    )
  }
  return folder
}

const oneParentOnly = (): Http.Refusal =>
  Errors.error(403, "cannotAddParent", "Increasing the number of parents is not allowed.")

const checkQuota = ({ world }: Caller, owner: File["creator"], growth: number): void => {
  const { quota, used } = world.googleDrive.accountOf(owner)
  if (growth > 0 && used + growth > quota) {
    throw world.switches.on("G91")
      ? Errors.error(403, "quotaExceeded", "The user has exceeded their Drive storage quota")
      : Errors.error(403, "storageQuotaExceeded", "The user's Drive storage quota has been exceeded.")
  }
}

/** Returns the folder that the new file goes into. */
export const checkNew = (caller: Caller, { id, parents = [] }: Metadata): File => {
  const store = caller.world.googleDrive
  if (parents.length > 1) throw oneParentOnly()
  if (id !== undefined && store.files.has(id))
    throw Errors.usual(409, "A file already exists with the provided ID.")
  if (id !== undefined && !store.reservedIds.has(id)) {
    throw Errors.error(400, "fileIdNotUsable", "The provided file ID is not usable.")
  }
  return folderToFill(caller, parents[0] ?? "root")
}

const create = (caller: Caller, metadata: Metadata, media?: Media): File => {
  const parent = checkNew(caller, metadata)
  const name = metadata.name ?? "Untitled"
  const declared = metadata.mimeType ?? media?.type?.replace(/;.*/, "")
  const mimeType =
    declared === undefined || declared === "application/octet-stream" ? mediaTypeOf(name) : declared
  const content = media?.content ?? Content.empty
  if (content.size > 0 && (mimeType === FOLDER || mimeType === SHORTCUT))
    throw Errors.invalid("This type has no content.")
  checkQuota(caller, caller.user, content.size)

  const targetId =
    mimeType === SHORTCUT ? Access.find(caller, metadata.shortcutDetails?.targetId ?? "").id : undefined
  const store = caller.world.googleDrive
  const id = metadata.id ?? store.newId()
  const file = store.create({
    id,
    name,
    mimeType,
    parent,
    content,
    targetId,
    creator: caller.user,
    madeByApp: !caller.control
  })

  file.createdAt = metadata.createdTime?.getTime() ?? file.createdAt
  file.modifiedAt = metadata.modifiedTime?.getTime() ?? file.modifiedAt
  file.appProperties = metadata.appProperties
  return file
}

const newParent = (caller: Caller, file: File): File | undefined => {
  const [added = [], removed = []] = ["addParents", "removeParents"].map(
    (name) => caller.request.query.get(name)?.match(/[^,]+/g) ?? []
  )
  const leaves = removed.some((id) => Access.lookUp(caller, id) === file.parent)
  if (added.length === 0 && !leaves) return undefined

  const parent = folderToFill(caller, added[0] ?? "root")
  if (parent === file.parent) return undefined
  if (added.length > 1 || !leaves) throw oneParentOnly()
  if (lineage(parent).includes(file)) throw Errors.usual(400, "A folder cannot be moved into itself.")
  return parent
}

export const checkExisting = (caller: Caller, id: string, metadata: Metadata): File => {
  const file = Access.find(caller, id)
  Access.demandEdit(caller, file)
  if (file.parent === undefined || (metadata.trashed !== undefined && !Access.canDelete(caller, file))) {
    throw Access.insufficient()
  }
  if (metadata.parents !== undefined || metadata.id !== undefined) {
    throw Errors.error(
      403,
      "fieldNotWritable",
      "id and parents are not writable. Use addParents and removeParents."
    )
  }
  return file
}

const update = (caller: Caller, id: string, metadata: Metadata, media?: Media): File => {
  const { googleDrive: store, switches } = caller.world
  const file = checkExisting(caller, id, metadata)
  const parent = newParent(caller, file)

  if (media !== undefined) {
    if (file.mimeType === FOLDER || file.mimeType === SHORTCUT)
      throw Errors.invalid("This type has no content.")
    checkQuota(caller, file.creator, media.content.size - file.content.size)
    store.write(file, media.content)
    if (isBinary(file)) file.mimeType = metadata.mimeType ?? file.mimeType
  }
  if (parent !== undefined) store.move(file, parent)

  const isModified = media !== undefined || (metadata.name ?? file.name) !== file.name
  const trashChanges = (metadata.trashed ?? file.explicitlyTrashed) !== file.explicitlyTrashed
  file.modifiedAt =
    metadata.modifiedTime?.getTime() ??
    (isModified ? Math.max(Date.now(), file.modifiedAt + 1) : file.modifiedAt)
  file.name = metadata.name ?? file.name
  file.explicitlyTrashed = metadata.trashed ?? file.explicitlyTrashed
  if (metadata.appProperties) file.appProperties = { ...file.appProperties, ...metadata.appProperties }

  store.touch(file)
  if (trashChanges && !switches.on("G77")) for (const below of descendants(file)) store.touch(below)
  return file
}

export const remove = (caller: Caller, id: string): Http.Reply => {
  const file = Access.find(caller, id)
  Access.demandEdit(caller, file)
  if (!Access.canDelete(caller, file)) throw Access.insufficient()

  caller.world.googleDrive.remove(file)
  return Http.bare(204)
}

export const generateIds = ({ request, world: { googleDrive: store } }: Caller): Http.Reply => {
  const Count = Schema.NumberFromString.pipe(Schema.int(), Schema.between(1, 1000))
  const count = Http.decode(Count, request.query.get("count") ?? "10", Errors.invalid)

  const ids = Array.from({ length: count }, () => store.newId())
  for (const id of ids) store.reservedIds.add(id)
  return Present.reply(Present.maskOf(request, "*"), { kind: "drive#generatedIds", space: "drive", ids })
}

/** Answers with the file that `act` returns. */
export const respond = (caller: Caller, act: () => File): Http.Reply => {
  const mask = Present.maskOf(caller.request, Present.USUAL_FILE_FIELDS)
  return Present.reply(mask, Present.file(caller, act()))
}

/** Creates a file, or with an id updates it. */
export const save = (caller: Caller, id: string | undefined, metadata: Metadata, media?: Media): Http.Reply =>
  respond(caller, () =>
    id === undefined ? create(caller, metadata, media) : update(caller, id, metadata, media)
  )

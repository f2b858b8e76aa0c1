/** Who may see and change which Drive file (G24, G69, G82). */
import { type Caller, hasScope } from "../Caller.ts"
import * as Api from "../google/Api.ts"
import * as Errors from "../google/Errors.ts"
import * as Http from "../Http.ts"
import type { File } from "./Store.ts"

export const DRIVES = Api.scopes("drive", "drive.readonly")
export const WRITE = Api.scopes("drive", "drive.file")
export const CONTENT = Api.scopes("drive", "drive.readonly", "drive.file")
const WHOLE_DRIVE = [...DRIVES, ...Api.scopes("drive.metadata", "drive.metadata.readonly")]
export const READ = [...WHOLE_DRIVE, ...WRITE]

export const canSee = (caller: Caller, file: File): boolean =>
  !file.deleted &&
  caller.world.googleDrive.roleOf(caller.user, file) !== undefined &&
  (file.madeByApp || file.parent === undefined || hasScope(caller, WHOLE_DRIVE))

/** G82: with the switch on, whatever was shared by name has a key. */
export const resourceKey = ({ world }: Caller, file: File): string | undefined =>
  world.switches.on("G82") && file.roles !== undefined && file.parent !== undefined
    ? `0-${file.id.slice(-12)}`
    : undefined

const lacksKey = (caller: Caller, file: File): boolean => {
  const key = resourceKey(caller, file)
  if (key === undefined || caller.control || file.creator === caller.user) return false
  return !Http.header(caller.request, "x-goog-drive-resource-keys")?.includes(`${file.id}/${key}`)
}

export const lookUp = ({ user, world }: Caller, id: string): File | undefined =>
  id === "root" ? world.googleDrive.accountOf(user).root : world.googleDrive.files.get(id)

/** Google does not tell a file that is hidden from one that does not exist. */
export const find = (caller: Caller, id: string, allDrives = Api.flag(caller, "supportsAllDrives")): File => {
  const file = lookUp(caller, id)
  const isHidden =
    file === undefined ||
    !canSee(caller, file) ||
    lacksKey(caller, file) ||
    (caller.world.googleDrive.sharedDriveOf(file) !== undefined && !allDrives)
  if (isHidden) throw Errors.notFound(`File not found: ${id}.`)
  return file
}

export const findDrive = ({ user, world }: Caller, id: string): File => {
  const drive = world.googleDrive.files.get(id)
  if (drive === undefined || !world.googleDrive.sharedDrives.has(drive))
    throw Errors.notFound(`Shared drive not found: ${id}`)
  if (!drive.roles?.has(user)) {
    throw Errors.error(
      403,
      "teamDriveMembershipRequired",
      "The attempted action requires shared drive membership."
    )
  }
  return drive
}

export const insufficient = (): Http.Refusal =>
  Errors.error(
    403,
    "insufficientFilePermissions",
    "The user does not have sufficient permissions for this file."
  )

export const canEdit = (caller: Caller, file: File): boolean =>
  caller.world.googleDrive.roleOf(caller.user, file) === "write"

/** Outside shared drives, only the owner may trash or delete. */
export const canDelete = (caller: Caller, file: File): boolean =>
  file.parent !== undefined &&
  canEdit(caller, file) &&
  (caller.world.googleDrive.ownerOf(file) ?? caller.user) === caller.user

export const demandEdit = (caller: Caller, file: File): void => {
  if (!canEdit(caller, file)) throw insufficient()
  if (!file.madeByApp && file.parent !== undefined && !hasScope(caller, Api.scopes("drive"))) {
    throw Errors.error(
      403,
      "appNotAuthorizedToFile",
      "The user has not granted the app write access to the file."
    )
  }
}

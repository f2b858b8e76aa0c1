/** Files and shared drives as Drive spells them, cut down to the request's field mask (G67). */
import type { Caller } from "../Caller.ts"
import type { Algorithm } from "../Content.ts"
import * as FieldMask from "../google/FieldMask.ts"
import * as Http from "../Http.ts"
import type { User } from "../identity/Directory.ts"
import * as Access from "./Access.ts"
import { type File, FOLDER, isBinary, isTrashed, SHORTCUT } from "./Store.ts"

export const USUAL_FILE_FIELDS = "kind,id,name,mimeType,resourceKey,driveId"

const KNOWN_FIELDS = new Set(
  `kind id name mimeType parents driveId teamDriveId trashed explicitlyTrashed trashedTime version size quotaBytesUsed
  md5Checksum sha1Checksum sha256Checksum headRevisionId createdTime modifiedTime viewedByMeTime sharedWithMeTime owners
  ownedByMe shared sharingUser lastModifyingUser displayName emailAddress permissionId me photoLink capabilities canEdit
  canDownload canAddChildren canListChildren canTrash canDelete canRename canModifyContent canTrashChildren
  canDeleteChildren shortcutDetails targetId targetMimeType targetResourceKey resourceKey webViewLink webContentLink
  exportLinks appProperties properties description starred spaces originalFilename fileExtension isAppAuthorized
  files nextPageToken incompleteSearch changes newStartPageToken startPageToken changeType time removed fileId file
  drive drives hidden ids space user storageQuota limit usage usageInDrive usageInDriveTrash exportFormats
  importFormats maxUploadSize`.split(/\s+/)
)

/** Parsed before anything is changed, so that a bad mask has no effect. */
export const maskOf = (request: Http.Request, usual: string): FieldMask.FieldMask =>
  FieldMask.parse(request.query.get("fields") ?? usual, KNOWN_FIELDS)

export const reply = (mask: FieldMask.FieldMask, value: object): Http.Reply =>
  Http.json(FieldMask.apply(mask, value))

export const person = (caller: Caller, user: User): object => ({
  kind: "drive#user",
  displayName: user.name,
  emailAddress: user.email,
  permissionId: user.subject,
  me: user === caller.user
})

const capabilities = (caller: Caller, subject: File): object => {
  const canEdit = Access.canEdit(caller, subject)
  const canDelete = Access.canDelete(caller, subject)
  const isFolder = subject.mimeType === FOLDER
  return {
    canDownload: true,
    canEdit,
    canRename: canEdit,
    canModifyContent: canEdit,
    canListChildren: isFolder,
    canAddChildren: isFolder && canEdit,
    canTrash: canDelete,
    canDelete
  }
}

/** G78 */
const contentFields = ({ world }: Caller, subject: File): object => {
  if (subject.mimeType === FOLDER || subject.mimeType === SHORTCUT) return {}
  if (!isBinary(subject)) return { size: "1024" }

  const hash = (algorithm: Algorithm) => (): string => world.contents.hash(subject.content, algorithm)
  return {
    size: String(subject.content.size),
    headRevisionId: `0B${subject.id.slice(1, 12)}${subject.revision}`,
    md5Checksum: hash("md5"),
    ...(!world.switches.has("G78", "noSha") && { sha1Checksum: hash("sha1"), sha256Checksum: hash("sha256") })
  }
}

export const file = (caller: Caller, subject: File): object => {
  const store = caller.world.googleDrive
  const owner = store.ownerOf(subject)
  const target = store.files.get(subject.targetId ?? "")
  const { parent } = subject

  return {
    kind: "drive#file",
    id: subject.id,
    name: subject.name,
    mimeType: subject.mimeType,
    // G70: the parent of a top-level share is not shown.
    parents:
      parent !== undefined && store.roleOf(caller.user, parent) !== undefined ? [parent.id] : undefined,
    driveId: store.sharedDriveOf(subject)?.id,
    trashed: isTrashed(subject),
    explicitlyTrashed: subject.explicitlyTrashed,
    version: String(subject.version),
    createdTime: () => new Date(subject.createdAt).toISOString(),
    modifiedTime: () => new Date(subject.modifiedAt).toISOString(),
    owners: owner && [person(caller, owner)],
    ownedByMe: owner && owner === caller.user,
    shared: owner && (owner !== caller.user || Boolean(subject.roles?.size)),
    capabilities: () => capabilities(caller, subject),
    resourceKey: Access.resourceKey(caller, subject),
    appProperties: subject.appProperties,
    webViewLink: `https://drive.google.com/file/d/${subject.id}/view`,
    shortcutDetails: target && {
      targetId: target.id,
      targetMimeType: target.mimeType,
      targetResourceKey: Access.resourceKey(caller, target)
    },
    ...contentFields(caller, subject)
  }
}

export const drive = (caller: Caller, root: File): object => ({
  kind: "drive#drive",
  id: root.id,
  name: root.name,
  hidden: false,
  createdTime: new Date(root.createdAt).toISOString(),
  capabilities: capabilities(caller, root)
})

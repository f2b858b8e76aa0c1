/**
 * Changes to Drive. It has no conditional writes and lets names repeat, so each write is checked just before it
 * is made (R10, G85), and each new item gets its id beforehand, so that a retry cannot make a second one (G84).
 */
import type { drive_v3 } from "@googleapis/drive"
import { type ItemRef, type RemoteDrive, RemoteError, type Upload } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { Readable } from "node:stream"
import { type DriveApi, type DriveCall, type DriveFailure, hasStatus } from "./api.ts"
import { DriveFile, fileFields, folderType, isNative, parentOf, versionOf } from "./files.ts"
import { keptName, plainName, remoteName, spellingsOf, taggedName } from "./names.ts"
import { knownAmong } from "./presenter.ts"
import type { KnownIn, Reader } from "./Reader.ts"
import * as UploadSession from "./UploadSession.ts"

type Written = Effect.Effect<DriveFile, DriveFailure>

type NewItem = drive_v3.Schema$File & { readonly name: string }

export interface Writer {
  readonly upload: (upload: Upload) => Written
  readonly createFolder: (parent: ItemRef, name: string) => Written
  readonly move: (item: ItemRef, to: Parameters<RemoteDrive["move"]>[1]) => Written
  readonly trash: (item: ItemRef, ifVersion: string | undefined) => Effect.Effect<void, DriveFailure>
}

const largestSingleRequest = 4 * 1024 * 1024
const common = { fields: fileFields, supportsAllDrives: true }

const Ids = Schema.Struct({ ids: Schema.NonEmptyArray(Schema.String) })

const makeIdSource = (api: DriveApi): Effect.Effect<string, DriveFailure> => {
  const spare: Array<string> = []

  return Effect.gen(function* () {
    const id = spare.pop()
    if (id !== undefined) return id

    const {
      ids: [first, ...rest]
    } = yield* api.json(Ids, ({ drive }, options) => drive.files.generateIds({ count: 100 }, options))
    spare.push(...rest)
    return first
  }).pipe(Effect.unsafeMakeSemaphore(1).withPermits(1))
}

const startSession =
  (
    fileId: string | undefined,
    metadata: drive_v3.Schema$File,
    size: number,
    headers: Record<string, string>
  ): DriveCall =>
  ({ auth }, { rootUrl, ...options }) =>
    auth.request({
      ...options,
      method: fileId === undefined ? "POST" : "PATCH",
      url: `${rootUrl}/upload/drive/v3/files${fileId === undefined ? "" : `/${encodeURIComponent(fileId)}`}`,
      params: { ...common, uploadType: "resumable" },
      headers: { ...headers, "x-upload-content-length": String(size) },
      data: metadata
    })

export const makeWriter = (api: DriveApi, reader: Reader, knownIn: KnownIn): Writer => {
  const newId = makeIdSource(api)

  const requireFree = (parent: ItemRef, name: string, ownId?: string): Effect.Effect<void, DriveFailure> =>
    Effect.gen(function* () {
      const twins = (yield* reader.children(parent, spellingsOf(name))).filter(
        (file) => file.id !== ownId && plainName(file) === name
      )

      // One that goes by a tagged name leaves the plain one free.
      const before = yield* knownAmong(
        knownIn(parent.driveId),
        twins.map(({ id }) => id)
      )
      if (twins.some((file) => (keptName(file, before.get(file.id)) ?? name) === name)) {
        return yield* new RemoteError({
          kind: "name_taken",
          detail: "The name is already taken on Google Drive"
        })
      }
    })

  const requireUnchanged = (item: ItemRef, ifVersion: string | undefined): Written =>
    Effect.gen(function* () {
      const file = yield* reader.get(item)
      if (file.trashed)
        return yield* new RemoteError({ kind: "not_found", detail: "It is in the trash on Google Drive" })
      if (ifVersion === undefined || ifVersion === versionOf(file)) return file
      return yield* new RemoteError({ kind: "changed", detail: "The item has changed on Google Drive" })
    })

  const requireReplaceable = (item: ItemRef, ifVersion: string): Effect.Effect<void, DriveFailure> =>
    Effect.flatMap(requireUnchanged(item, ifVersion), (file) =>
      isNative(file)
        ? new RemoteError({ kind: "refused", detail: "A Google document is never overwritten by a file" })
        : Effect.void
    )

  const create = (parent: ItemRef, metadata: NewItem, content?: Buffer): Written =>
    Effect.gen(function* () {
      const id = yield* newId
      const headers = yield* reader.keyHeader(parent.driveId, [parent.id])
      const requestBody = { ...metadata, id, parents: [parent.id] }
      const call: DriveCall = ({ drive }, options) =>
        drive.files.create(
          { ...common, requestBody, ...(content && { media: { body: Readable.from([content]) } }) },
          { ...options, headers }
        )

      // A 409 means that an earlier attempt went through, and only its reply was lost.
      return yield* Effect.zipRight(
        requireFree(parent, metadata.name, id),
        api.once(DriveFile, call, content?.length)
      ).pipe(
        api.retrying,
        Effect.catchIf(hasStatus(409), () => reader.get({ driveId: parent.driveId, id }))
      )
    })

  const update = (
    item: ItemRef,
    change: drive_v3.Params$Resource$Files$Update,
    otherIds: ReadonlyArray<string> = [],
    content?: Buffer
  ): Written =>
    Effect.flatMap(reader.keyHeader(item.driveId, [item.id, ...otherIds]), (headers) =>
      api.once(
        DriveFile,
        ({ drive }, options) =>
          drive.files.update(
            {
              ...common,
              ...change,
              fileId: item.id,
              ...(content && { media: { body: Readable.from([content]) } })
            },
            { ...options, headers }
          ),
        content?.length
      )
    )

  const uploadWhole = (upload: Upload, modifiedTime: string): Written =>
    Effect.flatMap(UploadSession.readRange(upload, 0, upload.size), (content) => {
      const { target } = upload
      if (target._tag === "Create") return create(target.parent, { name: target.name, modifiedTime }, content)

      const write = update(target.item, { requestBody: { modifiedTime } }, [], content)
      return api.retrying(Effect.zipRight(requireReplaceable(target.item, target.ifVersion), write))
    })

  const sessionPlan = ({ target, size }: Upload, modifiedTime: string): UploadSession.SessionPlan =>
    target._tag === "Create"
      ? {
          check: requireFree(target.parent, target.name),
          start: Effect.zipWith(
            newId,
            reader.keyHeader(target.parent.driveId, [target.parent.id]),
            (id, headers) =>
              startSession(
                undefined,
                { id, name: target.name, parents: [target.parent.id], modifiedTime },
                size,
                headers
              )
          )
        }
      : {
          check: requireReplaceable(target.item, target.ifVersion),
          start: Effect.map(reader.keyHeader(target.item.driveId, [target.item.id]), (headers) =>
            startSession(target.item.id, { modifiedTime }, size, headers)
          )
        }

  const move: Writer["move"] = (item, { parentId, name, ifVersion }) =>
    Effect.gen(function* () {
      const file = yield* requireUnchanged(item, ifVersion)
      const renamed = { ...file, name: remoteName(file, name) }
      if (name !== plainName(renamed) && name !== taggedName(renamed)) {
        const detail = "The export of a Google document must keep its extension"
        return yield* new RemoteError({ kind: "invalid_name", detail })
      }
      yield* requireFree({ driveId: item.driveId, id: parentId }, name, item.id)

      // Drive would count a rename as a modification, and an export would then look edited.
      const requestBody = { name: renamed.name, modifiedTime: file.modifiedTime.toISOString() }
      const parents =
        parentId === parentOf(file) ? {} : { addParents: parentId, removeParents: parentOf(file) }
      return yield* update(item, { requestBody, ...parents }, [parentId, parentOf(file)])
    }).pipe(api.retrying)

  return {
    upload: (upload) => {
      const modifiedTime = new Date(upload.modifiedAt).toISOString()
      return upload.size <= largestSingleRequest
        ? uploadWhole(upload, modifiedTime)
        : UploadSession.send(api, upload, sessionPlan(upload, modifiedTime))
    },

    createFolder: (parent, name) => create(parent, { name, mimeType: folderType }),

    move,

    // DELETE would bypass the trash (R12, G85).
    trash: (item, ifVersion) =>
      Effect.zipRight(
        requireUnchanged(item, ifVersion),
        update(item, { requestBody: { trashed: true } })
      ).pipe(api.retrying, Effect.asVoid)
  }
}

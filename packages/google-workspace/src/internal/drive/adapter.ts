/** My Drive or one shared drive as a `RemoteDrive`. */
import type { DriveAddress } from "@moorings/domain/DriveCatalog"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import {
  type ItemRef,
  type KnownItems,
  type Mount,
  type RemoteDrive,
  RemoteError,
  type RemoteFailure,
  type RemoteItem
} from "@moorings/domain/RemoteDrive"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { createHash } from "node:crypto"
import { type DriveApi, type DriveFailure, explain, explainWrite } from "./api.ts"
import { download } from "./download.ts"
import { type DriveFile, toItem } from "./files.ts"
import { plainName, taggedName } from "./names.ts"
import { observe } from "./observe.ts"
import { nothingKnown, present } from "./presenter.ts"
import { type KnownIn, makeReader } from "./Reader.ts"
import { cancel } from "./UploadSession.ts"
import { makeWriter } from "./Writer.ts"

const unexpected = (): RemoteError =>
  new RemoteError({ kind: "refused", detail: "Google Drive stored it as another kind of item" })

export const makeAdapter = (
  api: DriveApi,
  account: OAuthAccount,
  { canonicalId, driveId }: DriveAddress
): RemoteDrive => {
  // The name that a file goes by depends on its folder's past, so every answer draws on what has been observed.
  const observed = new Map<string, KnownItems>()
  const knownIn: KnownIn = (id) => observed.get(id) ?? nothingKnown

  const reader = makeReader(api, knownIn)
  const writer = makeWriter(api, reader, knownIn)
  const mayWrite = OAuthScope.allows("google", account.scopes, "files")

  const writing = <A>(write: Effect.Effect<A, DriveFailure>): Effect.Effect<A, RemoteFailure> =>
    mayWrite
      ? Effect.mapError(write, explainWrite)
      : new RemoteError({
          kind: "forbidden",
          detail: `${account.email} is linked for downloads only. Uploading needs the "drive" scope: relink it and allow changes to files`
        })

  const presentOne = (item: ItemRef, file: DriveFile): Effect.Effect<RemoteItem, DriveFailure> =>
    Effect.map(present(reader, knownIn(item.driveId), [file]), (items) => Arr.unsafeGet(items, 0))

  const children = (folder: ItemRef): Effect.Effect<ReadonlyArray<RemoteItem>, DriveFailure> =>
    Effect.flatMap(reader.children(folder), (files) =>
      present(reader, { ...knownIn(folder.driveId), children: () => Effect.succeed([]) }, files)
    )

  const mount = (path: string): Effect.Effect<Mount, DriveFailure> =>
    Effect.gen(function* () {
      let root: ItemRef = { driveId, id: driveId }

      for (const name of path.split("/").filter((part) => part !== "")) {
        const child = (yield* children(root)).find((item) => item.name === name)
        if (child?.kind === "folder") root = { driveId: root.driveId, id: child.id }
        else if (child?.kind === "shortcut") root = child.target
        else
          return yield* new RemoteError({ kind: "not_found", detail: `Google Drive has no folder "${path}"` })
      }
      return { root, scopeId: root.id === driveId ? "" : root.id }
    })

  return {
    mount: (path = "") => Effect.mapError(mount(path), explain),

    observe: (target, cursor, known) =>
      Stream.suspend(() => {
        observed.set(target.root.driveId, known)
        const sharedDriveId = canonicalId.type === "gshared" ? driveId : undefined
        return observe({ api, reader, mount: target, known }, sharedDriveId, cursor)
      }).pipe(Stream.mapError(explain)),

    stat: (item) =>
      reader.find(item).pipe(
        Effect.flatMap((file) =>
          Effect.transposeMapOption(Option.fromNullable(file), (found) => presentOne(item, found))
        ),
        Effect.mapError(explain)
      ),

    children: (folder) => Effect.mapError(children(folder), explain),

    download: ({ file, offset }) => Effect.mapError(download(api, file, offset), explain),

    upload: (upload) =>
      writer.upload(upload).pipe(
        Effect.flatMap((file) =>
          upload.target._tag === "Create"
            ? Effect.succeed(toItem(file, plainName(file)))
            : presentOne(upload.target.item, file)
        ),
        Effect.filterOrFail((item) => item.kind === "file", unexpected),
        writing
      ),

    cancelUpload: (session) => cancel(api, session),

    createFolder: (parent, name) =>
      writer.createFolder(parent, name).pipe(
        Effect.map((file) => toItem(file, plainName(file))),
        Effect.filterOrFail((item) => item.kind === "folder", unexpected),
        writing
      ),

    move: (item, to) =>
      writer.move(item, to).pipe(
        Effect.map((file) => toItem(file, to.name === taggedName(file) ? to.name : plainName(file))),
        writing
      ),

    remove: (item, ifVersion) => writing(writer.trash(item, ifVersion)),

    hasher: () => {
      const md5 = createHash("md5")
      return { update: (bytes) => void md5.update(bytes), digest: () => md5.digest("hex") }
    },

    nameKey: (name) => name,

    refusesPath: (path) => (path.length > 101 ? "Google Drive nests folders at most 100 deep" : undefined)
  }
}

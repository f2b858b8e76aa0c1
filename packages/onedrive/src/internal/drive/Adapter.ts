/** A personal drive, business drive, SharePoint library or shared folder as a `RemoteDrive`. */
import type { DriveAddress } from "@moorings/domain/DriveCatalog"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import {
  type ItemRef,
  type Mount,
  type RemoteDrive,
  RemoteError,
  type RemoteFailure
} from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import * as QuickXorHash from "../QuickXorHash.ts"
import { DriveItem, driveRoute, itemRoute, normalDriveId, normalItemId, pathRoute } from "../DriveItem.ts"
import type { Graph, GraphFailure } from "@moorings/microsoft/restricted/Graph"
import { despiteFalse404 } from "@moorings/microsoft/restricted/Paging"
import { kindOf, refusedWith, toRemoteError } from "@moorings/microsoft/restricted/Refusal"
import { download } from "./download.ts"
import * as Edits from "./Edits.ts"
import { hints } from "./hints.ts"
import * as Items from "./Items.ts"
import * as Names from "./Names.ts"
import { observe } from "./observe.ts"
import { upload } from "./upload.ts"
import * as UploadSession from "./UploadSession.ts"
import * as Walk from "./Walk.ts"

/** M4: a personal account reaches shares with the scope for its own files. A work account needs more. */
export const reachesOtherDrives = (account: OAuthAccount): boolean =>
  account.kind === "personal" ||
  OAuthScope.missing("microsoft", account.scopes, ["Files.Read.All"]).length === 0

export const needsWiderConsent = (account: OAuthAccount): string =>
  `${account.email} is linked for its own drive only. Relink it and allow shared files, which may need an administrator's consent`

const findMount = (graph: Graph, address: DriveAddress, path: string): Effect.Effect<Mount, GraphFailure> =>
  Effect.gen(function* () {
    const { canonicalId } = address
    const driveId = normalDriveId(address.driveId)
    const names = path.split("/").filter((name) => name !== "")
    const top =
      canonicalId.type === "shared"
        ? itemRoute({ driveId, id: canonicalId.sourceItemId })
        : `${driveRoute(driveId)}/root`

    const url = names.length === 0 ? top : pathRoute(top, names)
    const entry = yield* despiteFalse404(graph.json(DriveItem, { url, headers: Items.showShortcuts }))
    const item = Items.toRemoteItem(entry)

    // M55: a lookup by path can answer with another item.
    const wanted = names.at(-1)
    if (wanted !== undefined && Names.nameKey(item.name) !== Names.nameKey(wanted)) {
      return yield* new RemoteError({ kind: "not_found", detail: `OneDrive has no folder "${path}"` })
    }
    if (item.kind === "shortcut") return { root: item.target, scopeId: item.target.id }
    if (item.kind !== "folder" || item.vault) {
      return yield* new RemoteError({
        kind: "refused",
        detail: `"${item.name}" is not a folder that can be synced`
      })
    }

    const id = normalItemId(entry.id)
    return { root: { driveId, id }, scopeId: entry.root ? "" : id }
  })

export const make = (graph: Graph, account: OAuthAccount, address: DriveAddress): RemoteDrive => {
  const { type } = address.canonicalId
  const homeDriveId = normalDriveId(address.driveId)
  const isOwn = (driveId: string): boolean =>
    (type === "personal" || type === "business") && driveId === homeDriveId

  // A refusal for want of a scope must not pass for a revoked share, whose files would be trashed (M5).
  const explain = (driveId: string, error: GraphFailure): RemoteFailure => {
    if (error._tag !== "Refusal") return error
    if (!refusedWith(403, 404)(error) || isOwn(driveId) || reachesOtherDrives(account))
      return toRemoteError(error)
    return new RemoteError({ kind: "refused", detail: needsWiderConsent(account) })
  }

  const reading = <A, R>(
    driveId: string,
    request: Effect.Effect<A, GraphFailure, R>
  ): Effect.Effect<A, RemoteFailure, R> => Effect.mapError(request, (error) => explain(driveId, error))

  const mayWrite = OAuthScope.allows("microsoft", account.scopes, "files")

  const writing = <A>(
    { driveId }: ItemRef,
    request: Effect.Effect<A, GraphFailure>
  ): Effect.Effect<A, RemoteFailure> =>
    mayWrite
      ? Effect.mapError(request, (error) =>
          error._tag === "Refusal" &&
          kindOf(error) === "forbidden" &&
          !isOwn(driveId) &&
          reachesOtherDrives(account)
            ? toRemoteError(error, "read_only")
            : explain(driveId, error)
        )
      : new RemoteError({
          kind: "forbidden",
          detail: `${account.email} is linked for downloads only. Relink it and allow changes to files`
        })

  return {
    mount: (path = "") => reading(homeDriveId, findMount(graph, address, path)),

    observe: (mount, cursor, known) =>
      Stream.mapError(observe(graph, mount, cursor, known), (error) => explain(mount.root.driveId, error)),

    stat: (item) =>
      reading(item.driveId, Items.read(graph, item)).pipe(
        Effect.flatMap((entry) =>
          reading(item.driveId, Items.unmaskVaults(graph, entry.deleted ? [] : [Items.toRemoteItem(entry)]))
        ),
        Effect.map(([found]) => Option.fromNullable(found)),
        Effect.catchIf(
          (error) => error._tag === "RemoteError" && error.kind === "not_found",
          () => Effect.succeedNone
        )
      ),

    children: (folder) => reading(folder.driveId, Walk.children(graph, folder)),

    download: (request) => reading(request.driveId, download(graph, request)),

    upload: (request) =>
      writing(
        request.target._tag === "Create" ? request.target.parent : request.target.item,
        upload(graph, request)
      ),

    cancelUpload: (session) => UploadSession.cancel(graph, session),

    createFolder: (parent, name) => writing(parent, Edits.createFolder(graph, parent, name)),

    move: (item, to) => writing(item, Edits.move(graph, item, to)),

    remove: (item, ifVersion) => writing(item, Edits.remove(graph, item, ifVersion)),

    hasher: QuickXorHash.make,

    nameKey: Names.nameKey,

    refusesPath: Names.refusesPath,

    rewrites: (name) => account.kind !== "personal" && Names.isRewritten(name),

    misreportsContent: true,

    hints: hints(graph, homeDriveId)
  }
}

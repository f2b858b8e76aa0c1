/** The drives that one Google account can reach: My Drive, and the shared drives that it is a member of (G69). */
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { Discovery, DriveCatalog, FoundDrive, LinkTarget } from "@moorings/domain/DriveCatalog"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import { RemoteError } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Schema from "effect/Schema"
import { makeAdapter } from "./adapter.ts"
import { type DriveApi, type DriveFailure, explain } from "./api.ts"
import { type DriveFile, isFolder, parentOf, toItem, withKey } from "./files.ts"
import { plainName } from "./names.ts"
import { nothingKnown } from "./presenter.ts"
import { makeReader } from "./Reader.ts"

const SharedDrive = Schema.Struct({ id: Schema.NonEmptyString, name: Schema.String })
const DrivePage = Schema.Struct({
  drives: Schema.optionalWith(Schema.Array(SharedDrive), { default: () => [] }),
  nextPageToken: Schema.optional(Schema.String)
})

const refused = (detail: string): RemoteError => new RemoteError({ kind: "refused", detail })

const idIn = (link: URL): string | undefined =>
  /\/my-drive\/?$/.test(link.pathname)
    ? "root"
    : (/\/(?:d|folders)\/([\w-]+)/.exec(link.pathname)?.[1] ??
      link.searchParams.get("id")?.match(/^[\w-]+$/)?.[0])

export const makeCatalog = (api: DriveApi, account: OAuthAccount): DriveCatalog => {
  const reader = makeReader(api, () => nothingKnown)

  const toFound = ({ id, name }: typeof SharedDrive.Type): FoundDrive => ({
    canonicalId: CanonicalID.gshared(account.email, id),
    driveId: id,
    name
  })

  // The root folder's id stands for the drive (G71).
  const myDrive: Effect.Effect<FoundDrive, DriveFailure> = Effect.map(
    reader.get({ driveId: "", id: "root" }),
    (root) => ({
      canonicalId: CanonicalID.gdrive(account.email),
      driveId: root.id
    })
  )

  const sharedDrive = (driveId: string): Effect.Effect<FoundDrive, DriveFailure> =>
    Effect.map(
      api.json(SharedDrive, ({ drive }, options) => drive.drives.get({ driveId }, options)),
      toFound
    )

  const sharedDrives = (pageToken?: string): Effect.Effect<ReadonlyArray<FoundDrive>, DriveFailure> =>
    Effect.gen(function* () {
      const page = yield* api.json(DrivePage, ({ drive }, options) =>
        drive.drives.list({ pageSize: 100, ...(pageToken ? { pageToken } : {}) }, options)
      )
      return [
        ...page.drives.map(toFound),
        ...(page.nextPageToken ? yield* sharedDrives(page.nextPageToken) : [])
      ]
    })

  const discover: Effect.Effect<Discovery, DriveFailure> = Effect.map(
    Effect.all([myDrive, Effect.either(sharedDrives())], { concurrency: 2 }),
    ([own, shared]) =>
      Either.match(shared, {
        onRight: (drives) => ({ drives: [own, ...drives], gaps: [] }),
        onLeft: (error) => ({
          drives: [own],
          gaps: [`Shared drives of ${account.email} may be missing: ${explain(error).message}`]
        })
      })
  )

  const find = (id: CanonicalID.CanonicalID): Effect.Effect<FoundDrive, DriveFailure> => {
    if (id.type === "gshared") return sharedDrive(id.driveId)
    if (id.type === "gdrive") return myDrive
    return new RemoteError({ kind: "not_found", detail: `A Google account has no ${id.type} drive` })
  }

  const locateFolder = (folder: DriveFile): Effect.Effect<LinkTarget, DriveFailure> =>
    Effect.gen(function* () {
      const names: Array<string> = []
      let top = folder
      while (parentOf(top) !== "") {
        names.unshift(plainName(top))
        top = yield* reader.get({ driveId: "", id: parentOf(top) })
      }

      const drive = yield* top.id === top.driveId ? sharedDrive(top.id) : myDrive
      if (drive.driveId !== top.id) {
        return yield* refused(
          `"${folder.name}" belongs to somebody else. Add a shortcut to it to My Drive, and sync that`
        )
      }

      // Where names repeat, the path could lead to a twin.
      const path = names.join("/")
      const { root } = yield* makeAdapter(api, account, drive).mount(path)
      if (root.id === folder.id) return { _tag: "Drive", drive, path: path || undefined }
      return yield* refused(`Another folder also has the path "${path}". Rename one of them first`)
    })

  const resolveLink = (link: URL): Effect.Effect<LinkTarget, DriveFailure> =>
    Effect.gen(function* () {
      const id = idIn(link)
      if (id === undefined) return yield* refused("That link names no file or folder on Google Drive")

      const driveId = withKey(id, link.searchParams.get("resourcekey")?.match(/^[\w-]+$/)?.[0])
      const found = yield* reader.find({ driveId, id })
      if (found === undefined) {
        return yield* new RemoteError({ kind: "not_found", detail: `${account.email} cannot open that link` })
      }
      if (isFolder(found)) return yield* locateFolder(found)

      const file = toItem(found, plainName(found))
      if (file.kind !== "file") return yield* refused(`"${found.name}" is not a file that can be downloaded`)

      const remote = makeAdapter(api, account, { canonicalId: CanonicalID.gdrive(account.email), driveId })
      return { _tag: "File", driveId, file, remote }
    })

  return {
    discover: Effect.mapError(discover, explain),
    find: (id) => Effect.mapError(find(id), explain),
    resolveLink: (link) => Effect.mapError(resolveLink(link), explain),
    open: (address) => Effect.sync(() => makeAdapter(api, account, address))
  }
}

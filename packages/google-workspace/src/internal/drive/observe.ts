/** What has changed in a mount: from the change log that covers it, or else by listing it (G73 to G77). */
import {
  type KnownItems,
  type Mount,
  type Observation,
  RemoteError,
  type RemoteItem
} from "@moorings/domain/RemoteDrive"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { type DriveApi, type DriveFailure, hasStatus } from "./api.ts"
import { below, DriveFile, fileFields, isFolder, parentOf } from "./files.ts"
import { makeNamer, taggedName } from "./names.ts"
import { itemsOf, knownAmong, present } from "./presenter.ts"
import type { Reader } from "./Reader.ts"

export interface Observed {
  readonly api: DriveApi
  readonly reader: Reader
  readonly mount: Mount
  readonly known: KnownItems
}

/** Each shared drive has a log of its own. `undefined` is the user's (G75). */
type Log = string | undefined

/** The latest state of each file that the log names, `undefined` for one that is gone, and where the log ends. */
interface Changes {
  readonly files: Map<string, DriveFile | undefined>
  readonly token: string
}

const StartToken = Schema.Struct({ startPageToken: Schema.NonEmptyString })

const Change = Schema.Struct({
  fileId: Schema.optional(Schema.String),
  removed: Schema.optional(Schema.Boolean),
  file: Schema.optional(DriveFile)
})
const changes = Schema.optionalWith(Schema.Array(Change), { default: () => [] })
const ChangePage = Schema.Union(
  Schema.Struct({ changes, nextPageToken: Schema.NonEmptyString }),
  Schema.Struct({ changes, newStartPageToken: Schema.NonEmptyString })
)

/** A folder can move to another drive, and a token means nothing in another log. */
const prefixOf = (log: Log): string => `${log ?? "user"}:`

const done = (log: Log, token: string): Observation => ({ _tag: "Done", cursor: prefixOf(log) + token })

const listing = (
  { api, reader, mount, known }: Observed,
  log: Log
): Stream.Stream<Observation, DriveFailure> =>
  Effect.gen(function* () {
    const { driveId, id: rootId } = mount.root
    const { startPageToken } = yield* api.json(StartToken, ({ drive }, options) =>
      drive.changes.getStartPageToken({ supportsAllDrives: true, ...(log ? { driveId: log } : {}) }, options)
    )

    const namer = makeNamer()
    const toPage = (files: ReadonlyArray<DriveFile>): Effect.Effect<Observation, DriveFailure> =>
      Effect.gen(function* () {
        const before = yield* knownAmong(
          known,
          files.map(({ id }) => id)
        )
        return { _tag: "Page", changes: yield* itemsOf(reader, namer.name(files, before)) }
      })

    const corrections: Effect.Effect<Observation, DriveFailure> = Effect.gen(function* () {
      const found = yield* Effect.forEach(namer.displaced, (id) => reader.find({ driveId, id }))
      const named = found.flatMap((file) => (file ? [[file, taggedName(file)] as const] : []))
      return { _tag: "Page", changes: yield* itemsOf(reader, named) }
    })

    // Fresh uploads can be missing from a listing, so absence alone proves nothing (G70).
    return Stream.succeed<Observation>({ _tag: "Listing", missing: "unconfirmed" }).pipe(
      Stream.concat(
        Stream.mapEffect(
          mount.scopeId === "" ? reader.everything(rootId, log) : reader.walk(driveId, [rootId]),
          toPage
        )
      ),
      Stream.concat(Stream.fromEffect(corrections)),
      Stream.concat(Stream.succeed(done(log, startPageToken)))
    )
  }).pipe(Stream.unwrap)

const readLog = (api: DriveApi, log: Log, token: string): Effect.Effect<Changes, DriveFailure> =>
  Effect.gen(function* () {
    const files = new Map<string, DriveFile | undefined>()
    const fields = `nextPageToken,newStartPageToken,changes(fileId,removed,file(${fileFields}))`
    const within = log ? { driveId: log, includeItemsFromAllDrives: true } : {}

    for (let pageToken = token; ;) {
      const page = yield* api.json(ChangePage, ({ drive }, options) =>
        drive.changes.list({ pageToken, fields, pageSize: 1000, supportsAllDrives: true, ...within }, options)
      )

      // Trashed, deleted, no longer shared, and moved to where we cannot see all mean the same here (G76).
      for (const { fileId, removed, file } of page.changes) {
        if (fileId === undefined || (!removed && file === undefined)) continue
        files.set(fileId, removed || !file || file.trashed || parentOf(file) === "" ? undefined : file)
      }

      if ("newStartPageToken" in page) return { files, token: page.newStartPageToken }
      pageToken = page.nextPageToken
    }
  })

/**
 * A known file that has moved into an unknown folder has usually left the mount. But a listing may have missed that
 * folder (G70), so the folders above the file are read, and count as changes.
 */
const addMissingFolders = (
  { reader, mount, known }: Observed,
  files: Changes["files"],
  before: Map<string, RemoteItem>
): Effect.Effect<void, DriveFailure> =>
  Effect.gen(function* () {
    const above = new Set(
      [...files.values()].flatMap((file) => (file && before.has(file.id) ? [parentOf(file)] : []))
    )

    for (const id of above) {
      if (id === "" || id === mount.root.id) continue
      if (!before.has(id)) for (const item of yield* known.get([id])) before.set(id, item)
      if (!before.has(id) && !files.has(id))
        files.set(id, yield* reader.find({ driveId: mount.root.driveId, id }))

      const folder = files.get(id)
      if (folder !== undefined) above.add(parentOf(folder))
    }
  })

const incremental = (
  observed: Observed,
  log: Log,
  { files, token }: Changes
): Stream.Stream<Observation, DriveFailure> =>
  Effect.gen(function* () {
    const { reader, mount, known } = observed
    const { driveId, id: rootId } = mount.root
    files.delete(rootId)

    const existing = (): ReadonlyArray<DriveFile> => [...files.values()].filter((file) => file !== undefined)
    const before = new Map(yield* knownAmong(known, [...files.keys(), ...existing().map(parentOf)]))
    yield* addMissingFolders(observed, files, before)

    // The log has no folder filter, and parents need not come first (G74, G77).
    const isTop = (id: string): boolean => id === rootId || (before.has(id) && !files.has(id))
    const inside = new Map(below(existing(), isTop).map((file) => [file.id, file]))

    // A folder that is moved in or restored brings contents that the log says nothing about (G77).
    const entering = [...inside.values()].filter((file) => isFolder(file) && !before.has(file.id))
    yield* Stream.runForEach(
      reader.walk(
        driveId,
        entering.map(({ id }) => id)
      ),
      (found) => Effect.sync(() => found.forEach((file) => inside.set(file.id, file)))
    )

    const gone = [...files.keys()].filter((id) => before.has(id) && !inside.has(id))
    const items = yield* present(reader, known, [...inside.values()], gone)
    const all = [...items, ...gone.map((id) => ({ kind: "deleted" as const, id }))]

    const pages = Arr.chunksOf(all, 1000).map((page): Observation => ({ _tag: "Page", changes: page }))
    return Stream.fromIterable([...pages, done(log, token)])
  }).pipe(Stream.unwrap)

/** `ownLog` is that of the pair's drive. A folder is read first, since only it can say where it is now. */
export const observe = (
  observed: Observed,
  ownLog: Log,
  cursor: string | undefined
): Stream.Stream<Observation, DriveFailure> =>
  Effect.gen(function* () {
    const { api, reader, mount } = observed
    const folder = mount.scopeId === "" ? undefined : yield* reader.get(mount.root)
    if (folder?.trashed)
      return yield* new RemoteError({
        kind: "not_found",
        detail: "The folder is in the trash on Google Drive"
      })

    const log = folder ? folder.driveId : ownLog
    const afresh = listing(observed, log)
    if (!cursor?.startsWith(prefixOf(log))) return afresh

    return yield* readLog(api, log, cursor.slice(prefixOf(log).length)).pipe(
      Effect.map((found) => incremental(observed, log, found)),
      Effect.catchIf(hasStatus(400, 404, 410), () => Effect.succeed(afresh))
    )
  }).pipe(Stream.unwrap)

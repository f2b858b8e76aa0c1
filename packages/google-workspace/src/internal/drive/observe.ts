/** What has changed in a mount: from the change log that covers it, or else by listing it (G73 to G77, G87, G88). */
import {
  type KnownItems,
  type Mount,
  type Observation,
  RemoteError,
  type RemoteItem
} from "@moorings/domain/RemoteDrive"
import * as Arr from "effect/Array"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { type DriveApi, type DriveFailure, hasStatus, isDenial } from "./api.ts"
import * as Cursor from "./Cursor.ts"
import { below, DriveFile, fileFields, isFolder, parentOf } from "./files.ts"
import { makeNamer, taggedName } from "./names.ts"
import { isUnchecked, itemsOf, knownAmong, present } from "./presenter.ts"
import type { Reader } from "./Reader.ts"

export interface Observed {
  readonly api: DriveApi
  readonly reader: Reader
  readonly mount: Mount
  readonly known: KnownItems
}

/** The latest state of each file that the log names, `undefined` for one that is gone, and where the log ends. */
interface Changes {
  readonly files: Map<string, DriveFile | undefined>
  readonly token: string
}

/** An observation whose cursor still lacks the time of the next listing. */
type Step =
  | Exclude<Observation, { readonly _tag: "Done" }>
  | { readonly _tag: "End"; readonly cursor: Cursor.Cursor }

const relistMillis = 15 * 60_000

/** A walk takes a request for each folder, so a large share is listed less often. */
const relistMillisPerFolder = 3000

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

/** A non-member is refused the drive's log, or is told that there is no such drive (G87). */
const startOf = (
  api: DriveApi,
  [log, ...others]: Arr.NonEmptyReadonlyArray<Cursor.Log>
): Effect.Effect<Cursor.Cursor, DriveFailure> =>
  api
    .json(StartToken, ({ drive }, options) =>
      drive.changes.getStartPageToken(
        { supportsAllDrives: true, ...(log._tag === "Drive" ? { driveId: log.driveId } : {}) },
        options
      )
    )
    .pipe(
      Effect.map(({ startPageToken }) => ({ log, token: startPageToken, listAt: undefined })),
      Effect.catchIf(isDenial, (error) =>
        Arr.isNonEmptyReadonlyArray(others) ? startOf(api, others) : Effect.fail(error)
      )
    )

const listing = (
  { api, reader, mount, known }: Observed,
  logs: Arr.NonEmptyReadonlyArray<Cursor.Log>
): Stream.Stream<Step, DriveFailure> =>
  Effect.gen(function* () {
    const { driveId, id: rootId } = mount.root
    const cursor = yield* startOf(api, logs)
    const sharedDriveId = cursor.log._tag === "User" ? undefined : cursor.log.driveId

    const namer = makeNamer()
    const toPage = (files: ReadonlyArray<DriveFile>): Effect.Effect<Step, DriveFailure> =>
      Effect.gen(function* () {
        const before = yield* knownAmong(
          known,
          files.map(({ id }) => id)
        )
        return { _tag: "Page", changes: yield* itemsOf(reader, namer.name(files, before), before) }
      })

    const corrections: Effect.Effect<Step, DriveFailure> = Effect.gen(function* () {
      const found = yield* Effect.forEach(namer.displaced, (id) => reader.find({ driveId, id }))
      const named = found.flatMap((file) => (file ? [[file, taggedName(file)] as const] : []))
      return {
        _tag: "Page",
        changes: yield* itemsOf(reader, named, yield* knownAmong(known, namer.displaced))
      }
    })

    // Fresh uploads can be missing from a listing, so absence alone proves nothing (G70).
    return Stream.succeed<Step>({ _tag: "Listing", missing: "unconfirmed" }).pipe(
      Stream.concat(
        Stream.mapEffect(
          mount.scopeId === "" ? reader.everything(rootId, sharedDriveId) : reader.walk(driveId, [rootId]),
          toPage
        )
      ),
      Stream.concat(Stream.fromEffect(corrections)),
      Stream.concat(Stream.succeed<Step>({ _tag: "End", cursor }))
    )
  }).pipe(Stream.unwrap)

const readLog = (api: DriveApi, { log, token }: Cursor.Cursor): Effect.Effect<Changes, DriveFailure> =>
  Effect.gen(function* () {
    const files = new Map<string, DriveFile | undefined>()
    const fields = `nextPageToken,newStartPageToken,changes(fileId,removed,file(${fileFields}))`
    const within = {
      ...(log._tag === "Drive" ? { driveId: log.driveId } : {}),
      ...(log._tag === "User" ? {} : { includeItemsFromAllDrives: true })
    }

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
      if (!before.has(id) && !files.has(id)) {
        const found = reader.find({ driveId: mount.root.driveId, id })
        files.set(id, yield* Effect.catchIf(found, isDenial, () => Effect.succeed(undefined)))
      }

      const folder = files.get(id)
      if (folder !== undefined) above.add(parentOf(folder))
    }
  })

const incremental = (
  observed: Observed,
  cursor: Cursor.Cursor,
  { files, token }: Changes
): Stream.Stream<Step, DriveFailure> =>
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

    const pages = Arr.chunksOf(all, 1000).map((page): Step => ({ _tag: "Page", changes: page }))
    return Stream.fromIterable<Step>([...pages, { _tag: "End", cursor: { ...cursor, token } }])
  }).pipe(Stream.unwrap)

/** The logs that can cover a mount, the best first. */
const logsFor = (
  driveId: string | undefined,
  isFolderMount: boolean
): Arr.NonEmptyReadonlyArray<Cursor.Log> => {
  if (driveId === undefined) return [{ _tag: "User" }]
  return [{ _tag: "Drive", driveId }, ...(isFolderMount ? [{ _tag: "Guest", driveId } as const] : [])]
}

/**
 * The user's log leaves out what reaches them by a link or through their domain (G88), and only somebody who may share
 * a folder can see how it is shared. So every folder of somebody else's that relies on that log is listed again soon.
 */
const scheduling = (folder: DriveFile | undefined, now: number): ((step: Step) => Observation) => {
  let folders = 0
  let hasUnchecked = false

  return (step) => {
    if (step._tag === "Page") {
      folders += step.changes.filter(({ kind }) => kind === "folder").length
      hasUnchecked ||= step.changes.some(isUnchecked)
    }
    if (step._tag !== "End") return step

    const { cursor } = step
    const isForeign = folder !== undefined && folder.ownedByMe !== true && cursor.log._tag !== "Drive"
    const soon = now + Math.max(relistMillis, folders * relistMillisPerFolder)
    const listAt = cursor.listAt ?? (isForeign || hasUnchecked ? soon : undefined)
    return { _tag: "Done", cursor: Cursor.encode({ ...cursor, listAt }) }
  }
}

/** `sharedDriveId` is that of the pair's drive. A folder is read first, since only it can say where it is now. */
export const observe = (
  observed: Observed,
  sharedDriveId: string | undefined,
  stored: string | undefined
): Stream.Stream<Observation, DriveFailure> =>
  Effect.gen(function* () {
    const { api, reader, mount } = observed
    const folder = mount.scopeId === "" ? undefined : yield* reader.get(mount.root)
    if (folder?.trashed)
      return yield* new RemoteError({
        kind: "not_found",
        detail: "The folder is in the trash on Google Drive"
      })

    const now = yield* Clock.currentTimeMillis
    const logs = logsFor(folder ? folder.driveId : sharedDriveId, folder !== undefined)
    const cursor = Cursor.decode(stored, logs)
    const afresh = listing(observed, logs)

    const steps =
      cursor === undefined || (cursor.listAt ?? Infinity) <= now
        ? afresh
        : yield* readLog(api, cursor).pipe(
            Effect.map((found) => incremental(observed, cursor, found)),
            Effect.catchIf(
              (error) => hasStatus(400, 404, 410)(error) || (logs.length > 1 && isDenial(error)),
              () => Effect.succeed(afresh)
            )
          )
    return Stream.map(steps, scheduling(folder, now))
  }).pipe(Stream.unwrap)

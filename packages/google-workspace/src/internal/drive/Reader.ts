/** Reads files and folders, with the resource keys that some of them need (G82). */
import type { drive_v3 } from "@googleapis/drive"
import { type ItemRef, type KnownItems, RemoteError } from "@moorings/domain/RemoteDrive"
import * as Arr from "effect/Array"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { type DriveApi, type DriveFailure, isDenial, isMissing } from "./api.ts"
import { below, DriveFile, fileFields, folderType, isFolder, keyIn, parentOf } from "./files.ts"

/** What has been observed of the mount whose items have this `driveId`. */
export type KnownIn = (driveId: string) => KnownItems

export interface Reader {
  /** Fails with a 404 for what does not exist or cannot be seen. A trashed file is returned. */
  readonly get: (item: ItemRef) => Effect.Effect<DriveFile, DriveFailure>

  /** `undefined` for one that is gone or trashed. */
  readonly find: (item: ItemRef) => Effect.Effect<DriveFile | undefined, DriveFailure>

  /** All that lies in a drive, in far fewer requests than `walk`. `sharedDriveId` is `undefined` for My Drive. */
  readonly everything: (
    rootId: string,
    sharedDriveId: string | undefined
  ) => Stream.Stream<ReadonlyArray<DriveFile>, DriveFailure>

  /** With `names`, only the children that are called one of them, in any letter case. */
  readonly children: (
    folder: ItemRef,
    names?: ReadonlyArray<string>
  ) => Effect.Effect<ReadonlyArray<DriveFile>, DriveFailure>

  /** All that lies below these folders, but for what is in one that has just gone or may not be listed. */
  readonly walk: (
    driveId: string,
    folderIds: ReadonlyArray<string>
  ) => Stream.Stream<ReadonlyArray<DriveFile>, DriveFailure>

  /** The header for a request about these items of one mount. */
  readonly keyHeader: (driveId: string, ids: ReadonlyArray<string>) => Effect.Effect<Record<string, string>>
}

const FilePage = Schema.Struct({
  files: Schema.optionalWith(Schema.Array(DriveFile), { default: () => [] }),
  nextPageToken: Schema.optional(Schema.String),
  incompleteSearch: Schema.optional(Schema.Boolean)
})

const foldersAtOnce = 8

/** G66 */
const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`

export const headerFor = (
  keys: ReadonlyArray<readonly [id: string, key: string | undefined]>
): Record<string, string> => {
  const pairs = new Set(keys.flatMap(([id, key]) => (key === undefined ? [] : [`${id}/${key}`])))
  return pairs.size === 0 ? {} : { "x-goog-drive-resource-keys": [...pairs].join(",") }
}

export const makeReader = (api: DriveApi, knownIn: KnownIn): Reader => {
  const keysSeen = new Map<string, string>()
  const noteKey = ({ id, resourceKey }: DriveFile): void => {
    if (resourceKey !== undefined) keysSeen.set(id, resourceKey)
  }

  const keyHeader: Reader["keyHeader"] = (driveId, ids) =>
    Effect.map(knownIn(driveId).get(ids), (items) =>
      headerFor([
        [driveId.split("/")[0] ?? "", keyIn(driveId)],
        ...ids.map((id) => [id, keysSeen.get(id)] as const),
        ...items.map((item) => [item.id, keyIn(item.version)] as const)
      ])
    )

  const get: Reader["get"] = ({ driveId, id }) =>
    Effect.flatMap(keyHeader(driveId, [id]), (headers) =>
      api.json(DriveFile, ({ drive }, options) =>
        drive.files.get({ fileId: id, fields: fileFields, supportsAllDrives: true }, { ...options, headers })
      )
    ).pipe(Effect.tap(noteKey))

  // Pages can be short or empty, and only a missing token ends them (G66).
  const pages = (
    query: drive_v3.Params$Resource$Files$List,
    headers: Record<string, string>
  ): Stream.Stream<ReadonlyArray<DriveFile>, DriveFailure> =>
    Stream.paginateEffect({}, (position: { readonly pageToken?: string }) =>
      Effect.gen(function* () {
        const fields = `nextPageToken,incompleteSearch,files(${fileFields})`
        const page = yield* api.json(FilePage, ({ drive }, options) =>
          drive.files.list(
            { ...query, ...position, fields, pageSize: 1000, supportsAllDrives: true },
            { ...options, headers }
          )
        )

        // G68
        if (page.incompleteSearch) {
          return yield* new RemoteError({
            kind: "unavailable",
            detail: "Google Drive gave an incomplete listing"
          })
        }

        page.files.forEach(noteKey)
        return [
          page.files,
          Option.map(Option.fromNullable(page.nextPageToken), (pageToken) => ({ pageToken }))
        ] as const
      })
    )

  // One folder to a request, since asking for several can wrongly give nothing (G70).
  const children: Reader["children"] = ({ driveId, id }, names) => {
    const named = names ? [`(${names.map((name) => `name = ${quoted(name)}`).join(" or ")})`] : []
    const q = [`${quoted(id)} in parents`, "trashed = false", ...named].join(" and ")

    return Effect.flatMap(keyHeader(driveId, [id]), (headers) =>
      Stream.runCollect(pages({ q, includeItemsFromAllDrives: true }, headers))
    ).pipe(Effect.map((found) => Chunk.toReadonlyArray(found).flat()))
  }

  const walk: Reader["walk"] = (driveId, folderIds) =>
    Stream.suspend(() => {
      const waiting = [...folderIds]
      const met = new Set(folderIds)

      const step = Effect.gen(function* () {
        const listed = yield* Effect.forEach(
          waiting.splice(-4 * foldersAtOnce),
          (id) => Effect.catchIf(children({ driveId, id }), isDenial, () => Effect.succeed([])),
          {
            concurrency: foldersAtOnce
          }
        )

        for (const { id } of listed.flat().filter(isFolder)) {
          if (!met.has(id)) waiting.push(id)
          met.add(id)
        }
        return listed.flat()
      })

      return Stream.repeatEffectOption(
        Effect.suspend(() =>
          waiting.length === 0 ? Effect.fail(Option.none()) : Effect.mapError(step, Option.some)
        )
      )
    })

  // The user's listing also holds whatever has been shared with them, so the folders come first, to tell it apart.
  const everything: Reader["everything"] = (rootId, driveId) =>
    Effect.gen(function* () {
      const corpus = driveId ? { corpora: "drive", driveId, includeItemsFromAllDrives: true } : {}
      const ofType = (test: string): Stream.Stream<ReadonlyArray<DriveFile>, DriveFailure> =>
        pages({ ...corpus, q: `trashed = false and mimeType ${test} ${quoted(folderType)}` }, {})

      const listed = Chunk.toReadonlyArray(yield* Stream.runCollect(ofType("="))).flat()
      const folders = below(listed, (id) => id === rootId)
      const inside = new Set([rootId, ...folders.map(({ id }) => id)])

      const files = Stream.map(ofType("!="), (page) => page.filter((file) => inside.has(parentOf(file))))
      return Stream.concat(Stream.fromIterable(Arr.chunksOf(folders, 1000)), files)
    }).pipe(Stream.unwrap)

  return {
    get,
    find: (item) =>
      get(item).pipe(
        Effect.map((file) => (file.trashed ? undefined : file)),
        Effect.catchIf(isMissing, () => Effect.succeed(undefined))
      ),
    everything,
    children,
    walk,
    keyHeader
  }
}

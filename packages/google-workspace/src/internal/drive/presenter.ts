/** Turns Drive's files into the engine's items, under the names that they go by. */
import type { KnownItems, RemoteItem } from "@moorings/domain/RemoteDrive"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { DriveFailure } from "./api.ts"
import { type DriveFile, parentOf, toItem } from "./files.ts"
import { keptName, makeNamer } from "./names.ts"
import type { Reader } from "./Reader.ts"

export const nothingKnown: KnownItems = { get: () => Effect.succeed([]), children: () => Effect.succeed([]) }

export const knownAmong = (
  known: KnownItems,
  ids: Iterable<string>
): Effect.Effect<ReadonlyMap<string, RemoteItem>> =>
  Effect.map(
    Effect.forEach(Arr.chunksOf(new Set(ids), 1000), known.get),
    (items) => new Map(items.flat().map((item) => [item.id, item]))
  )

/** Following a shortcut within one drive would sync its target twice, or lead in a circle (G72). */
const unlessInward = (
  reader: Reader,
  file: DriveFile,
  item: RemoteItem
): Effect.Effect<RemoteItem, DriveFailure> =>
  item.kind !== "shortcut"
    ? Effect.succeed(item)
    : Effect.map(reader.find(item.target), (target): RemoteItem => {
        const inward = file.driveId === undefined ? target?.ownedByMe : target?.driveId === file.driveId
        const { id, parentId, name, version } = item
        return inward
          ? {
              id,
              parentId,
              name,
              version,
              kind: "skipped",
              reason: "a shortcut to a folder of the same drive"
            }
          : item
      })

export const itemsOf = (
  reader: Reader,
  named: ReadonlyArray<readonly [DriveFile, string]>
): Effect.Effect<ReadonlyArray<RemoteItem>, DriveFailure> =>
  Effect.forEach(named, ([file, name]) => unlessInward(reader, file, toItem(file, name)))

/** Names some files, beside whatever else is known to be in their folders. `gone` have given up their names. */
export const present = (
  reader: Reader,
  known: KnownItems,
  files: ReadonlyArray<DriveFile>,
  gone: ReadonlyArray<string> = []
): Effect.Effect<ReadonlyArray<RemoteItem>, DriveFailure> =>
  Effect.gen(function* () {
    const mentioned = new Set([...files.map(({ id }) => id), ...gone])
    const before = yield* knownAmong(
      known,
      files.map(({ id }) => id)
    )
    const newcomers = files.filter((file) => keptName(file, before.get(file.id)) === undefined)

    const namer = makeNamer()
    for (const parentId of new Set(newcomers.map(parentOf))) {
      for (const sibling of yield* known.children(parentId))
        if (!mentioned.has(sibling.id)) namer.reserve(sibling)
    }
    return yield* itemsOf(reader, namer.name(files, before))
  })

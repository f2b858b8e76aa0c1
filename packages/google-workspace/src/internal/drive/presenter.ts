/** Turns Drive's files into the engine's items, under the names that they go by. */
import type { KnownItems, RemoteChange, RemoteItem } from "@moorings/domain/RemoteDrive"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type DriveFailure, isDenial } from "./api.ts"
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

const unchecked = "a shortcut whose target could not be read; it is tried again later"

/** Such an item is mended only by a listing, since the log will not name it again. */
export const isUnchecked = (change: RemoteChange): boolean =>
  change.kind === "skipped" && change.reason === unchecked

/**
 * Following a shortcut within one drive would sync its target twice, or lead in a circle (G72). If the target cannot be
 * read, a shortcut stays what it was. One that is denied is followed, so that the engine finds out what became of it.
 */
const unlessInward = (
  reader: Reader,
  file: DriveFile,
  item: RemoteItem,
  before: RemoteItem | undefined
): Effect.Effect<RemoteItem, DriveFailure> => {
  if (item.kind !== "shortcut") return Effect.succeed(item)

  const { id, parentId, name, version } = item
  const skipped = (reason: string): RemoteItem => ({ id, parentId, name, version, kind: "skipped", reason })

  return reader.find(item.target).pipe(
    Effect.map((target) => {
      const inward = file.driveId === undefined ? target?.ownedByMe : target?.driveId === file.driveId
      return inward ? skipped("a shortcut to a folder of the same drive") : item
    }),
    Effect.catchIf(
      (error) => error._tag === "ApiFailure" && error.kind !== "throttled",
      (error) => Effect.succeed(before?.kind === "shortcut" || isDenial(error) ? item : skipped(unchecked))
    )
  )
}

export const itemsOf = (
  reader: Reader,
  named: ReadonlyArray<readonly [DriveFile, string]>,
  before: ReadonlyMap<string, RemoteItem>
): Effect.Effect<ReadonlyArray<RemoteItem>, DriveFailure> =>
  Effect.forEach(named, ([file, name]) => unlessInward(reader, file, toItem(file, name), before.get(file.id)))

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
    return yield* itemsOf(reader, namer.name(files, before), before)
  })

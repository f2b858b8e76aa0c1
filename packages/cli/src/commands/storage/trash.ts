/** `files rm`, `files trash`, `files restore` and `files purge`. */
import { NodeId } from "@moorings/domain/Ids"
import { allPages } from "@moorings/storage/restricted/allPages"
import { Blobs } from "@moorings/storage/restricted/Blobs"
import { Files } from "@moorings/storage/Files"
import type { TrashedEntry } from "@moorings/storage/StorageEntry"
import { StorageNotFound } from "@moorings/storage/StorageErrors"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import type { Handled } from "../../frame/Command.ts"
import type { Failure } from "../../frame/Failure.ts"
import * as Output from "../../frame/Output.ts"
import { bytes, dateTime, plural } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { sizeAndName } from "./browse.ts"
import { printAll } from "./listing.ts"
import { open, type Place, shown } from "./places.ts"

const trashOf = ({ scope }: Place): Stream.Stream<TrashedEntry, Failure, Files> =>
  allPages((after) => Effect.flatMap(Files, (files) => files.listTrash(scope, { after })))

/** As entries spell it, and empty for the top. */
const tidyPath = ({ path }: Place): string => `/${path}`.replace(/\/+/g, "/").replace(/\/$/, "")

/** Of several entries with one path, the newest. */
const chosen = (place: Place, id: string | undefined, otherwise: string): Handled<NodeId> =>
  Effect.gen(function* () {
    if (id) return NodeId.make(id)

    const wanted = tidyPath(place)
    if (wanted === "")
      return yield* new UsageError({ message: `Say what to take from the trash: NAME:/path, ${otherwise}.` })

    const found = yield* Stream.runHead(Stream.filter(trashOf(place), ({ path }) => path === wanted))
    return Option.isSome(found) ? found.value.id : yield* new StorageNotFound({ what: "trash", wanted })
  })

export const remove = ({ address }: { readonly address: string }): Handled =>
  Effect.gen(function* () {
    const place = yield* open(address)
    const entry = yield* (yield* Files).trash(place.scope, place.path)
    yield* Output.result(entry, [`Moved ${shown(place, entry)} to the trash, where it stays for 30 days.`])
  })

export const list = ({ address }: { readonly address: string }): Handled =>
  Effect.flatMap(open(address), (place) =>
    printAll(
      Stream.filter(trashOf(place), ({ path }) => `${path}/`.startsWith(`${tidyPath(place)}/`)),
      (entry) => `${entry.id}  ${dateTime(entry.trashedAt)}  ${sizeAndName(entry, entry.path)}`,
      "There is nothing in the trash."
    )
  )

export const restore = (input: {
  readonly address: string
  readonly id: string | undefined
  readonly to: string | undefined
}): Handled =>
  Effect.gen(function* () {
    const place = yield* open(input.address)
    if (input.to?.startsWith("/") === false)
      return yield* new UsageError({ message: "--to takes a path in the same drive, such as /restored.txt." })

    const entry = yield* (yield* Files).restore(
      place.scope,
      yield* chosen(place, input.id, "or --id ID"),
      input.to
    )
    yield* Output.result(entry, [`Restored ${shown(place, entry)}.`])
  })

export const purge = ({
  address,
  id,
  all
}: {
  readonly address: string
  readonly id: string | undefined
  readonly all: boolean
}): Handled =>
  Effect.gen(function* () {
    const place = yield* open(address)
    if (all && (id !== undefined || tidyPath(place) !== "")) {
      return yield* new UsageError({
        message: "--all empties the whole trash, so it takes neither a path nor --id."
      })
    }

    const purged = yield* (yield* Files).purge(
      place.scope,
      all ? "all" : { id: yield* chosen(place, id, "--id ID or --all") }
    )
    yield* (yield* Blobs).collect({ kind: "drive", id: place.scope.driveId })
    yield* Output.result(purged, [
      `Deleted ${plural(purged.files, "file")} for good, which frees ${bytes(purged.bytes)}.`
    ])
  })

/** Lists and restores what syncing has removed from local folders. */
import { inSeveralDrives } from "./match.ts"
import type { Catalogs } from "./Catalogs.ts"
import type { Connections } from "@moorings/domain/Connections"
import type { Directory } from "@moorings/domain/Directory"
import type { PairRegistry } from "../restricted/PairRegistry.ts"
import { Home } from "@moorings/domain/restricted/Home"
import type { Actor } from "@moorings/domain/Actor"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as LocalTrash from "@moorings/sync/restricted/LocalTrash"
import * as Effect from "effect/Effect"
import * as path from "node:path"
import type { DriveName, TrashedFile } from "../DriveResults.ts"
import * as Places from "./Places.ts"
import { nameOf, select, type SelectionError, type Selector } from "./selection.ts"

type Needs = Catalogs | Connections | Directory | PairRegistry | Home

export type TrashFailure = SelectionError | LocalTrash.TrashError

interface Trash {
  readonly drive: DriveName
  readonly folder: string
}

const trashesOf = (selector: Selector): Effect.Effect<ReadonlyArray<Trash>, SelectionError, Actor | Needs> =>
  Effect.zipWith(select(selector, "operate"), Home, (selection, home) =>
    selection.flatMap(({ pair }) =>
      pair.place._tag === "Local" ? [{ drive: nameOf(pair), folder: Places.trashOf(home, pair.place) }] : []
    )
  )

export const trash = (
  selector: Selector
): Effect.Effect<ReadonlyArray<TrashedFile>, TrashFailure, Actor | Needs> =>
  Effect.gen(function* () {
    const lists = yield* Effect.forEach(yield* trashesOf(selector), ({ drive, folder }) =>
      Effect.map(LocalTrash.list(folder), (entries) => entries.map((entry) => ({ ...drive, ...entry })))
    )
    return lists.flat().sort((a, b) => b.deletedAt.getTime() - a.deletedAt.getTime())
  })

const covers = (what: string, entry: LocalTrash.TrashEntry): boolean =>
  entry.id === what ||
  path.join(entry.root, entry.path, path.sep).startsWith(path.join(path.resolve(entry.root, what), path.sep))

export const restore = (
  request: Selector & { readonly what: string }
): Effect.Effect<ReadonlyArray<TrashedFile>, TrashFailure | InvalidRequest, Actor | Needs> =>
  Effect.gen(function* () {
    const { what } = request
    const [holder, ...others] = yield* Effect.filter(yield* trashesOf(request), ({ folder }) =>
      Effect.map(
        LocalTrash.list(folder),
        (entries) => what !== "" && entries.some((entry) => covers(what, entry))
      )
    )

    if (holder === undefined)
      return yield* new InvalidRequest({
        problem: `Nothing in the trash matches "${what}". List the trash to see what is there.`
      })
    if (others.length > 0)
      return yield* inSeveralDrives(
        what,
        [holder, ...others].map(({ drive }) => drive)
      )

    return (yield* LocalTrash.restore(holder.folder, what)).map((entry) => ({ ...holder.drive, ...entry }))
  })

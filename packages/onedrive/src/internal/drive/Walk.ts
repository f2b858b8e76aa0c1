/** Lists a tree folder by folder, for where delta does not reach (M33). */
import type { ItemRef, RemoteItem } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { ListedItem } from "../DriveItem.ts"
import type { Graph, GraphFailure } from "@moorings/microsoft/restricted/Graph"
import * as Paging from "@moorings/microsoft/restricted/Paging"
import { hasStatus, isSealed, refusedWith } from "@moorings/microsoft/restricted/Refusal"
import { childrenRequest, toRemoteItem, unmaskVaults } from "./Items.ts"

const foldersAtOnce = 16

export const children = (
  graph: Graph,
  folder: ItemRef
): Effect.Effect<ReadonlyArray<RemoteItem>, GraphFailure> =>
  Paging.all(graph, ListedItem, childrenRequest(folder)).pipe(
    Effect.flatMap((entries) =>
      unmaskVaults(
        graph,
        entries
          .filter((entry) => !entry.deleted)
          .map((entry) => ({ ...toRemoteItem(entry), parentId: folder.id }))
      )
    )
  )

/** A folder that cannot be listed is reported as skipped, so that it cannot pass for an empty one (R8). */
const childrenOrSkipped = (
  graph: Graph,
  driveId: string,
  folder: RemoteItem
): Effect.Effect<ReadonlyArray<RemoteItem>, GraphFailure> =>
  Effect.catchAll(children(graph, { driveId, id: folder.id }), (error) => {
    if (refusedWith(404)(error)) return Effect.succeed([])
    if (!refusedWith(403)(error) && !hasStatus(423)(error) && !isSealed(error)) return Effect.fail(error)
    if (folder.kind === "folder" && folder.vault) return Effect.succeed([])

    const { id, parentId, name, version } = folder
    return Effect.succeed([
      { id, parentId, name, version, kind: "skipped", reason: "OneDrive refuses to list it" }
    ])
  })

/** Everything below these folders. */
export const descendants = (
  graph: Graph,
  driveId: string,
  tops: ReadonlyArray<RemoteItem>
): Stream.Stream<ReadonlyArray<RemoteItem>, GraphFailure> =>
  Stream.suspend(() => {
    const waiting: Array<RemoteItem> = []
    const seen = new Set<string>()

    const enqueue = (items: ReadonlyArray<RemoteItem>): void => {
      for (const item of items) {
        if (item.kind !== "folder" || seen.has(item.id)) continue
        seen.add(item.id)
        waiting.push(item)
      }
    }
    enqueue(tops)

    return Stream.repeatEffectOption(
      Effect.suspend(() => {
        if (waiting.length === 0) return Effect.fail(Option.none())

        return Effect.forEach(
          waiting.splice(-foldersAtOnce),
          (folder) => childrenOrSkipped(graph, driveId, folder),
          {
            concurrency: "unbounded"
          }
        ).pipe(
          Effect.map((listings) => listings.flat()),
          Effect.tap(enqueue),
          Effect.asSomeError
        )
      })
    )
  })

export const walk = (graph: Graph, root: ItemRef): Stream.Stream<ReadonlyArray<RemoteItem>, GraphFailure> =>
  Stream.flatMap(children(graph, root), (top) =>
    Stream.concat(Stream.make(top), descendants(graph, root.driveId, top))
  )

/** Creates folders, and moves and removes items (M49, M50). */
import { type ItemRef, RemoteError, type RemoteFolder, type RemoteItem } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import { DriveItem, itemRoute } from "../DriveItem.ts"
import { backOff, decode, type Graph, type GraphFailure } from "@moorings/microsoft/restricted/Graph"
import { despiteFalse404 } from "@moorings/microsoft/restricted/Paging"
import { refusedWith } from "@moorings/microsoft/restricted/Refusal"
import * as Items from "./Items.ts"
import * as Walk from "./Walk.ts"

/** Looks among the children, since a lookup by path can give the wrong item (M55) or none (M51). */
const findCreated = (
  graph: Graph,
  parent: ItemRef,
  name: string
): Effect.Effect<RemoteItem | undefined, GraphFailure> =>
  Effect.gen(function* () {
    for (let attempt = 0; attempt < 4; attempt++) {
      const found = (yield* Walk.children(graph, parent)).find((child) => child.name === name)
      if (found !== undefined) return found
      yield* backOff(attempt)
    }
    return undefined
  })

export const createFolder = (
  graph: Graph,
  parent: ItemRef,
  name: string
): Effect.Effect<RemoteFolder, GraphFailure> =>
  Effect.gen(function* () {
    const json = { name, folder: {}, "@microsoft.graph.conflictBehavior": "fail" }
    const body = yield* despiteFalse404(
      graph.text({ method: "POST", url: `${itemRoute(parent)}/children`, json }),
      4
    )

    // M49: it can succeed without saying what it made.
    const folder =
      body.trim() === ""
        ? yield* findCreated(graph, parent, name)
        : Items.toRemoteItem(yield* decode(DriveItem, body))
    if (folder?.kind === "folder") return folder

    return yield* new RemoteError({
      kind: "unavailable",
      detail: "OneDrive does not show the new folder yet"
    })
  })

export const move = (
  graph: Graph,
  item: ItemRef,
  to: { readonly parentId: string; readonly name: string; readonly ifVersion: string | undefined }
): Effect.Effect<RemoteItem, GraphFailure> =>
  despiteFalse404(
    graph.json(DriveItem, {
      method: "PATCH",
      url: `${itemRoute(item)}?@microsoft.graph.conflictBehavior=fail`,
      headers: { ...Items.showShortcuts, "if-match": to.ifVersion },
      json: { name: to.name, parentReference: { id: to.parentId } }
    }),
    4
  ).pipe(Effect.map(Items.toRemoteItem))

export const remove = (
  graph: Graph,
  item: ItemRef,
  ifVersion: string | undefined
): Effect.Effect<void, GraphFailure> => {
  const send = (version: string | undefined): Effect.Effect<void, GraphFailure> =>
    despiteFalse404(graph.text({ method: "DELETE", url: itemRoute(item), headers: { "if-match": version } }))

  // M50: under a retention policy a folder goes only when it is empty. A shortcut is never entered (M34).
  return Effect.catchIf(send(ifVersion), refusedWith(403), (refusal) =>
    Effect.gen(function* () {
      const current = Items.toRemoteItem(yield* Effect.mapError(Items.read(graph, item), () => refusal))
      const children = current.kind === "folder" ? yield* Walk.children(graph, item) : []
      if (children.length === 0 || children.some((child) => child.kind === "skipped")) return yield* refusal
      if (ifVersion !== undefined && current.version !== ifVersion) {
        return yield* new RemoteError({ kind: "changed", detail: "The folder has changed on OneDrive" })
      }

      for (const child of children)
        yield* remove(graph, { driveId: item.driveId, id: child.id }, child.version)
      return yield* send(undefined)
    })
  )
}

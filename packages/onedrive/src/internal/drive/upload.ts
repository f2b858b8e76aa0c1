/** Sends a file, never over one that we have not seen (R10). */
import * as HttpBody from "@effect/platform/HttpBody"
import { type ItemRef, RemoteError, type RemoteFile, type Upload } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import { DriveItem, itemRoute, pathRoute } from "../DriveItem.ts"
import type { Graph, GraphFailure } from "@moorings/microsoft/restricted/Graph"
import { despiteFalse404 } from "@moorings/microsoft/restricted/Paging"
import { hasStatus, refusedWith, toRemoteError } from "@moorings/microsoft/restricted/Refusal"
import * as Items from "./Items.ts"
import * as UploadSession from "./UploadSession.ts"
import { readWhole, timeField } from "./uploadSource.ts"

/** Up to here a file is held in memory and sent in one request, which leaves nothing behind if we are killed. */
const simpleLimit = 4 * 1024 * 1024

/** M45: a simple upload cannot carry a time. The content is safe by now, so a failure here costs only the time. */
const stampTime = (
  graph: Graph,
  driveId: string,
  sent: RemoteFile,
  modifiedAt: number
): Effect.Effect<RemoteFile> => {
  if (Math.floor(sent.modifiedAt / 1000) === Math.floor(modifiedAt / 1000)) return Effect.succeed(sent)

  const url = itemRoute({ driveId, id: sent.id })
  return despiteFalse404(
    graph.json(DriveItem, { method: "PATCH", url, json: timeField(modifiedAt) }),
    4
  ).pipe(
    Effect.flatMap(Items.toRemoteFile),
    // Other content means that somebody wrote in between, and their version must not pass for ours.
    Effect.map((stamped) => (stamped.hash === sent.hash && stamped.size === sent.size ? stamped : sent)),
    Effect.orElseSucceed(() => sent)
  )
}

const put = (
  graph: Graph,
  upload: Upload,
  request: { readonly driveId: string; readonly url: string; readonly ifVersion?: string }
): Effect.Effect<RemoteFile, GraphFailure> =>
  Effect.gen(function* () {
    const bytes = yield* readWhole(upload)
    const item = yield* graph.json(DriveItem, {
      method: "PUT",
      url: request.url,
      headers: { "if-match": request.ifVersion },
      body: () => HttpBody.uint8Array(bytes)
    })

    return yield* stampTime(graph, request.driveId, yield* Items.toRemoteFile(item), upload.modifiedAt)
  })

/** Only a simple upload can send nothing (M39), and it may ignore `If-Match` (M43), so the version is read first. */
const makeEmpty = (
  graph: Graph,
  upload: Upload,
  item: ItemRef,
  ifVersion: string
): Effect.Effect<RemoteFile, GraphFailure> =>
  Effect.gen(function* () {
    const current = Items.toRemoteItem(yield* despiteFalse404(Items.read(graph, item)))
    if (current.version !== ifVersion) {
      return yield* new RemoteError({ kind: "changed", detail: "The file has changed on OneDrive" })
    }

    return yield* despiteFalse404(
      put(graph, upload, { driveId: item.driveId, url: `${itemRoute(item)}/content`, ifVersion })
    )
  })

export const upload = (graph: Graph, upload: Upload): Effect.Effect<RemoteFile, GraphFailure> => {
  const { target, size } = upload

  if (target._tag === "Replace") {
    return size === 0
      ? makeEmpty(graph, upload, target.item, target.ifVersion)
      : UploadSession.send(graph, upload)
  }
  if (size > simpleLimit) return UploadSession.send(graph, upload)

  // M42: left to itself, a simple upload overwrites.
  const url = `${pathRoute(itemRoute(target.parent), [target.name])}:/content?@microsoft.graph.conflictBehavior=fail`
  const create = put(graph, upload, { driveId: target.parent.driveId, url })

  // Here a 404 can be a false one (M51) or mean a read-only share (M35). A session tells them apart, and for an
  // empty file, which cannot have one, so does a parent that is there.
  return Effect.catchIf(create, hasStatus(404), () =>
    size > 0
      ? UploadSession.send(graph, upload)
      : Effect.zipRight(
          despiteFalse404(Items.read(graph, target.parent), 4),
          Effect.catchIf(despiteFalse404(create), refusedWith(404), (refusal) =>
            toRemoteError(refusal, "read_only")
          )
        )
  )
}

/** Folders that others have shared, found by search now that `sharedWithMe` is gone (M14, M16–M18). */
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { FoundDrive } from "@moorings/domain/DriveCatalog"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import type { ItemRef } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { showShortcuts, targetOf } from "../drive/Items.ts"
import { maybe } from "@moorings/microsoft/restricted/maybe"
import { DescribedItem, itemRoute, normalDriveId, normalItemId } from "../DriveItem.ts"
import type { Graph, GraphFailure } from "@moorings/microsoft/restricted/Graph"
import * as Paging from "@moorings/microsoft/restricted/Paging"
import { hasStatus, refusedWith } from "@moorings/microsoft/restricted/Refusal"

interface Hit {
  readonly ref: ItemRef
  readonly parentId: string | undefined
  readonly item: DescribedItem
}

interface Findings {
  readonly hits: ReadonlyArray<Hit>
  readonly isCutShort: boolean
}

/** Search matches everything that an account can see, which can be millions of items. */
const mostPages = 20
const hitsPerPage = 100

/** M18: the first that is present wins, and all can be absent. */
const ownerOf = (items: ReadonlyArray<DescribedItem>): FoundDrive["owner"] => {
  const user = items
    .flatMap(({ remoteItem, shared }) => [
      remoteItem?.shared?.sharedBy,
      remoteItem?.shared?.owner,
      remoteItem?.createdBy,
      shared?.owner
    ])
    .concat(items.map((item) => item.createdBy))
    .map((identity) => identity?.user)
    .find((candidate) => candidate?.displayName || candidate?.email)

  return user
    ? { name: user.displayName || undefined, email: user.email?.toLowerCase() || undefined }
    : undefined
}

export const describe = (
  email: string,
  ref: ItemRef,
  item: DescribedItem,
  hit?: DescribedItem
): FoundDrive => ({
  canonicalId: CanonicalID.shared(email, ref.driveId, ref.id),
  driveId: ref.driveId,
  name: item.name ?? hit?.name ?? undefined,
  owner: ownerOf(hit ? [hit, item] : [item])
})

export const read = (graph: Graph, ref: ItemRef): Effect.Effect<DescribedItem, GraphFailure> =>
  Paging.despiteFalse404(graph.json(DescribedItem, { url: itemRoute(ref) }))

const searchDrive = (graph: Graph, route: string): Effect.Effect<Findings, GraphFailure> =>
  Paging.pages(graph, DescribedItem, {
    url: `${route}/search(q='*')?$top=1000`,
    headers: showShortcuts
  }).pipe(
    Stream.take(mostPages),
    Stream.runFold({ hits: [], isCutShort: false }, (found: Findings, page) => ({
      hits: found.hits.concat(
        page.value.flatMap((item) => {
          const ref = targetOf(item)
          const parentId = item.remoteItem?.parentReference?.id ?? undefined
          return ref === undefined || item.remoteItem?.file ? [] : [{ ref, parentId, item }]
        })
      ),
      isCutShort: Boolean(page["@odata.nextLink"])
    }))
  )

const SearchReply = Schema.Struct({
  value: Schema.Array(
    Schema.Struct({
      hitsContainers: Schema.Array(
        Schema.Struct({
          hits: maybe(Schema.Array(Schema.Struct({ resource: DescribedItem }))),
          moreResultsAvailable: maybe(Schema.Boolean)
        })
      )
    })
  )
})

/** M17: here a folder can pose as an empty file of no known type. */
const mayBeFolder = (item: DescribedItem): boolean =>
  !item.file ||
  (!item.size && (item.file.mimeType ?? "application/octet-stream") === "application/octet-stream")

const searchTenant = (graph: Graph, ownUrl: string | undefined): Effect.Effect<Findings, GraphFailure> =>
  Effect.gen(function* () {
    const query = { queryString: ownUrl === undefined ? "*" : `* -path:"${ownUrl}"` }
    const hits: Array<Hit> = []
    let from = 0

    for (let page = 0; page < mostPages; page++) {
      const requests = [{ entityTypes: ["driveItem"], query, from, size: hitsPerPage }]
      const reply = yield* graph.json(SearchReply, {
        method: "POST",
        url: "/search/query",
        json: { requests }
      })
      const containers = reply.value.flatMap((entry) => entry.hitsContainers)

      const found = containers.flatMap((container) => container.hits ?? [])
      from += found.length

      for (const { resource: item } of found) {
        const driveId = item.parentReference?.driveId
        if (!driveId || !mayBeFolder(item)) continue

        const ref = { driveId: normalDriveId(driveId), id: normalItemId(item.id) }
        hits.push({ ref, parentId: item.parentReference?.id ?? undefined, item })
      }
      if (!containers.some((container) => container.moreResultsAvailable)) return { hits, isCutShort: false }
    }
    return { hits, isCutShort: true }
  })

/** Each search misses shares that another finds, so all are asked, and one that fails does not hide the rest. */
export const search = (
  graph: Graph,
  account: OAuthAccount,
  ownUrl: string | undefined
): Effect.Effect<readonly [failures: ReadonlyArray<GraphFailure>, findings: ReadonlyArray<Findings>]> =>
  Effect.partition(
    [
      searchDrive(graph, "/me/drive"),
      searchDrive(graph, "/me/drive/root"),
      ...(account.kind === "business" ? [searchTenant(graph, ownUrl)] : [])
    ],
    (findings) => findings,
    { concurrency: "unbounded" }
  )

const keyOf = (ref: ItemRef): string => `${ref.driveId} ${ref.id}`

/** Keeps the topmost hits outside the drives that are listed whole, and of those the readable folders. One that fails hides no other. */
export const confirm = (
  graph: Graph,
  email: string,
  hits: ReadonlyArray<Hit>,
  wholeDrives: ReadonlySet<string>
): Effect.Effect<readonly [failures: ReadonlyArray<GraphFailure>, shares: ReadonlyArray<FoundDrive>]> => {
  // Reversed, so that of two hits for one folder the earlier, which says more about its owner, is kept.
  const byKey = new Map(hits.toReversed().map((hit) => [keyOf(hit.ref), hit]))
  const tops = [...byKey.values()].filter(
    ({ ref, parentId }) =>
      !wholeDrives.has(ref.driveId) && !byKey.has(keyOf({ ...ref, id: normalItemId(parentId ?? "") }))
  )

  return Effect.partition(
    tops,
    (hit) =>
      read(graph, hit.ref).pipe(
        Effect.map((item) =>
          item.folder && !item.package ? [describe(email, hit.ref, item, hit.item)] : []
        ),
        Effect.catchIf(
          (error) => refusedWith(400, 403, 404)(error) || hasStatus(423)(error),
          () => Effect.succeed([])
        )
      ),
    { concurrency: 8 }
  ).pipe(Effect.map(([failures, found]) => [failures, found.flat()] as const))
}

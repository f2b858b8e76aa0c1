/** R8: what was moved into a folder that is not synced looks deleted. Before anything is deleted, this looks there. */
import type { Path } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import type { Session } from "../Session.ts"
import { lineage } from "../store/Store.ts"
import type { Stored } from "../store/Table.ts"
import type { Trees } from "../Trees.ts"

/** Fills `trees.hidden`. */
export const findHidden = ({ store, pair }: Session, trees: Trees): Stored<void> =>
  Effect.gen(function* () {
    const lost = [...trees.links.values()].filter(
      (link) => link.identity !== "" && !trees.local.has(link.localId) && trees.remote.has(link.remoteId)
    )
    if (lost.length === 0) return
    const byIdentity = new Map(lost.map((link) => [link.identity, link]))

    const places = yield* store.local.where(
      "AND (standing = 'unsupported' OR (standing = 'ignored' AND kind = 'folder'))"
    )
    for (const place of places) {
      const why = place.standing === "ignored" ? "ignored" : "unsupported"
      const note = (identity: string, kind: string): void => {
        const link = byIdentity.get(identity)
        if (link !== undefined && (kind === "unknown" || (kind === "file") === (link.kind === "file")))
          trees.hidden.set(link.remoteId, why)
      }
      note(place.identity, why === "ignored" ? place.kind : "unknown")

      const folders: Array<Path> = [(yield* lineage(store.local, place)).map(({ name }) => name)]
      for (let folder = folders.pop(); folder !== undefined; folder = folders.pop()) {
        // Only listing an unknown entry tells whether it is a folder.
        for (const { name, identity, kind } of yield* Effect.orElseSucceed(
          pair.replica.list(folder),
          () => []
        )) {
          note(identity, kind)
          if (kind !== "file") folders.push([...folder, name])
        }
      }
    }

    // A file that was saved since its folder moved has another identity, and is in there all the same.
    const whyHidden = (id: string, depth: number): ReturnType<Trees["hidden"]["get"]> => {
      const node = trees.remote.get(id)
      return (
        trees.hidden.get(id) ??
        (node && depth < trees.remote.size ? whyHidden(node.parent, depth + 1) : undefined)
      )
    }
    for (const { remoteId } of trees.hidden.size > 0 ? lost : []) {
      const why = whyHidden(remoteId, 0)
      if (why !== undefined) trees.hidden.set(remoteId, why)
    }
  })

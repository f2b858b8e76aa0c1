/** While a program saves, a document's place can be empty for a moment. Such a place is left alone for a while. */
import { agreedPlace, placeKey } from "../nodes.ts"
import { sideWritten, type Verdict } from "./actions.ts"
import { hasLeft } from "./succession.ts"
import type { Item, View } from "./View.ts"

export interface Settling {
  /** Mounts in which the user may still be deleting or restoring (R12). */
  readonly mounts: ReadonlySet<string>
  /** The keys of local places that something has just left. */
  readonly places: ReadonlySet<string>
}

export const allSettled: Settling = { mounts: new Set(), places: new Set() }

export const mustSettle = (view: View, item: Item, verdict: Verdict, { places }: Settling): boolean => {
  if (places.size === 0) return false

  if (verdict._tag === "Act") {
    const { action } = verdict
    // A file's save is over once its place is filled. A folder's may have only begun.
    if (action._tag === "Succeed" && action.side === "local" && action.link.kind === "file") return false

    const isFilling = sideWritten(action) === "local" && !("over" in action && action.over)
    if (isFilling && "to" in action && action.to && places.has(placeKey(action.to))) return true
  }

  const isAway = (each: Item | undefined): boolean =>
    each !== undefined &&
    ((each.link !== undefined &&
      places.has(placeKey(agreedPlace(each.link, "local"))) &&
      hasLeft(view, each, "local")) ||
      isAway(view.parent(each, "local")))

  // What comes from the other side would land in a folder that may be about to become a backup.
  return isAway(item) || (item.local === undefined && isAway(view.parent(item, "remote")))
}

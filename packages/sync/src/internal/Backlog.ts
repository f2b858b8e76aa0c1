/**
 * New files, which are most of any large run, are taken up in batches once the folders stand. Memory then
 * holds their ids only. No deletion or move depends on them, except through a name, which is looked up.
 */
import * as Arr from "effect/Array"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { idOn, type LocalNode, type RemoteNode, type Side, sides } from "./nodes.ts"
import type { Mark, Store } from "./store/Store.ts"
import type { Stored } from "./store/Table.ts"
import type { Tally } from "./Tally.ts"
import type { Trees } from "./Trees.ts"

export class BatchSize extends Context.Reference<BatchSize>()("@moorings/sync/BatchSize", {
  defaultValue: (): number => 4000
}) {}

const idsPerRead = 2048

export class Backlog {
  /** The size of each file, by id. */
  private readonly files = { local: new Map<string, number>(), remote: new Map<string, number>() }
  private readonly tally: Tally

  constructor(tally: Tally) {
    this.tally = tally
  }

  private add(side: Side, { id, size }: LocalNode | RemoteNode): void {
    this.files[side].set(id, size)
    this.tally.backlog.files++
    this.tally.backlog.bytes += size
  }

  private takeAmong(store: Store, side: Side, ids: ReadonlyArray<string>): Stored<void> {
    const files: Stored<ReadonlyArray<LocalNode | RemoteNode>> = store[side].having("id", ids)

    return Effect.zipWith(files, store.links.having(`${side}_id`, ids), (nodes, links) => {
      const linked = new Set(links.map((link) => idOn(link, side)))
      for (const node of nodes) if (node.kind === "file" && !linked.has(node.id)) this.add(side, node)
    })
  }

  /** Gives the marks that are not of new files. */
  takeNewFiles(store: Store, marks: ReadonlyArray<Mark>): Stored<ReadonlyArray<Mark>> {
    const chunks = sides.flatMap((side) =>
      Arr.chunksOf(
        marks.flatMap((mark) => (mark.side === side ? mark.id : [])),
        idsPerRead
      ).map((ids) => ({ side, ids }))
    )

    return Effect.map(
      Effect.forEach(chunks, ({ side, ids }) => this.takeAmong(store, side, ids), { discard: true }),
      () => marks.filter(({ side, id }) => !this.files[side].has(id))
    )
  }

  /** Takes the files of a new folder, and marks those that were not, in case their batch never comes. */
  defer(side: Side, files: ReadonlyArray<LocalNode | RemoteNode>, trees: Trees): void {
    for (const file of files) {
      if (side === "local") trees.partlyLoaded.add(file.parent)
      if (this.files[side].has(file.id) || trees[side].has(file.id)) continue

      this.add(side, file)
      trees.edits.dirty[side].set(file.id, true)
    }
  }

  *batches(size: number): Iterable<ReadonlyArray<Mark>> {
    for (const side of sides) {
      let batch: Array<Mark> = []

      for (const [id, bytes] of this.files[side]) {
        this.files[side].delete(id)
        this.tally.backlog.files--
        this.tally.backlog.bytes -= bytes
        batch.push({ side, id })

        if (batch.length < size && this.files[side].size > 0) continue
        yield batch
        batch = []
      }
    }
  }
}

/** Loads what the planner needs: the dirty nodes and their surroundings, however large the trees are. */
// oxlint-disable no-unused-private-class-members -- it does not follow `this` into Effect.gen
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import {
  agreedPlace,
  type Link,
  type LocalNode,
  mountOf,
  type RemoteNode,
  otherSide,
  type Place,
  root,
  type Side,
  sides,
  successorOf,
  topOf
} from "./nodes.ts"
import { decide } from "./plan/decide.ts"
import { hasLeft, heirOf, newcomer } from "./plan/succession.ts"
import { type Item, type Rules, View } from "./plan/View.ts"
import { indexKey, type Mark, type Store } from "./store/Store.ts"
import type { Stored } from "./store/Table.ts"
import { Trees } from "./Trees.ts"

const foldersPerRead = 32

const noIds = (): Record<Side, Set<string>> => ({ local: new Set(), remote: new Set() })

/** Whether all that a folder holds is affected by what happened to the folder. */
const isOpenQuestion = (view: View, item: Item): boolean =>
  (item.local ?? item.remote)?.kind !== "file" &&
  (view.unknown(item) === undefined
    ? item.local === undefined || item.remote === undefined || view.isCrossing(item)
    : view.leavesPair(item))

class Loader {
  readonly trees = new Trees()
  private readonly store: Store
  private readonly scope: Scope
  private readonly asked = noIds()
  private readonly listed = noIds()
  /** Folders that are loaded with all their files, and those of them that are loaded to any depth. */
  private readonly opened = noIds()
  private readonly exchanged = noIds()
  private readonly searched = new Set<string>()
  private wanted: Record<Side, Array<string>> = { local: [], remote: [] }

  constructor(store: Store, scope: Scope) {
    this.scope = scope
    this.store = store
  }

  want(side: Side, id: string): void {
    if (id === root || this.asked[side].has(id)) return
    this.asked[side].add(id)
    this.wanted[side].push(id)
  }

  private addLocal(nodes: ReadonlyArray<LocalNode>): void {
    for (const node of nodes) {
      this.trees.local.set(node.id, node)
      this.want("local", node.id)
      this.want("local", node.parent)
    }
  }

  private addRemote(nodes: ReadonlyArray<RemoteNode>): void {
    for (const node of nodes) {
      if (node.kind === "deleted") continue
      this.trees.remote.set(node.id, node)
      this.want("remote", node.id)
      this.want("remote", node.parent)
    }
  }

  private addLinks(links: ReadonlyArray<Link>): void {
    for (const link of links) {
      this.trees.links.set(link.remoteId, link)
      this.want("local", successorOf(link) ?? link.localId)
      this.want("remote", link.remoteId)
      this.want("local", link.localParent)
      this.want("remote", link.remoteParent)
      this.want("remote", topOf(mountOf(link.remoteId)))
    }
  }

  private read(side: Side, ...query: Parameters<Store["local"]["having"]>): Stored<void> {
    return side === "local"
      ? Effect.map(this.store.local.having(...query), (nodes) => this.addLocal(nodes))
      : Effect.map(this.store.remote.having(...query), (nodes) => this.addRemote(nodes))
  }

  private openNewFolders(side: Side, folders: ReadonlyArray<string>): Stored<void> {
    const { defer } = this.scope
    if (defer === undefined) return this.read(side, "parent", folders)

    const files = (chunk: ReadonlyArray<string>): Stored<ReadonlyArray<LocalNode | RemoteNode>> =>
      this.store[side].having("parent", chunk, "AND kind = 'file'")
    const deferFiles = (chunk: ReadonlyArray<string>): Stored<void> =>
      Effect.map(files(chunk), (found) => defer(side, found, this.trees))

    return Effect.zipRight(
      Effect.forEach(Arr.chunksOf(folders, foldersPerRead), deferFiles, { discard: true }),
      Effect.forEach(
        ["folder", "shortcut", "vault"],
        (kind) => this.read(side, "parent", folders, "AND kind = ?", [kind]),
        { discard: true }
      )
    )
  }

  /** Loads each wanted node with its link, its counterpart, and the folders of both. */
  loadWanted(): Stored<boolean> {
    return Effect.gen(this, function* () {
      let loaded = false

      while (this.wanted.local.length + this.wanted.remote.length > 0) {
        const { wanted } = this
        this.wanted = { local: [], remote: [] }
        loaded = true

        for (const side of sides) {
          yield* this.read(
            side,
            "id",
            wanted[side].filter((id) => !this.trees[side].has(id))
          )
          this.addLinks(yield* this.store.links.having(`${side}_id`, wanted[side]))
        }
      }
      return loaded
    })
  }

  /** A folder that may have been exchanged for another is compared with it, and if it was, so is all that they hold. */
  loadExchanged(view: View): Stored<void> {
    const toOpen = noIds()
    const open = (item: Item, side: Side, isExchanged: boolean): void => {
      const node = item[side]
      if (node === undefined || node.kind === "file") return
      if (!this.opened[side].has(node.id)) toOpen[side].add(node.id)
      this.opened[side].add(node.id)

      if (!isExchanged || this.exchanged[side].has(node.id)) return
      this.exchanged[side].add(node.id)
      for (const child of view.children(side, node.id)) open(child, side, true)
    }

    for (const item of view.items) {
      if ((item.local ?? item.remote)?.kind === "file") continue

      for (const side of sides) {
        if (this.exchanged[side].has(item[side]?.parent ?? root)) open(item, side, true)

        const other = newcomer(view, item, side)
        if (other === undefined) continue

        // Whether there is unsent work in it may show only once its files have been read.
        const isExchanged = side === "remote" || heirOf(view, item, side) !== undefined
        for (const each of sides) open(item, each, isExchanged)
        open(other, side, isExchanged)
      }
    }

    return Effect.forEach(sides, (side) => this.read(side, "parent", toOpen[side]), { discard: true })
  }

  /** Loads the contents of folders in question, and whatever holds a name that an item may want or has left. */
  loadNeighbours(view: View): Stored<void> {
    return Effect.gen(this, function* () {
      for (const side of sides) {
        const folders: Array<string> = []
        const newFolders: Array<string> = []
        const names = new Map<string, Array<string>>()

        const search = ({ parent, name }: Place): void => {
          const key = indexKey(view.rules.nameKey(name))
          if (this.searched.has(`${side}/${parent}/${key}`)) return
          this.searched.add(`${side}/${parent}/${key}`)
          const keys = names.get(parent) ?? []
          keys.push(key)
          names.set(parent, keys)
        }

        for (const item of view.items) {
          const id = item[side]?.id
          if (id !== undefined && !this.listed[side].has(id) && isOpenQuestion(view, item)) {
            this.listed[side].add(id)
            if (item.link !== undefined) folders.push(id)
            else if (this.scope.isBatch !== true) newFolders.push(id)
          }

          // A folder that is gone holds nothing.
          const left = item.link && hasLeft(view, item, side) ? agreedPlace(item.link, side) : undefined
          if (left !== undefined && (left.parent === root || this.trees[side].has(left.parent))) search(left)

          const name = item[otherSide(side)]?.name
          const parent = view.counterpartFolder(item, side)
          if (name === undefined || parent === undefined) continue
          if (id === undefined || view.sideToMove(item) !== undefined) search({ parent, name })
        }

        yield* this.read(side, "parent", folders)
        yield* this.openNewFolders(side, newFolders)
        for (const [parent, keys] of names)
          yield* this.read(side, "name_key", keys, "AND parent = ?", [parent])
      }
    })
  }
}

/** What is left out needs no mark if the scan, or the loading of its folder, will bring it up again. */
const needsMark = (view: View, item: Item): boolean => {
  if (item.link !== undefined || view.unknown(item) === undefined) return true
  if (item.local !== undefined) return item.local.standing !== "ignored"

  const parent = item.remote?.parent ?? root
  return parent === root || view.trees.links.has(parent)
}

/** Puts marks on these items, and gives the ids that carry them. */
export const markAll = (view: View, unsettled: Iterable<Item>): Record<Side, Set<string>> => {
  const ids = noIds()

  for (const item of unsettled) {
    if (!needsMark(view, item)) continue
    const localId = item.local?.id ?? item.link?.localId
    const remoteId = item.remote?.id ?? item.link?.remoteId
    if (localId !== undefined) ids.local.add(localId)
    if (remoteId !== undefined) ids.remote.add(remoteId)
  }

  for (const side of sides) for (const id of ids[side]) view.trees.mark(side, id, true)
  return ids
}

/** Leaves marks on these items, and on nothing else. */
export const markOnly = (view: View, unsettled: Iterable<Item>): void => {
  const { trees } = view
  const ids = markAll(view, unsettled)

  for (const side of sides)
    for (const id of trees.marks[side]) if (!ids[side].has(id)) trees.mark(side, id, false)
}

export interface Scope {
  /** The dirty nodes to begin with. */
  readonly marks: ReadonlyArray<Mark>
  /** Given this, the files in new folders are not loaded but handed to it, to be taken up later. */
  readonly defer?: (side: Side, files: ReadonlyArray<LocalNode | RemoteNode>, trees: Trees) => void
  /** Leaves new folders closed, since what they hold is being taken up batch by batch. */
  readonly isBatch?: boolean
}

export const load = (store: Store, rules: Rules, scope: Scope): Stored<Trees> =>
  Effect.gen(function* () {
    const loader = new Loader(store, scope)
    const { trees } = loader

    for (const { side, id } of scope.marks) {
      trees.marks[side].add(id)
      loader.want(side, id)
    }

    let view = new View(trees, rules)
    while (yield* loader.loadWanted()) {
      view = new View(trees, rules)
      yield* loader.loadExchanged(view)
      yield* loader.loadNeighbours(view)
    }

    // What came in with its folder must still be found if the run ends once the folder is done.
    markOnly(
      view,
      view.items.filter((item) => decide(view, item)._tag !== "Settled")
    )
    return trees
  })

/** The part of the three trees that a run works on, and the edits to them that are not committed yet. */
import type { Path } from "@moorings/domain/Replica"
import type { MountState } from "./mounts.ts"
import { type Link, type LocalNode, type RemoteNode, root, type Side } from "./nodes.ts"

export interface FoundConflict {
  readonly localId: string
  readonly name: string
  readonly copyName: string
  readonly foundAt: number
}

/** What one transaction writes. `undefined` removes a row. */
export class Edits {
  readonly local = new Map<string, LocalNode | undefined>()
  readonly remote = new Map<string, RemoteNode | undefined>()
  /** By remote id. */
  readonly links = new Map<string, Link | undefined>()
  readonly mounts = new Map<string, MountState | undefined>()
  /** Which nodes the next plan must look at, and which it no longer needs to. */
  readonly dirty = { local: new Map<string, boolean>(), remote: new Map<string, boolean>() }
  readonly conflicts: Array<FoundConflict> = []

  get isEmpty(): boolean {
    const maps = [this.local, this.remote, this.links, this.mounts, this.dirty.local, this.dirty.remote]
    return this.conflicts.length === 0 && maps.every((map) => map.size === 0)
  }

  /** Both nodes become new, so that neither can be deleted on the other's account (R7). */
  unlink(link: Link): void {
    this.links.set(link.remoteId, undefined)
    this.dirty.local.set(link.localId, true)
    this.dirty.remote.set(link.remoteId, true)
  }
}

export class Trees {
  readonly local = new Map<string, LocalNode>()
  readonly remote = new Map<string, RemoteNode>()
  /** By remote id. */
  readonly links = new Map<string, Link>()
  /** For a local file, the remote file that was compared with it and found to differ. */
  readonly differing = new Map<string, string>()
  /** Where the local nodes that a dry run has moved in the tree still are. */
  readonly unmoved = new Map<string, Path>()
  /** By remote id, the items that seemed deleted here, and were found in a place that is not synced. */
  readonly hidden = new Map<string, "ignored" | "unsupported">()
  /** Local folders that hold files which were not loaded. */
  readonly partlyLoaded = new Set<string>()
  /** The ids that are stored as dirty, once `edits` is committed. */
  readonly marks = { local: new Set<string>(), remote: new Set<string>() }
  edits = new Edits()

  mark(side: Side, id: string, isDirty: boolean): void {
    if (this.marks[side].has(id) === isDirty) return
    if (isDirty) this.marks[side].add(id)
    else this.marks[side].delete(id)
    this.edits.dirty[side].set(id, isDirty)
  }

  takeEdits(): Edits {
    const taken = this.edits
    this.edits = new Edits()
    return taken
  }

  putLocal(node: LocalNode): void {
    this.local.set(node.id, node)
    this.edits.local.set(node.id, node)
  }

  dropLocal(node: LocalNode): void {
    this.local.delete(node.id)
    this.edits.local.set(node.id, undefined)
  }

  putRemote(node: RemoteNode): void {
    if (node.kind === "deleted") this.remote.delete(node.id)
    else this.remote.set(node.id, node)
    this.edits.remote.set(node.id, node)
  }

  putLink(link: Link): void {
    this.links.set(link.remoteId, link)
    this.edits.links.set(link.remoteId, link)
  }

  dropLink(link: Link): void {
    this.links.delete(link.remoteId)
    this.edits.links.set(link.remoteId, undefined)
    this.mark("local", link.localId, true)
    this.mark("remote", link.remoteId, true)
  }

  /** Where to read a local node. It differs from its path in the tree only in a dry run. */
  pathToRead(node: LocalNode): Path {
    const path = [...this.path("local", node.parent), node.name]

    for (let depth = path.length, id = node.id; depth > 0; depth--) {
      const actual = this.unmoved.get(id)
      if (actual !== undefined) return [...actual, ...path.slice(depth)]
      id = this.local.get(id)?.parent ?? root
    }
    return path
  }

  /** For a node that is cut off from the root, as much of its path as is known. */
  path(side: Side, id: string): Path {
    const nodes = this[side]
    const names: Array<string> = []

    for (let at = id; at !== root && names.length <= nodes.size;) {
      const node = nodes.get(at)
      if (node === undefined) break
      names.push(node.name)
      at = node.parent
    }
    return names.reverse()
  }
}

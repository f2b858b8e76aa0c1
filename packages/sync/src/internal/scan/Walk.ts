/** Compares folders of the replica with the stored tree. It remembers only what differs, so memory stays flat. */
// oxlint-disable no-unused-private-class-members -- it does not follow `this` into Effect.gen
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Path, ReplicaEntry, ReplicaError } from "@moorings/domain/Replica"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type LocalNode, localNode, mountPoint, placeKey, root } from "../nodes.ts"
import { nameKeyOf, type Session } from "../Session.ts"
import { indexKey } from "../store/Store.ts"
import { describes, notInSynopsis } from "../store/synopses.ts"
import { Edits } from "../Trees.ts"

export type Scanning<A> = Effect.Effect<A, ReplicaError | DatabaseError>

/** The names to look at in a folder, each with the names to look at below it. */
export interface Focus extends Map<string, Focus> {}

export interface Found {
  readonly parent: string
  readonly path: Path
  readonly entry: ReplicaEntry
}

/** An entry that is not the node stored at its place. `displaced` is that node, if there is one. */
export interface Arrival extends Found {
  readonly displaced: LocalNode | undefined
}

interface Visit {
  readonly path: Path
  /** The folder as it is now and as it was stored. The root has neither. */
  readonly node: LocalNode | undefined
  readonly stored: LocalNode | undefined
  /** With none, all of the folder and all below it is looked at. */
  readonly focus: Focus | undefined
}

type Listed = readonly [Visit, ReadonlyArray<ReplicaEntry>]

const entriesPerQuery = 2000

const isUnchanged = (a: LocalNode, b: LocalNode): boolean =>
  a.stamp === b.stamp &&
  a.name === b.name &&
  a.parent === b.parent &&
  a.identity === b.identity &&
  a.standing === b.standing &&
  a.reason === b.reason

export class Walk {
  readonly edits = new Edits()
  readonly arrivals: Array<Arrival> = []
  /** Stored nodes that were not at their place, and have not turned up elsewhere. */
  readonly departed = new Map<string, LocalNode>()
  /** Stored folders that are accounted for, and those of them in which something was still in its place. */
  readonly accounted = new Set<string>()
  readonly intact = new Set<string>()
  /** The keys of the places that nodes have moved from, and the files whose date has gone back. */
  readonly vacated = new Set<string>()
  readonly aged: Array<string> = []

  private readonly session: Session
  private readonly queue: Array<Visit>

  constructor(session: Session, focus: Focus | undefined) {
    this.session = session
    this.queue = [{ path: [], node: undefined, stored: undefined, focus }]
  }

  /** Takes an entry as the node `id`, and goes on into it if it is a folder. */
  accept({ parent, path, entry }: Found, id: string, stored: LocalNode | undefined, focus?: Focus): void {
    const isSameContent = entry.kind === "file" && stored?.stamp === entry.stamp
    let node = localNode(id, parent, entry, isSameContent ? stored.hash : "")

    if (entry.kind === "unknown" && stored !== undefined) node = { ...node, kind: stored.kind }
    if (
      stored?.standing === "kept" &&
      entry.kind === "folder" &&
      stored.parent === parent &&
      stored.name === entry.name
    ) {
      node = { ...node, standing: "kept" }
    }
    if (this.session.ignores(path, node.kind === "folder"))
      node = { ...node, standing: "ignored", reason: "" }

    // R8: what is left when a disk is unmounted is another folder, and says nothing about the disk's files.
    const isUnmounted =
      stored?.stamp === mountPoint && node.stamp !== mountPoint && node.identity !== stored.identity
    if (isUnmounted && node.standing === "normal")
      node = {
        ...stored,
        standing: "unreadable",
        reason: "its disk is not mounted; mount it, or remove the folder"
      }

    this.departed.delete(id)
    if (node.kind === "folder") this.accounted.add(id)

    if (entry.kind !== "folder" || node.standing === "ignored" || isUnmounted)
      return this.record(node, stored)
    const wasSeenInto = stored?.standing === node.standing
    this.queue.push({ path, node, stored, focus: wasSeenInto ? focus : undefined })
  }

  private record(node: LocalNode, stored: LocalNode | undefined): void {
    if (stored !== undefined && isUnchanged(node, stored)) return
    if (stored !== undefined && placeKey(stored) !== placeKey(node)) this.vacated.add(placeKey(stored))
    if (stored !== undefined && node.modifiedAt < stored.modifiedAt) this.aged.push(node.id)

    this.edits.local.set(node.id, node)
    this.edits.dirty.local.set(node.id, true)
  }

  /** None for a folder that cannot be read, whose stored contents then stay as they are (R8). */
  private entries({
    path,
    node,
    stored,
    focus
  }: Visit): Scanning<Option.Option<ReadonlyArray<ReplicaEntry>>> {
    const { replica } = this.session.pair
    const entries =
      focus === undefined
        ? replica.list(path)
        : Effect.map(
            Effect.forEach(focus.keys(), (name) => replica.stat([...path, name])),
            Arr.getSomes
          )

    return Effect.matchEffect(entries, {
      onSuccess: (found) => {
        if (node !== undefined) this.record(node, stored)
        return Effect.succeedSome(found)
      },
      onFailure: (error) => {
        if (node === undefined || error.kind === "root") return Effect.fail(error)
        if (error.kind === "changed") this.session.touched.push(path)
        this.record({ ...node, standing: "unreadable", reason: error.detail }, stored)
        return Effect.succeedNone
      }
    })
  }

  private compare(
    visit: Visit,
    entries: ReadonlyArray<ReplicaEntry>,
    children: ReadonlyArray<LocalNode>
  ): void {
    const parent = visit.node?.id ?? root
    const stored = new Map<string, LocalNode>()

    for (const node of children) {
      // Two nodes have one name when we gave out a name that the user had freed unseen. Identity tells them apart.
      const twin = stored.get(node.name)
      if (twin !== undefined && !this.accounted.has(twin.id)) this.departed.set(twin.id, twin)
      stored.set(node.name, node)
    }

    for (const entry of entries) {
      const found = { parent, path: [...visit.path, entry.name], entry }
      const node = stored.get(entry.name)
      const isSame =
        node?.identity === entry.identity &&
        (entry.kind === node.kind || entry.kind === "unknown") &&
        !this.accounted.has(node.id)

      if (isSame) {
        stored.delete(entry.name)
        this.intact.add(parent)
        this.accept(found, node.id, node, visit.focus?.get(entry.name))
      } else {
        this.arrivals.push({ ...found, displaced: node })
      }
    }

    for (const node of stored.values()) if (!this.accounted.has(node.id)) this.departed.set(node.id, node)
  }

  /** `known` are the folders that can have stored contents. Where all files are as stored, only the rest is read. */
  private compareAll(listed: ReadonlyArray<Listed>, known: ReadonlyArray<string>): Scanning<void> {
    return Effect.gen(this, function* () {
      const { store, ignores } = this.session
      const synopses = new Map((yield* store.synopses(known)).map((synopsis) => [synopsis.parent, synopsis]))
      const toRead: Record<"all" | "rest", Array<string>> = { all: [], rest: [] }

      const open = listed.map(([visit, entries]): Listed => {
        const parent = visit.node?.id ?? root
        const synopsis = synopses.get(parent)
        if (synopsis === undefined) return [visit, entries]

        const files = entries.filter((entry) => entry.kind === "file")
        if (!describes(synopsis, files) || files.some(({ name }) => ignores([...visit.path, name], false))) {
          toRead.all.push(parent)
          return [visit, entries]
        }

        if (files.length > 0) this.intact.add(parent)
        if (synopsis.nodes > synopsis.files) toRead.rest.push(parent)
        return [visit, entries.filter(({ kind }) => kind !== "file")]
      })

      const stored = Arr.groupBy(
        [
          ...(yield* store.local.having("parent", toRead.all)),
          ...(yield* store.local.having("parent", toRead.rest, `AND ${notInSynopsis}`))
        ],
        (node) => `/${node.parent}`
      )
      for (const [visit, entries] of open)
        this.compare(visit, entries, stored[`/${visit.node?.id ?? root}`] ?? [])
    })
  }

  private visitNames(visit: Visit, focus: Focus): Scanning<void> {
    return Effect.gen(this, function* () {
      const entries = yield* this.entries(visit)
      if (Option.isNone(entries)) return

      const keys = [...focus.keys()].map(nameKeyOf(this.session.pair)).map(indexKey)
      const stored = yield* this.session.store.local.having("name_key", keys, "AND parent = ?", [
        visit.node?.id ?? root
      ])
      this.compare(
        visit,
        entries.value,
        stored.filter(({ name }) => focus.has(name))
      )
    })
  }

  /** Visits every folder that has been accepted. Small folders share a query. */
  drain(): Scanning<void> {
    return Effect.gen(this, function* () {
      while (this.queue.length > 0) {
        const listed: Array<Listed> = []
        const known: Array<string> = []

        for (let count = 0, visit = this.queue.pop(); visit !== undefined;) {
          if (visit.focus !== undefined) {
            yield* this.visitNames(visit, visit.focus)
          } else {
            const entries = yield* this.entries(visit)
            if (Option.isSome(entries)) listed.push([visit, entries.value])
            if (visit.node === undefined || visit.stored !== undefined) known.push(visit.node?.id ?? root)
            count += 1 + (Option.getOrUndefined(entries)?.length ?? 0)
          }
          visit = count < entriesPerQuery ? this.queue.pop() : undefined
        }

        yield* this.compareAll(listed, known)
      }
    })
  }
}

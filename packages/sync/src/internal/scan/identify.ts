/** Works out which stored node each arrival is: the one with its identity, else the one it replaced, else none. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type LocalNode, newLocalId } from "../nodes.ts"
import type { Session } from "../Session.ts"
import { descendants, lineage } from "../store/Store.ts"
import type { Arrival, Scanning, Walk } from "./Walk.ts"

const identities = (arrivals: ReadonlyArray<Arrival>): ReadonlySet<string> =>
  new Set(arrivals.map(({ entry }) => entry.identity))

const vacated = (walk: Walk, { displaced, entry }: Arrival): LocalNode | undefined =>
  displaced && walk.departed.has(displaced.id) && (entry.kind === displaced.kind || entry.kind === "unknown")
    ? displaced
    : undefined

/** An earlier scan may have seen it leave and not arrive. Its link still knows it, so that is a move too. */
const acceptAsNew = ({ store }: Session, walk: Walk, arrivals: ReadonlyArray<Arrival>): Scanning<void> =>
  Effect.gen(function* () {
    const links = yield* store.links.having("identity", identities(arrivals))
    const alive = new Set(
      (yield* store.local.having(
        "id",
        links.map((link) => link.localId)
      )).map(({ id }) => id)
    )
    const lost = new Map(
      links
        .filter(
          (link) => link.identity !== "" && !alive.has(link.localId) && !walk.edits.local.has(link.localId)
        )
        .map((link) => [`${link.kind === "file" ? "file" : "folder"}/${link.identity}`, link.localId])
    )

    for (const arrival of arrivals) {
      const key = `${arrival.entry.kind}/${arrival.entry.identity}`
      walk.accept(arrival, lost.get(key) ?? newLocalId(), undefined)
      lost.delete(key)
    }
  })

/** Gives the ids of the stored folders that were found elsewhere, or that another folder took the place of. */
export const identifyFolders = (session: Session, walk: Walk): Scanning<ReadonlyArray<string>> =>
  Effect.gen(function* () {
    const files: Array<Arrival> = []
    const shifted: Array<string> = []
    let replacements: Array<Arrival> = []

    const acceptAs = (arrival: Arrival, stored: LocalNode): void => {
      shifted.push(stored.id)
      walk.accept(arrival, stored.id, stored)
    }

    for (yield* walk.drain(); walk.arrivals.length + replacements.length > 0; yield* walk.drain()) {
      const folders: Array<Arrival> = []
      for (const arrival of walk.arrivals.splice(0)) {
        const { entry, displaced } = arrival
        if (entry.kind === "folder") folders.push(arrival)
        else if (entry.kind === "unknown" && displaced?.kind === "folder") replacements.push(arrival)
        else files.push(arrival)
      }

      const stored = yield* session.store.local.having("identity", identities(folders))
      const byIdentity = new Map(
        stored.filter(({ kind }) => kind === "folder").map((node) => [node.identity, node])
      )
      const strangers: Array<Arrival> = []

      for (const arrival of folders) {
        const node = byIdentity.get(arrival.entry.identity)
        if (node !== undefined && !walk.accounted.has(node.id)) acceptAs(arrival, node)
        else if (vacated(walk, arrival) !== undefined) replacements.push(arrival)
        else strangers.push(arrival)
      }

      // These come last, since the folder that was there may still turn up elsewhere.
      if (folders.length === 0) {
        for (const arrival of replacements) {
          const node = vacated(walk, arrival)
          if (node === undefined) strangers.push(arrival)
          else acceptAs(arrival, node)
        }
        replacements = []
      }
      yield* acceptAsNew(session, walk, strangers)
    }

    for (const file of files) walk.arrivals.push(file)
    const gone = [...walk.departed.values()].filter(({ kind }) => kind === "folder").map(({ id }) => id)
    for (const node of yield* descendants(session.store.local, gone, ({ id }) => walk.accounted.has(id))) {
      walk.departed.set(node.id, node)
    }
    return shifted
  })

/** When only some places were looked at, a file may have come from one that was not. */
const checkFormerPlaces = ({ store, pair }: Session, walk: Walk): Scanning<void> =>
  Effect.gen(function* () {
    for (const node of yield* store.local.having("identity", identities(walk.arrivals))) {
      if (node.kind !== "file" || walk.departed.has(node.id) || walk.edits.local.has(node.id)) continue

      const path = (yield* lineage(store.local, node)).map(({ name }) => name)
      const entry = yield* Effect.option(pair.replica.stat(path))
      if (Option.isSome(entry) && Option.isNone(entry.value)) walk.departed.set(node.id, node)
    }
  })

export const identifyFiles = (session: Session, walk: Walk, isPartial: boolean): Scanning<void> =>
  Effect.gen(function* () {
    if (isPartial) yield* checkFormerPlaces(session, walk)

    const files = [...walk.departed.values()].filter(({ kind }) => kind === "file")
    const byIdentity = new Map(files.map((node) => [node.identity, node]))

    const unmatched = walk.arrivals.filter((arrival) => {
      const node = byIdentity.get(arrival.entry.identity)
      if (node === undefined || !walk.departed.has(node.id)) return true

      walk.accept(arrival, node.id, node)
      return false
    })

    const strangers = unmatched.filter((arrival) => {
      const node = vacated(walk, arrival)
      if (node !== undefined) walk.accept(arrival, node.id, node)
      return node === undefined
    })
    yield* acceptAsNew(session, walk, strangers)
  })

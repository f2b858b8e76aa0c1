/** Delta for a drive or one of its folders (M19–M25, M32). */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Http from "../Http.ts"
import * as Access from "./Access.ts"
import * as Address from "./Address.ts"
import { descendants, type Drive, isWithin, type Item, lineage } from "./Drive.ts"
import * as Errors from "./Errors.ts"
import * as Paging from "./Paging.ts"
import * as Present from "./Present.ts"

/** The pages from one delta link to the next. It visits the log from `since` to `until`, or else every item. */
const Round = Schema.Struct({
  until: Schema.NonNegativeInt,
  length: Schema.NonNegativeInt,
  visited: Schema.NonNegativeInt,
  backwards: Schema.Boolean
})
type Round = typeof Round.Type

const Token = Schema.Struct({
  scope: Schema.String,
  epoch: Schema.Int,
  since: Schema.optional(Schema.NonNegativeInt),
  round: Schema.optional(Round)
})
type Token = typeof Token.Type

/** What a page says of each item, in order. */
type Entries = Map<Item, "live" | "gone">

const deltaPath = (request: Http.Request): string => request.path.replace(/(?<=delta)(\(|%28).*$/, "")

const linkTo = ({ request, world }: Caller, token: Token): string =>
  world.switches.on("M19")
    ? Paging.link(request, `${deltaPath(request)}(token='${Http.encodeToken(token)}')`, {})
    : Paging.link(request, deltaPath(request), { token: Http.encodeToken(token) })

/** M21 */
const resync = ({ request, world: { switches } }: Caller): Http.Refusal => {
  const code =
    switches.chosen("M21").find((name) => name.startsWith("resync")) ?? "resyncChangesApplyDifferences"
  const headers = switches.has("M21", "noLocation")
    ? {}
    : { location: Paging.link(request, deltaPath(request), {}) }
  const message = "Resync required. Replace any local items with the server's version."
  return switches.has("M21", "nested")
    ? Errors.error(410, "resyncRequired", message, code, headers)
    : Errors.error(410, code, message, undefined, headers)
}

/** M32 */
const checkFolderDelta = ({ control, world: { switches } }: Caller, scope: Item): void => {
  if (control || scope === scope.drive.root) return

  const status = switches.chosen("M32").find((name) => /^\d+$/.test(name))
  if (status !== undefined && scope.drive.type !== "personal") {
    throw Errors.usual(Number(status), "view.delta can only be called on the root.")
  }
  if (switches.has("M32", "newFolder404") && switches.once(`M32 ${scope.drive.idOf(scope)}`))
    throw Errors.notFound()
}

/** How much of the log a round that starts now can see (M25). */
const horizon = ({ control, world: { switches } }: Caller, drive: Drive): number => {
  if (control) return drive.log.length

  drive.rounds.push(drive.log.length)
  if (drive.rounds.length > 1000) drive.rounds.shift()

  const settledAt = Date.now() - (switches.number("lagMs") ?? -Infinity)
  const byTime = drive.logTimes.findLastIndex((time) => time <= settledAt) + 1
  return Math.min(byTime, drive.rounds.at(-1 - (switches.number("M25") ?? 0)) ?? 0)
}

const startRound = (caller: Caller, drive: Drive, since: number | undefined): Round => {
  const until = Math.max(since ?? 0, horizon(caller, drive))
  const length = since === undefined ? drive.items.length : until - since
  return { until, length, visited: 0, backwards: caller.world.switches.has("M23", "shuffle") }
}

const addLive = (entries: Entries, top: Item, item: Item, isWanted: (ancestor: Item) => boolean): void => {
  if (item !== top && item.parent !== undefined) addAncestors(entries, top, item.parent, isWanted)
  entries.set(item, "live")
}

const addAncestors = (
  entries: Entries,
  top: Item,
  parent: Item,
  isWanted: (ancestor: Item) => boolean
): void => {
  const chain = lineage(parent)
  for (const ancestor of chain.slice(0, chain.indexOf(top) + 1).reverse()) {
    if (!ancestor.deleted && !entries.has(ancestor) && isWanted(ancestor)) entries.set(ancestor, "live")
  }
}

interface Walk {
  readonly caller: Caller
  readonly scope: Item
  /** The highest ancestor that is reported. */
  readonly top: Item
  readonly round: Round
  readonly entries: Entries
}

const isShutAway = ({ world }: Caller, item: Item): boolean =>
  Access.vaultIsShut(world.switches) && Access.isInVault(item)

const enumerate = ({ caller, entries, round, scope, top }: Walk, item: Item): void => {
  if (item.deleted || !isWithin(item, scope) || isShutAway(caller, item) || Access.isDropped(caller, item))
    return

  // What was made beyond the horizon is left for the next round, unless something listed lies inside it.
  const isTooNew = (step: Item): boolean =>
    step.position >= round.until && step.version === 1 && step !== scope
  const isUnseen = (ancestor: Item): boolean =>
    isTooNew(ancestor) || (!round.backwards && ancestor.serial > item.serial)
  if (!isTooNew(item)) addLive(entries, top, item, (ancestor) => item === scope || isUnseen(ancestor))
}

const report = ({ caller, entries, round, scope, top }: Walk, item: Item, since: number): void => {
  const { switches } = caller.world
  const moves =
    item === scope ? [] : (item.drive.moves.get(item) ?? []).filter((move) => move.position >= since)
  const isWanted = (ancestor: Item): boolean => !round.backwards || ancestor.position >= round.until

  if (!isWithin(item, scope)) {
    if (!moves.some((move) => move.from.includes(scope))) return
    if (!switches.has("M24", "noDescendants"))
      for (const below of descendants(item)) entries.set(below, "gone")
    entries.set(item, "gone")
  } else if (item.deleted || isShutAway(caller, item)) {
    if (switches.on("lostDeletions") || (Access.isInVault(item) && Access.vaultIsRemote(switches))) return
    if (item.parent !== undefined) addAncestors(entries, top, item.parent, isWanted)
    entries.set(item, "gone")
  } else {
    addLive(entries, top, item, isWanted)
    if (moves.some((move) => !move.from.includes(scope)))
      for (const below of descendants(item)) entries.set(below, "live")
  }
}

/** Fills one page, and returns how far the round has got. */
const fill = (walk: Walk, since: number | undefined): number => {
  const { caller, entries, round, scope } = walk
  const limit = Paging.size(caller)

  let { visited } = round
  for (; visited < round.length && entries.size < limit; visited++) {
    const index = (since ?? 0) + (round.backwards ? round.length - 1 - visited : visited)
    const item = since === undefined ? scope.drive.items[index] : scope.drive.log[index]
    if (item === undefined || !Access.isListed(caller, item)) continue

    if (since === undefined) enumerate(walk, item)
    else if (item.position === index || item.position >= round.until) report(walk, item, since)
  }
  return visited
}

const presentLive = (caller: Caller, item: Item): Present.Json => {
  const { switches } = caller.world
  const entry = Present.item(caller, item, switches.has("M22", "path") || switches.has("M32", "ownerRoot"))

  if (item.drive.type !== "personal") entry["cTag"] = undefined
  if (!switches.on("downloadUrls")) entry["@microsoft.graph.downloadUrl"] = undefined
  if (item === item.drive.root) return entry

  if (switches.has("M23", "nameless") && switches.every(3, "M23 name")) entry["name"] = undefined
  if (switches.has("M23", "parentless") && switches.every(4, "M23 parent"))
    entry["parentReference"] = undefined
  return entry
}

const present = (caller: Caller, entries: Entries): Array<Present.Json> => {
  const { switches } = caller.world
  const current = [...entries].map(([item, state]) =>
    state === "live" ? presentLive(caller, item) : Present.deletion(caller, item)
  )
  const ordered = switches.has("M23", "shuffle") ? switches.random.shuffle(current) : current

  // M22: an earlier state of each named file comes first, and only the last one counts.
  const earlier = (switches.has("M22", "repeat") ? ordered : []).flatMap((entry) =>
    entry["file"] && typeof entry["name"] === "string" && !entry["deleted"]
      ? [{ ...entry, name: `earlier ${entry["name"]}`, eTag: '"earlier"' }]
      : []
  )
  return [...earlier, ...ordered].map(Present.selector(caller.request))
}

export const delta = (caller: Address.Addressed, inPath: string | undefined): Http.Reply => {
  const scope = Address.asFolder(caller, Address.resolve(caller))
  const { drive } = scope
  checkFolderDelta(caller, scope)

  const fresh = { scope: drive.idOf(scope), epoch: drive.epoch }
  const given = inPath ?? caller.request.query.get("token")
  if (given === "latest") {
    return Http.json({ value: [], "@odata.deltaLink": linkTo(caller, { ...fresh, since: drive.log.length }) })
  }

  const token: Token = given === null ? fresh : Http.decodeToken(Token, given, () => resync(caller))
  const { since } = token
  if (token.scope !== fresh.scope || token.epoch !== drive.epoch || (since ?? 0) > drive.log.length)
    throw resync(caller)

  const round = token.round ?? startRound(caller, drive, since)
  const top = caller.world.switches.has("M32", "ownerRoot") ? drive.root : scope
  const entries: Entries = new Map()
  const visited = fill({ caller, scope, top, round, entries }, since)

  const link =
    visited < round.length
      ? { "@odata.nextLink": linkTo(caller, { ...token, round: { ...round, visited } }) }
      : { "@odata.deltaLink": linkTo(caller, { ...fresh, since: round.until }) }
  return Http.json({ ...link, value: present(caller, entries) })
}

/** Random file operations through any scope that was ever issued, on nodes of any drive. */
import { NodeId } from "@moorings/domain/Ids"
import { Effect } from "effect"
import { expect } from "vitest"
import {
  fits,
  gathered,
  isLive,
  isWholeDrive,
  levelOf,
  lineage,
  type Node,
  reach,
  topOf,
  usedBy,
  type Verdict,
  verdict
} from "./model.ts"
import type { World } from "./randomWorld.ts"
import { bytesOf, textOf } from "./setup.ts"

const pathOf = (names: Array<string>) => `/${names.join("/")}`

export const fileSteps = ({ files, tickets, allDrives, clock, pick, chance, compare }: World) => {
  const working = tickets.filter((candidate) => levelOf(candidate, clock.now) > 0)
  const kind = pick([...new Set(working.map(({ scope }) => scope.actorKind))])
  const ticket = chance(0.85) ? pick(working.filter(({ scope }) => scope.actorKind === kind)) : pick(tickets)
  const { scope, drive } = ticket
  const level = levelOf(ticket, clock.now)

  const anyNode = (suits: (node: Node) => boolean) => {
    const own = drive.nodes.filter(suits)
    const near = own.filter((node) => reach(ticket, node))
    return (
      pick(chance(0.7) ? near : chance(0.7) ? own : pick(allDrives).nodes.filter(suits)) ?? drive.nodes[0]!
    )
  }

  const node = anyNode(() => true)
  const names = reach(ticket, node)
  const target = { id: NodeId.make(node.id) }

  // A folder out of reach is asked for by its path in its own drive, and "/" always means the scope's top.
  const chosen = anyNode(({ text }) => text === undefined)
  const folder = chosen.parent ? chosen : topOf(ticket)
  const name = `n${clock.step}`
  const folderNames = reach(ticket, folder)
  const to = pathOf([...(folderNames ?? lineage(folder).map((step) => step.name)), name])

  const entersReach = (folderNames ?? reach(ticket, lineage(folder)[1] ?? folder) ?? []).length > 0

  type Objections = Array<[Verdict, unknown]>
  const reading: Objections = [["hidden", level === 0 || !names]]
  const writing: Objections = [
    ["hidden", level === 0],
    ["denied", level === 1]
  ]
  const placing: Objections = [
    ["denied", gathered(ticket) && !entersReach],
    ["hidden", !folderNames]
  ]
  const detaching: Objections = [
    ["share" in ticket ? "denied" : "refused", names && names.length <= (gathered(ticket) ? 1 : 0)]
  ]
  const nesting: Objections = [["refused", folderNames && lineage(folder).includes(node)]]
  const subtree = drive.nodes.filter((other) => isLive(other) && lineage(other).includes(node))

  const look = Effect.gen(function* () {
    const label = `look as ${scope.actorKind}`
    if (node.text !== undefined) {
      const opened = yield* compare(label, verdict(...reading), files.read(scope, target))
      if (opened)
        expect([opened.entry.path, yield* textOf(opened.bytes)]).toEqual([pathOf(names!), node.text])
      return
    }

    const page = yield* compare(label, verdict(...reading), files.list(scope, target))
    if (page === undefined) return
    const inside = drive.nodes
      .map((other) => reach(ticket, other))
      .filter((path) => path?.length && pathOf(path.slice(0, -1)) === pathOf(names!))
    expect(page.items.map(({ path }) => path)).toEqual(inside.map((path) => pathOf(path!)).toSorted())
  })

  const create = Effect.gen(function* () {
    const text = chance(0.5) ? name.repeat(pick([0, 1, 3])) : undefined
    const expected = verdict(...writing, ...placing, ["refused", !fits(drive, text?.length ?? 0)])
    const made = yield* compare(
      `create as ${scope.actorKind}`,
      expected,
      text === undefined ? files.mkdir(scope, to) : files.write(scope, to, bytesOf(text))
    )
    if (made) drive.nodes.push({ id: made.id, drive, parent: folder, name, text })
  })

  const overwrite = Effect.gen(function* () {
    if (!names || node.text === undefined) return
    const expected = verdict(...writing, ["refused", !fits(drive, name.length - node.text.length)])
    if (yield* compare("overwrite", expected, files.write(scope, pathOf(names), bytesOf(name))))
      node.text = name
  })

  const move = Effect.gen(function* () {
    const expected = verdict(...writing, ...reading, ...detaching, ...nesting, ...placing)
    if (yield* compare("move", expected, files.move(scope, target, to)))
      Object.assign(node, { parent: folder, name })
  })

  const copy = Effect.gen(function* () {
    // A folder's contents would repeat names, which the model takes to be unique.
    if (subtree.length > 1 || (gathered(ticket) && names?.length === 0)) return
    const expected = verdict(...writing, ...reading, ...nesting, ...placing, [
      "refused",
      !fits(drive, usedBy(subtree))
    ])
    const made = yield* compare("copy", expected, files.copy(scope, target, to))
    if (made) drive.nodes.push({ id: made.id, drive, parent: folder, name, text: node.text })
  })

  const trash = Effect.gen(function* () {
    if (yield* compare("trash", verdict(...writing, ...reading, ...detaching), files.trash(scope, target)))
      node.trashed = true
  })

  const restoreOrPurge = Effect.gen(function* () {
    const entry = pick((chance(0.8) ? drive : pick(allDrives)).nodes.filter(({ trashed }) => trashed)) ?? node
    const expected = verdict(
      ...writing,
      ["denied", !isWholeDrive(ticket)],
      ["hidden", !entry.trashed || entry.drive !== drive]
    )
    const id = NodeId.make(entry.id)

    if (chance(0.7)) {
      const restored = yield* compare("restore", expected, files.restore(scope, id, `/${name}`))
      if (restored) Object.assign(entry, { trashed: false, parent: drive.nodes[0], name })
    } else if (yield* compare("purge", expected, files.purge(scope, { id }))) {
      drive.nodes = drive.nodes.filter((other) => !lineage(other).includes(entry))
    }
  })

  return [
    look,
    look,
    look,
    create,
    create,
    create,
    create,
    overwrite,
    move,
    move,
    copy,
    trash,
    restoreOrPurge
  ]
}

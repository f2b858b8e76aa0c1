import { eventuallyEffect } from "#test/waiting"
import * as Sync from "@moorings/sync/Sync"
import type { SyncPair, WatchOptions } from "@moorings/sync/SyncPair"
import type { SyncReport } from "@moorings/sync/SyncReport"
import { Effect, Fiber, Queue, Stream } from "effect"
import * as fs from "node:fs"
import { expect, vi } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { refusal } from "./support/MemoryCloud.ts"
import { fill, numbered, world } from "./support/world.ts"

const scenario = scenarios(engine)

function* watching(
  setting: ReturnType<typeof world>,
  options: Partial<WatchOptions> = {},
  changes: Partial<SyncPair> = {}
) {
  const reports: Array<SyncReport> = []
  const fiber = yield* Effect.forkScoped(
    (yield* Sync.Sync).watch(setting.pair(changes), {
      pollInterval: "1 hour",
      debounce: 10,
      settle: 50,
      onReport: (report) => Effect.sync(() => void reports.push(report)),
      ...options
    })
  )
  yield* Effect.raceFirst(
    eventuallyEffect(() => expect(reports).not.toEqual([])),
    Fiber.join(fiber)
  )
  return { reports, fiber }
}

scenario("a saved file is uploaded without listing any folder, and stopping frees the pair", function* () {
  const setting = world()
  const { cloud, local, sync } = setting
  fill(local, numbered(5, "a/b/"))
  const { replica } = setting.pair()
  const list = vi.fn(replica.list)
  const { fiber } = yield* watching(setting, {}, { replica: { ...replica, list } })
  list.mockClear()

  local.write("a/b/0.txt", "saved")
  yield* eventuallyEffect(() => expect(cloud.tree()["a/b/0.txt"]).toBe("saved"))
  expect(list).not.toHaveBeenCalled()

  yield* Fiber.interrupt(fiber)
  expect((yield* sync()).errors).toEqual([])
})

scenario("new and renamed folders stay watched at every depth", function* () {
  const setting = world()
  const { cloud, local } = setting
  const { reports } = yield* watching(setting)

  for (const change of [
    () => local.write("a/b/c/x", "1"),
    () => local.write("a/b/c/x", "2"),
    () => local.move("a", "z"),
    () => local.write("z/b/c/x", "3"),
    () => local.move("z/b/c", "c"),
    () => local.write("c/x", "4"),
    () => local.remove("z")
  ]) {
    change()
    yield* eventuallyEffect(() => expect(cloud.tree()).toEqual(local.tree()))
  }
  yield* eventuallyEffect(() => expect(reports.reduce((moves, { moved }) => moves + moved, 0)).toBe(2))
})

scenario("R8: a root that is moved away deletes nothing, and is watched again once it is back", function* () {
  const setting = world()
  const { cloud, local } = setting
  local.write("a", "1")
  const hints = yield* Queue.unbounded<void>()
  const { reports } = yield* watching(
    setting,
    {},
    { remote: { ...cloud.drive, hints: Stream.fromQueue(hints) } }
  )

  fs.renameSync(local.root, `${local.root}-away`)
  yield* Queue.offer(hints, undefined)
  yield* eventuallyEffect(() =>
    expect(reports.at(-1)!.errors).toEqual([expect.stringContaining("is missing")])
  )

  fs.renameSync(`${local.root}-away`, local.root)
  yield* Queue.offer(hints, undefined)
  yield* eventuallyEffect(() => expect(reports.at(-1)!.errors).toEqual([]))

  local.write("b", "2")
  yield* eventuallyEffect(() => expect(cloud.tree()).toEqual({ a: "1", b: "2" }))
})

scenario("remote changes arrive after a hint", function* () {
  const setting = world()
  const hints = yield* Queue.unbounded<void>()
  yield* watching(setting, {}, { remote: { ...setting.cloud.drive, hints: Stream.fromQueue(hints) } })

  setting.cloud.write("a", "1")
  yield* Queue.offer(hints, undefined)
  yield* eventuallyEffect(() => expect(setting.local.tree()).toEqual({ a: "1" }))
})

scenario("polling outlasts an outage, and the rescan finds what no event named", function* () {
  const setting = world()
  const { cloud, local } = setting
  const deaf = { ...setting.pair().replica, changes: () => Effect.succeed({ cursor: "same", touched: [] }) }
  cloud.before = () => refusal("unavailable", "no network")
  const { reports } = yield* watching(setting, { pollInterval: 30, rescanInterval: 100 }, { replica: deaf })
  expect(reports[0].errors).toEqual(['The sync of "Work" stopped: no network.'])

  cloud.before = () => undefined
  cloud.write("down", "1")
  yield* eventuallyEffect(() => expect(local.tree()).toEqual({ down: "1" }))
  local.write("up", "2")
  yield* eventuallyEffect(() => expect(cloud.tree()).toEqual({ down: "1", up: "2" }))
})

scenario("a file that fails is not tried again on every event", function* () {
  const setting = world()
  const { cloud, local } = setting
  const { id } = cloud.write("locked", "1")
  let attempts = 0
  cloud.before = (method, target) =>
    method === "upload" && target === id ? (attempts++, refusal("locked")) : undefined
  const { reports } = yield* watching(setting)

  local.write("locked", "2")
  yield* eventuallyEffect(() => expect(attempts).toBe(1))
  local.write("other", "3")
  yield* eventuallyEffect(() =>
    expect(reports.at(-1)).toMatchObject({ uploaded: 1, errors: [expect.stringContaining("locked")] })
  )
  expect(attempts).toBe(1)
})

scenario("R12: deletions wait while an rm -r goes on, so a shortcut's owner loses nothing", function* () {
  const setting = world()
  const { cloud, local } = setting
  fill(cloud, numbered(3, "@owner/photos/"))
  cloud.shortcut("Jane", "@owner/photos")
  const { fiber } = yield* watching(setting, { settle: "1 hour" })

  for (const name of Object.keys(numbered(3))) {
    local.remove(`Jane/${name}`)
    local.write(`marker ${name}`, "seen")
    yield* eventuallyEffect(() => expect(cloud.tree()[`marker ${name}`]).toBe("seen"))
  }
  local.remove("Jane")
  yield* Fiber.interrupt(fiber)

  yield* setting.sync()
  expect([cloud.at("Jane"), cloud.tree("@owner/photos")]).toEqual([undefined, numbered(3)])
})

scenario("R11: deletions that come one by one are counted together", function* () {
  const setting = world()
  const { cloud, local } = setting
  fill(cloud, numbered(10))
  const { reports } = yield* watching(setting)

  for (const name of Object.keys(numbered(5))) {
    local.remove(name)
    yield* eventuallyEffect(() => expect(cloud.tree()).toEqual(local.tree()))
  }
  local.remove("5.txt")
  yield* eventuallyEffect(() => expect(reports.at(-1)).toMatchObject({ held: 1 }))
  expect(Object.keys(cloud.tree())).toHaveLength(5)
})

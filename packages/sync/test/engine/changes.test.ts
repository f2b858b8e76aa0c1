import * as Sync from "@moorings/sync/Sync"
import type { Progress } from "@moorings/sync/SyncReport"
import { Effect } from "effect"
import * as fs from "node:fs"
import { describe, expect } from "vitest"
import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { BatchSize } from "../../src/internal/Backlog.ts"
import { engine, engineOn } from "./support/layers.ts"
import { refusal } from "./support/MemoryCloud.ts"
import { fill, numbered, world } from "./support/world.ts"

const nothing = {
  downloaded: 0,
  uploaded: 0,
  deletedLocally: 0,
  deletedRemotely: 0,
  conflicts: 0,
  errors: []
}

describe.each(databases)("on $name", (database) => {
  const scenario = scenarios(engineOn(database.layer))

  scenario("creations, edits and deletions travel both ways", function* () {
    const { cloud, local, sync } = world()
    fill(local, { "up/a.txt": "a", "up/b.txt": "b", "empty.txt": "" })
    fill(cloud, { "down/c.txt": "c", "down/d.txt": "d" })
    cloud.folder("hollow")
    expect(yield* sync()).toMatchObject({ uploaded: 3, downloaded: 2, pending: 0, errors: [] })

    local.write("down/c.txt", "c, edited here")
    local.remove("down/d.txt")
    cloud.write("up/a.txt", "a, edited there")
    cloud.remove("up/b.txt")
    expect(yield* sync()).toMatchObject({ uploaded: 1, downloaded: 1, deletedLocally: 1, deletedRemotely: 1 })

    const expected = {
      "up/a.txt": "a, edited there",
      "down/c.txt": "c, edited here",
      "empty.txt": "",
      "hollow/": ""
    }
    expect(local.tree()).toEqual(expected)
    expect(cloud.tree()).toEqual(expected)
  })

  scenario(
    "more files than fit in one statement sync, and a run with no change is one request",
    function* () {
      const { cloud, local, sync } = world()
      fill(cloud, numbered(600, "many/"))
      local.write("mine.txt", "mine")
      yield* sync()

      expect(yield* sync()).toMatchObject(nothing)
      expect(cloud.requests).toEqual(["observe"])
      expect(local.tree()).toEqual(cloud.tree())
    }
  )

  scenario("a name that no database can store is skipped, and the rest syncs", function* () {
    const { cloud, local, sync } = world()
    fill(cloud, { "nul\0.txt": "x", "fine.txt": "fine" })

    expect((yield* sync()).warnings).toEqual([expect.stringContaining("its name is not valid text")])
    expect(local.tree()).toEqual({ "fine.txt": "fine" })
  })

  scenario("dropping a pair's state starts it afresh, deletes nothing, and spares other pairs", function* () {
    const [one, other] = [world(), world()]
    const service = yield* Sync.Sync
    for (const { cloud, sync } of [one, other]) {
      fill(cloud, { "a.txt": "a", "b.txt": "b" })
      yield* sync()
    }

    yield* service.drop(one.pair())
    one.local.remove("a.txt")

    expect(yield* service.status(one.id)).toMatchObject({ files: 0, lastSyncAt: undefined })
    expect(yield* service.status(other.id)).toMatchObject({
      files: 2,
      lastSyncAt: expect.any(Date),
      running: false
    })
    expect(yield* one.sync()).toMatchObject({ ...nothing, downloaded: 1 })
  })
})

const scenario = scenarios(engine)

describe.each(["local", "cloud"] as const)("a change on the %s side", (where) => {
  function* after(
    files: Record<string, string>,
    change: (side: ReturnType<typeof world>[typeof where]) => void
  ) {
    const setting = world()
    fill(setting.cloud, files)
    yield* setting.sync()

    change(setting[where])
    const intended = setting[where].tree()
    const report = yield* setting.sync()

    expect(setting.local.tree()).toEqual(intended)
    expect(setting.cloud.tree()).toEqual(intended)
    return { report, writes: setting.writes() }
  }

  scenario("that moves a folder is one move", function* () {
    const { report, writes } = yield* after({ ...numbered(30, "old/deep/"), "to/x": "x" }, (side) =>
      side.move("old", "to/new")
    )

    expect(report).toMatchObject({ ...nothing, moved: 1 })
    expect(writes).toEqual(where === "local" ? ["move"] : [])
  })

  scenario("that swaps names transfers nothing", function* () {
    const { report } = yield* after({ a: "1", b: "2", "c/x": "3" }, (side) => {
      for (const [from, to] of ["at", "ba", "cb", "tc"]) side.move(from, to)
    })
    expect(report).toMatchObject({ ...nothing, moved: 3 })
  })

  scenario("of case alone is a move", function* () {
    const { report } = yield* after({ "docs/readme": "1" }, (side) => {
      side.move("docs/readme", "docs/README")
      side.move("docs", "Docs")
    })
    expect(report).toMatchObject({ ...nothing, moved: 2 })
  })

  scenario("that turns a folder inside out transfers nothing", function* () {
    const { report } = yield* after({ "a/b/x": "1", "a/y": "2" }, (side) => {
      side.move("a/b", "b")
      side.move("a", "b/a")
    })
    expect(report).toMatchObject({ ...nothing, moved: 2 })
  })

  scenario("that moves and edits a file does both", function* () {
    const { report } = yield* after({ a: "1" }, (side) => {
      side.move("a", "new/b")
      side.write("new/b", "2")
    })
    expect(report.downloaded + report.uploaded).toBe(1)
    expect(report).toMatchObject({ moved: 1, deletedLocally: 0, deletedRemotely: 0 })
  })

  scenario("that puts a folder in a file's place, and a file in a folder's, arrives", function* () {
    yield* after({ file: "1", "folder/x": "2" }, (side) => {
      side.remove("file")
      side.remove("folder")
      fill(side, { "file/inner": "3", folder: "4" })
    })
  })
})

scenario("a first sync over identical files transfers nothing", function* () {
  const { cloud, local, sync } = world()
  for (const side of [cloud, local]) fill(side, { ...numbered(5, "a/b/"), empty: "" })

  expect(yield* sync()).toMatchObject(nothing)
  expect(cloud.requests).toEqual(["mount", "observe"])
})

scenario("new files go in batches, under one total, and are matched across batches", function* () {
  const { cloud, local, sync, writes } = world()
  for (const side of [cloud, local]) fill(side, numbered(7, "both/deep/"))
  fill(cloud, numbered(7, "down/"))
  fill(local, numbered(7, "both/up/"))
  const events: Array<Progress> = []

  const report = yield* Effect.provideService(
    sync({ onProgress: (progress) => events.push(progress) }),
    BatchSize,
    3
  )
  expect(report).toMatchObject({ downloaded: 7, uploaded: 7, conflicts: 0, pending: 0, errors: [] })
  expect([writes().length, local.tree()]).toEqual([8, cloud.tree()])
  expect(events.filter(({ filesTotal }) => filesTotal < 14)).toEqual([])
  expect(events.at(-1)).toMatchObject({ filesDone: 14, filesTotal: 14 })
})

scenario("modification times are kept in both directions", function* () {
  const { cloud, local, sync } = world()
  cloud.write("down", "1", 1_500_000_000_000)
  local.write("up", "2")
  fs.utimesSync(local.at("up"), 1_400_000_000, 1_400_000_000)
  yield* sync()

  expect(fs.statSync(local.at("down")).mtimeMs).toBe(1_500_000_000_000)
  expect(cloud.at("up")).toMatchObject({ modifiedAt: 1_400_000_000_000 })
})

scenario("an editor's save by rename is an edit of the same remote file", function* () {
  const { cloud, local, sync } = world()
  const { id } = cloud.write("notes", "old")
  yield* sync()

  local.move("notes", "notes~")
  local.write("notes", "new")
  yield* sync()

  expect(cloud.at("notes").id).toBe(id)
  expect(cloud.tree()).toEqual({ notes: "new", "notes~": "old" })
})

scenario("an edit that keeps size and time is found, and a touch uploads nothing", function* () {
  const { cloud, local, sync } = world()
  cloud.write("edited", "old", 1_500_000_000_000)
  cloud.write("touched", "same")
  yield* sync()

  local.write("edited", "new")
  for (const name of ["edited", "touched"]) fs.utimesSync(local.at(name), 1_500_000_000, 1_500_000_000)

  expect(yield* sync()).toMatchObject({ uploaded: 1 })
  expect(cloud.tree()).toEqual({ edited: "new", touched: "same" })
})

scenario("a download keeps the mode of the file it replaces", function* () {
  const { cloud, local, sync } = world()
  local.write("run.sh", "1")
  fs.chmodSync(local.at("run.sh"), 0o750)
  yield* sync()

  cloud.write("run.sh", "2")
  yield* sync()
  expect(fs.statSync(local.at("run.sh")).mode & 0o777).toBe(0o750)
})

scenario("a hard link is a file of its own", function* () {
  const { cloud, local, sync } = world()
  local.write("a", "1")
  yield* sync()

  fs.linkSync(local.at("a"), local.at("b"))
  yield* sync()
  expect(cloud.tree()).toEqual({ a: "1", b: "1" })
})

scenario("a run in one direction loses nothing for a later run in both", function* () {
  const { cloud, local, sync, writes } = world()
  fill(cloud, { "gone-here": "1", "gone-there": "2" })
  yield* sync()
  local.remove("gone-here")
  local.write("up", "3")
  cloud.remove("gone-there")
  cloud.write("down", "4")

  expect(yield* sync({ direction: "download" })).toMatchObject({ downloaded: 1, pending: 2, errors: [] })
  expect(writes()).toEqual([])

  cloud.write("later", "5")
  expect(yield* sync({ direction: "upload" })).toMatchObject({
    uploaded: 1,
    deletedRemotely: 1,
    downloaded: 0
  })

  yield* sync()
  expect(local.tree()).toEqual({ up: "3", down: "4", later: "5" })
  expect(cloud.tree()).toEqual(local.tree())
})

scenario("a dry run tells the plan, changes neither side, and leaves the work for a real run", function* () {
  const { cloud, local, sync, writes } = world()
  fill(cloud, { moved: "1", deleted: "2", both: "3" })
  yield* sync()
  local.move("moved", "new/moved")
  local.write("both", "here")
  cloud.remove("deleted")
  cloud.write("both", "there")
  const before = local.tree()

  const { plan, ...rehearsed } = yield* sync({ dryRun: true })
  expect(plan).toEqual([
    { action: "keep both", path: "both", to: expect.stringMatching(/^both \(conflict/) },
    { action: "create remote folder", path: "new" },
    { action: "move remote", path: "moved", to: "new/moved" },
    { action: "delete local", path: "deleted" },
    { action: "upload", path: expect.stringMatching(/^both \(conflict/) },
    { action: "download", path: "both" }
  ])
  expect([local.tree(), writes()]).toEqual([before, []])
  expect(yield* sync()).toMatchObject(rehearsed)
})

scenario("a dry run reads a file where it is, and not where the plan would move it", function* () {
  const { cloud, local, sync } = world()
  fill(cloud, { "folder/both": "1", source: "2", target: "3" })
  yield* sync()
  cloud.move("folder", "renamed")
  cloud.write("renamed/both", "there")
  local.write("folder/both", "here!")
  local.move("source", "target")
  cloud.write("target", "edited")

  const { plan: _, ...rehearsed } = yield* sync({ dryRun: true })
  expect(rehearsed).toMatchObject({ conflicts: 2, errors: [] })
  expect(yield* sync()).toMatchObject(rehearsed)
})

scenario("the folder is made by the first real run, and not by a dry one", function* () {
  const { cloud, local, sync } = world()
  cloud.write("a/b", "1")
  local.remove("")

  expect(yield* sync({ dryRun: true })).toMatchObject({ downloaded: 1, errors: [] })
  expect(fs.existsSync(local.root)).toBe(false)

  yield* sync()
  expect(local.tree()).toEqual({ "a/b": "1" })
})

scenario(
  "remote_path syncs one folder, follows what enters and leaves it, and cannot be changed",
  function* () {
    const { cloud, local, sync } = world({ remotePath: "work" })
    fill(cloud, { "work/stays": "1", "work/leaves/x": "2", "home/enters/y": "3" })
    yield* sync()

    cloud.move("work/leaves", "home/leaves")
    cloud.move("home/enters", "work/enters")
    yield* sync()
    expect(local.tree()).toEqual({ stays: "1", "enters/y": "3" })

    expect((yield* sync({}, { remotePath: "home" })).errors).toEqual([
      expect.stringContaining('remote_path was "work"')
    ])
    expect(cloud.tree("home")).toEqual({ "leaves/x": "2" })
  }
)

scenario(
  "a remote_path that cannot be found is named, at first and later, and deletes nothing",
  function* () {
    const { cloud, local, sync } = world({ remotePath: "work" })
    const missing = [expect.stringContaining('the remote folder "work" was not found')]
    const hide = () => (cloud.before = () => refusal("not_found"))
    cloud.write("work/a", "1")

    hide()
    expect((yield* sync()).errors).toEqual(missing)
    cloud.before = () => undefined
    yield* sync()

    hide()
    expect((yield* sync()).errors).toEqual(missing)
    expect(local.tree()).toEqual({ a: "1" })
  }
)

scenario("progress counts files and bytes up to their totals", function* () {
  const { cloud, local, sync } = world()
  cloud.write("down", "x".repeat(600_000))
  local.write("up", "12345")
  const events: Array<Progress> = []
  yield* sync({ onProgress: (progress) => events.push(progress) })

  expect(events[0]).toEqual({ filesDone: 0, filesTotal: 2, bytesDone: 0, bytesTotal: 600_005 })
  expect(events.at(-1)).toEqual({ filesDone: 2, filesTotal: 2, bytesDone: 600_005, bytesTotal: 600_005 })
  expect(events.some(({ bytesDone }) => bytesDone > 5 && bytesDone < 600_000)).toBe(true)
})

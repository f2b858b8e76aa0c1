import { later } from "#test/clocks"
import { ReplicaError } from "@moorings/domain/Replica"
import * as LocalFolder from "@moorings/sync/LocalFolder"
import { draftBeside } from "@moorings/sync/restricted/drafts"
import * as Sync from "@moorings/sync/Sync"
import { Deferred, Effect, Fiber, Stream } from "effect"
import * as fs from "node:fs"
import { join } from "node:path"
import { describe, expect } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { refusal } from "./support/MemoryCloud.ts"
import { fill, numbered, synced, undated, world } from "./support/world.ts"

const scenario = scenarios(engine)

describe("R7: only what was synced is deleted", () => {
  scenario("another command's draft is never uploaded, and is removed only after a day", function* () {
    const { cloud, local, sync } = world()
    const draft = draftBeside(local.at("big.iso"))
    fs.writeFileSync(draft, "half")

    yield* sync().pipe(later("23 hours"))
    expect(fs.existsSync(draft)).toBe(true)
    yield* sync().pipe(later("25 hours"))
    expect([local.tree(), cloud.tree()]).toEqual([{}, {}])
  })

  scenario("a person's file is not taken for a leftover partial download", function* () {
    const { cloud, local, sync } = world()
    const files = { ".moorings-notes.partial": "mine" }
    local.write(".moorings-notes.partial", "mine")
    yield* sync()

    expect([local.tree(), cloud.tree()]).toEqual([files, files])
  })

  scenario("a file that never arrived is not taken for one that was deleted", function* () {
    const { cloud, local, sync } = world()
    cloud.write("a", "1")
    cloud.before = (method) => (method === "download" ? refusal("unavailable", "timed out") : undefined)
    expect((yield* sync()).errors).toEqual(['1 download failed for "Work" (timed out)'])

    cloud.before = () => undefined
    yield* sync()
    expect([local.tree(), cloud.tree()]).toEqual([{ a: "1" }, { a: "1" }])
  })
})

describe("R8: unknown is not absent", () => {
  const files = { "a/x": "1", b: "2" }

  scenario("a missing root, or an empty one in its place, stops the run until it is back", function* () {
    const { cloud, local, sync } = yield* synced(files)

    fs.renameSync(local.root, `${local.root}-away`)
    expect((yield* sync({ allowBigDelete: true })).errors).toEqual([expect.stringContaining("is missing")])
    local.folder("")
    expect((yield* sync({ allowBigDelete: true })).errors).toEqual([
      expect.stringContaining("an empty folder")
    ])
    expect([cloud.tree(), local.tree()]).toEqual([files, {}])

    fs.renameSync(`${local.root}-away`, local.root)
    expect(yield* sync()).toMatchObject({ errors: [], downloaded: 0, uploaded: 0 })
  })

  scenario("a root restored from an old backup is merged, and overwrites nothing", function* () {
    const { cloud, local, sync } = yield* synced(files)
    local.remove("")
    local.write("b", "older")

    expect((yield* sync()).warnings).toEqual([expect.stringContaining("merged afresh")])
    expect(undated(cloud.tree())).toEqual({ ...files, "b (conflict)": "older" })
  })

  scenario("another sync_dir starts afresh", function* () {
    const { cloud, home, sync, trash } = yield* synced(files)
    const replica = LocalFolder.make({ root: join(home, "elsewhere"), trash, minFreeSpace: 0 })

    expect(yield* sync({}, { replica })).toMatchObject({ downloaded: 2, errors: [] })
    expect(cloud.tree()).toEqual(files)
  })

  scenario("a folder that cannot be read is reported, and nothing in it is deleted", function* () {
    const { cloud, pair, sync } = yield* synced(files)
    const { replica } = pair()
    const denied = new ReplicaError({ kind: "denied", detail: "permission denied" })

    const report = yield* sync(
      {},
      { replica: { ...replica, list: (path) => (path.length > 0 ? denied : replica.list(path)) } }
    )
    expect(report.errors).toEqual(['1 item skipped for "Work" (permission denied): "a"'])
    expect(cloud.tree()).toEqual(files)
    expect((yield* sync()).errors).toEqual([])
  })

  scenario("a listing that ends early deletes nothing", function* () {
    const { cloud, local, sync } = yield* synced(files)
    const observe = () => Stream.make({ _tag: "Listing", missing: "deleted" } as const)

    expect((yield* sync({}, { remote: { ...cloud.drive, observe } })).errors).toEqual([
      expect.stringContaining("ended before")
    ])
    expect(local.tree()).toEqual(files)
  })

  scenario("what a listing misses is deleted only if asking for it confirms that (M20)", function* () {
    const { cloud, local, sync } = yield* synced(files)
    cloud.relist = "unconfirmed"
    cloud.hidden.add(cloud.at("b").id)
    cloud.remove("a")
    let lies = 1
    cloud.before = (method, id) =>
      method === "stat" && cloud.hidden.has(id) && lies-- > 0 ? refusal("not_found") : undefined

    yield* sync()
    expect(local.tree()).toEqual({ b: "2" })
  })

  scenario("one item that cannot be asked for is left alone, and holds up nothing else", function* () {
    const { cloud, local, sync } = yield* synced(files)
    const { id: stuck } = cloud.at("b")
    cloud.relist = "unconfirmed"
    cloud.remove("b")
    cloud.write("new", "3")
    cloud.before = (method, id) => (method === "stat" && id === stuck ? refusal("unavailable") : undefined)

    expect(yield* sync()).toMatchObject({ downloaded: 1, pending: 1 })
    expect(local.tree()).toEqual({ ...files, new: "3" })

    cloud.relist = undefined
    cloud.before = () => undefined
    yield* sync()
    expect(local.tree()).toEqual(cloud.tree())
  })

  scenario("a provider that lost state gets its files back, and both versions stay (M21)", function* () {
    const { cloud, local, sync } = yield* synced(files)
    cloud.remove("a")
    cloud.write("b", "older")
    cloud.relist = "lost"
    yield* sync({ direction: "download" })

    cloud.relist = undefined
    yield* sync()
    expect(undated(local.tree())).toEqual({ "a/x": "1", b: "older", "b (conflict)": "2" })
    expect(cloud.tree()).toEqual(local.tree())
  })

  scenario("a deletion that the feed lost is found by the daily listing (M25)", function* () {
    const { cloud, local, sync } = yield* synced(files)
    cloud.hidden.add(cloud.at("b").id)
    cloud.remove("b", { reported: false })

    expect(yield* sync()).toMatchObject({ deletedLocally: 0 })
    yield* sync().pipe(later("25 hours"))
    expect(local.tree()).toEqual({ "a/x": "1" })
  })

  scenario(
    "ignored paths neither travel nor are deleted, and catch up once they are not ignored",
    function* () {
      const { cloud, local, sync } = yield* synced({ "build/old": "1", "old.log": "2" })
      const ignore = ["build/", "*.log", "!keep.log"]
      fill(local, { "new.log": "3", "keep.log": "4", "~$lock.docx": "5" })
      cloud.write("build/deep/new", "6")
      cloud.remove("old.log")

      expect(yield* sync({}, { ignore })).toMatchObject({
        uploaded: 1,
        downloaded: 0,
        deletedLocally: 0,
        pending: 0,
        errors: []
      })
      expect(cloud.tree()).toEqual({ "build/old": "1", "build/deep/new": "6", "keep.log": "4" })

      expect(yield* sync()).toMatchObject({ uploaded: 1, downloaded: 1, deletedLocally: 1 })
    }
  )

  scenario("a folder that holds something skipped stays (M28)", function* () {
    const { cloud, local, sync } = yield* synced(files)
    cloud.add("a/notebook", { kind: "skipped", reason: "a notebook" })
    local.remove("a")

    expect(yield* sync()).toMatchObject({
      errors: [],
      warnings: ['1 item skipped for "Work" (a notebook): "a/notebook"']
    })
    expect(cloud.tree()).toEqual({ "a/notebook/": "", b: "2" })
  })

  scenario("a folder that holds something the feed has not shown yet stays", function* () {
    const { cloud, local, sync } = yield* synced(files)
    cloud.write("a/unseen", "3")
    cloud.lag = 10
    local.remove("a")

    expect((yield* sync()).errors).toEqual([])
    expect(cloud.tree()).toEqual({ "a/unseen": "3", b: "2" })
    expect(local.tree()).toEqual(cloud.tree())
  })

  scenario("a lagging feed and false 404s undo nothing that we wrote (M25, M51)", function* () {
    const { cloud, local, sync } = world()
    cloud.lag = 100
    fill(local, { kept: "1", deleted: "2" })
    yield* sync()
    local.move("kept", "renamed")
    local.write("renamed", "3")
    local.remove("deleted")
    yield* sync()

    cloud.before = (method) => (method === "stat" ? refusal("not_found") : undefined)
    for (cloud.lag = 5; cloud.lag >= 0; cloud.lag--) {
      cloud.relist = cloud.lag === 5 ? "deleted" : undefined
      expect(yield* sync()).toMatchObject({
        downloaded: 0,
        uploaded: 0,
        moved: 0,
        deletedLocally: 0,
        errors: []
      })
      expect(local.tree()).toEqual({ renamed: "3" })
    }
    expect(yield* sync()).toMatchObject({ pending: 0 })
    expect(cloud.requests).toEqual(["observe"])
  })
})

describe("R10: no version is overwritten unseen", () => {
  scenario("a local edit made while the download runs is kept", function* () {
    const { cloud, local, sync } = yield* synced({ a: "1" })
    cloud.write("a", "there")
    cloud.before = (method) => {
      if (method === "download" && local.tree().a === "1") local.write("a", "here")
    }

    yield* sync()
    expect(undated(local.tree())).toEqual({ a: "there", "a (conflict)": "here" })
  })

  scenario("remote changes that the feed has not shown are neither overwritten nor deleted", function* () {
    const { cloud, local, sync } = yield* synced({ edited: "1", deleted: "2" })
    fill(cloud, { edited: "there", deleted: "revived", created: "there too" })
    cloud.lag = 100
    fill(local, { edited: "here", created: "here too" })
    local.remove("deleted")

    expect((yield* sync()).errors).toEqual([])
    expect(undated(cloud.tree())).toEqual({
      edited: "there",
      "edited (conflict)": "here",
      created: "there too",
      "created (conflict)": "here too",
      deleted: "revived"
    })
  })

  scenario("an edit beats a delete on either side, and brings its folder back", function* () {
    const { cloud, local, sync } = yield* synced({
      "a/edited": "1",
      "a/other": "2",
      "b/edited": "3",
      "b/other": "4"
    })
    local.remove("a")
    cloud.write("a/edited", "there")
    cloud.remove("b")
    local.write("b/edited", "here")

    yield* sync()
    expect(local.tree()).toEqual({ "a/edited": "there", "b/edited": "here" })
    expect(cloud.tree()).toEqual(local.tree())
  })

  scenario("a version that drifted with no change of content is no conflict (M44)", function* () {
    const { cloud, local, sync } = yield* synced({ a: "1" })
    local.write("a", "2")
    let drifts = 2
    cloud.before = (method) => {
      if (method === "upload" && drifts-- > 0) cloud.change("a")
    }

    expect(yield* sync()).toMatchObject({ uploaded: 1, conflicts: 0, errors: [] })
    expect(cloud.tree()).toEqual({ a: "2" })
  })
})

describe("R11: a big delete is held", () => {
  scenario("on either side, while other work goes on, until it is allowed", function* () {
    for (const where of ["local", "cloud"] as const) {
      const setting = yield* synced(numbered(10))
      const other = setting[where === "local" ? "cloud" : "local"]
      for (const name of Object.keys(numbered(6))) setting[where].remove(name)
      setting[where].write("new", "n")

      for (const _ of [1, 2]) {
        expect(yield* setting.sync()).toMatchObject({
          held: 6,
          errors: [expect.stringContaining("--allow-big-delete")]
        })
      }
      expect(other.tree()).toEqual({ ...numbered(10), new: "n" })
      expect(yield* (yield* Sync.Sync).status(setting.id)).toMatchObject({ held: 6, pending: 6, files: 11 })

      expect(yield* setting.sync({ allowBigDelete: true })).toMatchObject({ held: 0, errors: [] })
      expect(Object.keys(other.tree())).toHaveLength(5)
    }
  })

  scenario("but not half, nor all of fewer than ten", function* () {
    for (const [size, deleted] of [
      [10, 5],
      [9, 9]
    ]) {
      const { local, sync } = yield* synced(numbered(size))
      for (const name of Object.keys(numbered(deleted))) local.remove(name)
      expect(yield* sync()).toMatchObject({ held: 0, deletedRemotely: deleted })
    }
  })
})

describe("R13: nothing leads outside the root", () => {
  scenario("remote names that are paths are reported and skipped", function* () {
    const { cloud, home, local, sync } = world()
    for (const name of [
      "..",
      "../escaped",
      ".",
      "",
      "x".repeat(300),
      `.moorings-${"a".repeat(32)}.partial`
    ]) {
      cloud.write("next", "bad")
      cloud.change("next", { name })
    }
    cloud.write("fine", "1")

    expect((yield* sync()).problems).toHaveLength(6)
    expect(local.tree()).toEqual({ fine: "1" })
    expect(fs.readdirSync(home)).toEqual(["folder"])
  })

  scenario("symbolic links are not read, written through, or taken for deletions", function* () {
    const { cloud, home, local, sync } = yield* synced({ "folder/x": "1", file: "2" })
    const outside = join(home, "outside")
    fs.renameSync(local.at("folder"), outside)
    local.remove("file")
    fs.symlinkSync(outside, local.at("folder"))
    fs.symlinkSync(join(outside, "x"), local.at("file"))
    fs.symlinkSync(outside, local.at("link"))
    fill(cloud, { "folder/new": "3", file: "4" })

    expect((yield* sync()).warnings).toEqual([
      '3 items skipped for "Work" (symbolic link): "file", "folder", "link"'
    ])
    expect(cloud.tree()).toEqual({ "folder/x": "1", "folder/new": "3", file: "4" })
    expect([fs.readdirSync(outside), fs.readFileSync(join(outside, "x"), "utf8")]).toEqual([["x"], "1"])
  })

  scenario("downloads leave min_free_space, and uploads go on", function* () {
    const { cloud, local, sync } = world({}, { minFreeSpace: Number.MAX_SAFE_INTEGER })
    fill(cloud, numbered(2))
    local.write("up", "1")

    expect(yield* sync()).toMatchObject({
      uploaded: 1,
      errors: ['2 downloads failed for "Work" (the disk would have less than min_free_space left)']
    })
    expect(local.tree()).toEqual({ up: "1" })
  })
})

describe("names", () => {
  scenario(
    "that collide by case or Unicode form, or that the provider refuses, are reported and left alone",
    function* () {
      const { cloud, local, sync } = yield* synced({ readme: "1", "caf\u00e9": "2" })
      fill(local, { README: "3", "cafe\u0301": "4", "a:b/inner": "5" })
      const before = [local.tree(), cloud.tree()]

      const { errors, problems } = yield* sync()
      expect(errors).toHaveLength(2)
      expect(problems.map(({ path }) => path).sort()).toEqual(["README", "a:b", "cafe\u0301"])
      expect([local.tree(), cloud.tree()]).toEqual(before)

      local.move("a:b", "a-b")
      expect(yield* sync()).toMatchObject({ uploaded: 1 })
    }
  )
})

scenario("a second sync of a pair is refused, and the status can be read meanwhile", function* () {
  const { cloud, id, sync } = yield* synced({ a: "1" })
  const [started, release] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
  const pause = Effect.zipRight(Deferred.succeed(started, undefined), release)
  cloud.write("b", "2")

  const first = yield* Effect.fork(
    sync(
      {},
      {
        remote: {
          ...cloud.drive,
          download: (request) => Effect.zipRight(pause, cloud.drive.download(request))
        }
      }
    )
  )
  yield* started
  expect(yield* Effect.flip(sync())).toMatchObject({ _tag: "LeaseHeld", work: 'The sync of "Work"' })

  const status = yield* Effect.repeat(Effect.delay((yield* Sync.Sync).status(id), 50), {
    until: ({ pending }) => pending > 0
  })
  expect(status).toMatchObject({ running: true, files: 1, pending: 1 })

  yield* Deferred.succeed(release, undefined)
  expect(yield* Fiber.join(first)).toMatchObject({ downloaded: 1 })
})

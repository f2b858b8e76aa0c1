import * as Sync from "@moorings/sync/Sync"
import { execFileSync, spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { describe, expect, onTestFinished } from "vitest"
import { scenarios } from "#test/scenarios"
import { temporaryFolder } from "#test/folders"
import { engine } from "./support/layers.ts"
import { steppedWatch } from "./support/watcher.ts"
import { fill, synced } from "./support/world.ts"
import { Effect } from "effect"

const scenario = scenarios(engine)
const quiet = { deletedLocally: 0, deletedRemotely: 0, conflicts: 0, pending: 0, errors: [] }

describe("S4: what moves to where it is ignored leaves the pair", () => {
  const files = { budget: "1", "work/a": "2", "work/deep/b": "3" }
  const ignore = ["*.bak", "attic/"]

  for (const where of ["local", "cloud"] as const) {
    for (const [from, to] of [
      ["budget", "budget.bak"],
      ["budget", "attic/old/budget"],
      ["work", "work.bak"],
      ["work", "attic/work"]
    ]) {
      scenario(`${from} to ${to}, on the ${where} side`, function* () {
        const setting = yield* synced(files, { ignore })
        const { cloud, local, sync } = setting
        setting[where].move(from, to)

        expect(yield* sync()).toMatchObject(quiet)
        for (const side of [local, cloud]) expect(side.tree()).toMatchObject(files)

        local.write("budget", "new")
        cloud.write("work/deep/b", "edited")
        expect(yield* sync()).toMatchObject({ ...quiet, uploaded: 1, downloaded: 1 })
        expect(setting[where === "local" ? "cloud" : "local"].tree()).toEqual({
          ...files,
          budget: "new",
          "work/deep/b": "edited"
        })
      })
    }
  }

  scenario("and is a new file when it moves back out", function* () {
    const { cloud, local, sync } = yield* synced({ budget: "1" }, { ignore })
    local.move("budget", "budget.bak")
    yield* sync()
    local.move("budget.bak", "old budget")

    expect(yield* sync()).toMatchObject(quiet)
    expect(cloud.tree()).toEqual({ budget: "1", "old budget": "1" })
  })
})

describe("S8: an unmounted disk stops the sync, and its state is kept", () => {
  const files = { "a.txt": "1", "b.txt": "2", "docs/c.txt": "3", "docs/d.txt": "4" }

  for (const stray of [".~lock.a.txt#", ".DS_Store", "a.txt", "docs/autosave"]) {
    scenario(`when the mount point holds only ${stray}`, function* () {
      const { cloud, local, sync } = yield* synced(files)
      local.write("a.txt", "unsent")
      local.remove("b.txt")
      fs.renameSync(local.root, `${local.root}-disk`)
      local.write(stray, "stray")

      expect((yield* sync()).errors).toEqual([expect.stringContaining("Mount it or put it back")])
      expect([local.tree(), cloud.tree()]).toEqual([{ [stray]: "stray" }, files])

      local.remove("")
      fs.renameSync(`${local.root}-disk`, local.root)
      expect(yield* sync()).toMatchObject({ uploaded: 1, deletedRemotely: 1, downloaded: 0, conflicts: 0 })
    })
  }

  scenario("or only the folder's, when it was mounted below the root", function* () {
    const { cloud, local, pair, sync } = yield* synced(files)
    const disk = temporaryFolder()
    const mounts = spawnSync("mount", ["-t", "tmpfs", "tmpfs", disk]).status === 0

    // Without the right to mount, the replica is told that the folder is a mount point.
    const { replica } = pair()
    let isMounted = true
    const list: typeof replica.list = (path) =>
      Effect.map(replica.list(path), (entries) =>
        entries.map((entry) =>
          entry.name === "usb" && isMounted && !mounts ? { ...entry, isMountPoint: true } : entry
        )
      )
    const run = () => sync({}, { replica: { ...replica, list } })
    const plug = () =>
      mounts ? execFileSync("mount", ["--bind", disk, local.at("usb")]) : fs.renameSync(disk, local.at("usb"))
    const unplug = () =>
      mounts
        ? execFileSync("umount", [local.at("usb")])
        : (local.move("usb", "../usb") ?? local.folder("usb"))
    onTestFinished(() => {
      if (mounts) spawnSync("umount", [local.at("usb"), disk])
    })

    local.folder("usb")
    plug()
    local.write("usb/photo", "5")
    yield* run()

    unplug()
    isMounted = false
    for (const _ of [1, 2])
      expect((yield* run()).errors).toEqual([expect.stringContaining("its disk is not mounted")])
    expect(cloud.tree()["usb/photo"]).toBe("5")

    if (mounts) plug()
    else local.move("../usb", "usb")
    isMounted = true
    expect(yield* run()).toMatchObject({ ...quiet, downloaded: 0, uploaded: 0 })
  })
})

describe("S9: what is given a name that is not text is unknown, not absent", () => {
  const files = { "docs/a": "1", "docs/deep/b": "2", file: "3" }
  const latin1 = (root: string, path: string) =>
    Buffer.concat([Buffer.from(`${root}/`), Buffer.from(path, "latin1")])

  for (const [from, to] of [
    ["docs", "caf\xe9"],
    ["file", "caf\xe9"],
    ["docs", "\xff/docs"],
    ["docs/a", "\xff/\xfe"]
  ]) {
    scenario(`${from} as ${JSON.stringify(to)}`, function* () {
      const { cloud, local, sync } = yield* synced(files)
      fs.mkdirSync(latin1(local.root, "\xff"))
      fs.renameSync(local.at(from), latin1(local.root, to))

      for (const _ of [1, 2]) {
        const report = yield* sync({ allowBigDelete: true })
        expect(report).toMatchObject({ ...quiet, downloaded: 0 })
        expect(report.warnings).toContainEqual(expect.stringContaining("its name is not valid text"))
      }
      expect(cloud.tree()).toEqual(files)

      fs.renameSync(latin1(local.root, to), local.at("mended"))
      expect(yield* sync()).toMatchObject({ ...quiet, moved: 1, uploaded: 0 })
    })
  }

  scenario("also while watching", function* () {
    const { cloud, local, pair } = yield* synced(files)
    const { tick } = yield* steppedWatch(yield* Sync.Sync, pair())
    fs.renameSync(local.at("docs"), latin1(local.root, "caf\xe9"))

    yield* Effect.repeatN(tick, 5)
    expect(cloud.tree()).toEqual(files)
  })
})

describe("S10: a deleted folder stays deleted", () => {
  for (const stray of ["work/deep/.~lock.a#", "work/node_modules/x", "work/a:b"]) {
    scenario(`though ${stray} keeps it here, and goes once that has gone`, function* () {
      const { cloud, local, sync } = yield* synced(
        { "work/deep/a": "1", other: "2" },
        { ignore: ["node_modules"] }
      )
      local.write(stray, "stray")
      cloud.remove("work")

      for (const _ of [1, 2]) yield* sync()
      expect([cloud.tree(), local.tree()]).toEqual([{ other: "2" }, { other: "2", [stray]: "stray" }])

      local.remove(stray.replace("/x", ""))
      expect((yield* sync()).errors).toEqual([])
      expect(local.tree()).toEqual({ other: "2" })
    })
  }

  scenario("until a file is saved in it", function* () {
    const { cloud, local, sync } = yield* synced({ "work/a": "1" })
    local.write("work/.~lock.a#", "lock")
    cloud.remove("work")
    expect(yield* sync()).toMatchObject({ pending: 0, errors: [] })

    local.write("work/a", "saved")
    yield* sync()
    expect(cloud.tree()).toEqual({ "work/a": "saved" })
  })

  scenario("here, though something ignored keeps it at the provider", function* () {
    const { cloud, local, sync } = yield* synced(
      { "work/a": "1", "work/debug.log": "2" },
      { ignore: ["*.log"] }
    )
    local.remove("work")

    for (const _ of [1, 2]) expect(yield* sync()).toMatchObject({ pending: 0, errors: [] })
    expect([local.tree(), cloud.tree()]).toEqual([{}, { "work/debug.log": "2" }])

    fill(cloud, { "work/new": "3" })
    yield* sync()
    expect(local.tree()).toEqual({ "work/new": "3" })
  })
})

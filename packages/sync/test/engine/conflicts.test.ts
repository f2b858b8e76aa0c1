import * as LocalTrash from "@moorings/sync/restricted/LocalTrash"
import * as Sync from "@moorings/sync/Sync"
import { Effect } from "effect"
import * as fs from "node:fs"
import * as os from "node:os"
import { describe, expect, onTestFinished } from "vitest"
import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { engine, engineOn, later } from "./support/layers.ts"
import { fill, undated, world } from "./support/world.ts"

const scenario = scenarios(engine)

function* inConflict() {
  const setting = world()
  setting.cloud.write("docs/plan.txt", "first")
  yield* setting.sync()

  setting.cloud.write("docs/plan.txt", "there")
  setting.local.write("docs/plan.txt", "here")
  expect(yield* setting.sync()).toMatchObject({ conflicts: 1, errors: [] })
  return { ...setting, service: yield* Sync.Sync }
}

describe.each(databases)("on $name", (database) => {
  scenarios(engineOn(database.layer))(
    "a conflict keeps both versions, and is listed while its copy stands",
    function* () {
      const { cloud, id, local, service, sync } = yield* inConflict()
      expect(undated(local.tree())).toEqual({ "docs/plan.txt": "there", "docs/plan (conflict).txt": "here" })
      expect(cloud.tree()).toEqual(local.tree())

      cloud.move("docs", "papers")
      yield* sync()
      const [conflict] = yield* service.conflicts(id)
      expect(conflict.path).toBe("papers/plan.txt")
      expect(yield* service.status(id)).toMatchObject({ conflicts: 1 })

      local.move(conflict.copyPath, "papers/my plan.txt")
      yield* sync()
      expect(yield* service.conflicts(id)).toEqual([])
    }
  )
})

for (const [keep, expected, trashed] of [
  ["local", { "docs/plan.txt": "here" }, 2],
  ["remote", { "docs/plan.txt": "there" }, 1],
  ["both", { "docs/plan.txt": "there", "docs/plan (conflict).txt": "here" }, 0]
] as const) {
  scenario(
    `resolving with "${keep}" keeps the remote file's identity, and puts what loses in the trash`,
    function* () {
      const { cloud, id, pair, service, sync, trash } = yield* inConflict()
      const original = cloud.at("docs/plan.txt").id

      yield* service.resolveConflict(pair(), "docs/plan.txt", keep)
      expect(yield* service.conflicts(id)).toEqual([])
      yield* sync()

      expect([undated(cloud.tree()), cloud.at("docs/plan.txt").id]).toEqual([expected, original])
      expect(yield* LocalTrash.list(trash)).toHaveLength(trashed)
      expect(yield* Effect.flip(service.resolveConflict(pair(), "docs/plan.txt", keep))).toMatchObject({
        _tag: "ConflictNotFound"
      })
    }
  )
}

scenario("the local side still wins if its draft is lost once the original is in the trash", function* () {
  const { cloud, local, pair, service, sync, trash } = yield* inConflict()
  const { replica } = pair()
  const loseDrafts = () => {
    for (const path of Object.keys(local.tree())) if (path.endsWith(".partial")) local.remove(path)
  }
  const hindered: typeof replica = {
    ...replica,
    trash: (path, hash) => Effect.tap(replica.trash(path, hash), loseDrafts)
  }

  yield* service.resolveConflict(pair({ replica: hindered }), "docs/plan.txt", "local")
  expect(yield* sync()).toMatchObject({ errors: [] })

  expect([local.tree(), cloud.tree()]).toEqual([{ "docs/plan.txt": "here" }, { "docs/plan.txt": "here" }])
  expect(yield* LocalTrash.list(trash)).toHaveLength(1)
})

scenario("the same edit on both sides is no conflict", function* () {
  const { cloud, local, sync } = world()
  cloud.write("a", "1")
  yield* sync()

  for (const side of [cloud, local]) side.write("a", "2")
  expect(yield* sync()).toMatchObject({ conflicts: 0, downloaded: 0, uploaded: 0 })
})

scenario("folders moved into each other end as the remote has them", function* () {
  const { cloud, local, sync } = world()
  fill(cloud, { "a/x": "1", "b/y": "2" })
  yield* sync()

  local.move("a", "b/a")
  cloud.move("b", "a/b")
  expect((yield* sync()).errors).toEqual([])
  expect([local.tree(), cloud.tree()]).toEqual(Array(2).fill({ "a/x": "1", "a/b/y": "2" }))
})

describe("R12: the local trash", () => {
  function* deleted(...settings: Parameters<typeof world>) {
    const setting = world(...settings)
    fill(setting.cloud, { "docs/a": "1", "docs/deep/b": "2", other: "3" })
    yield* setting.sync()
    setting.cloud.remove("docs")
    yield* setting.sync()
    return setting
  }

  function* restoresFolder({ cloud, local, sync, trash }: ReturnType<typeof world>) {
    expect(local.tree()).toEqual({ other: "3" })
    expect(yield* LocalTrash.list(trash)).toMatchObject([
      { path: "docs/a", size: 1, root: local.root },
      { path: "docs/deep/b" }
    ])

    expect(yield* LocalTrash.restore(trash, local.at("docs"))).toHaveLength(2)
    yield* sync()
    expect(cloud.tree()).toEqual({ "docs/a": "1", "docs/deep/b": "2", other: "3" })
    expect(yield* LocalTrash.list(trash)).toEqual([])
  }

  scenario("gives back a folder, which then syncs", function* () {
    yield* restoresFolder(yield* deleted())
  })

  const memoryDisk = fs.statSync("/dev/shm", { throwIfNoEntry: false })
  describe.runIf(memoryDisk && memoryDisk.dev !== fs.statSync(os.tmpdir()).dev)(
    "on another file system",
    () => {
      scenario("does the same", function* () {
        const trash = fs.mkdtempSync("/dev/shm/moorings-test-")
        onTestFinished(() => fs.rmSync(trash, { recursive: true }))
        yield* restoresFolder(yield* deleted({}, { trash }))
      })
    }
  )

  scenario("never restores over a file, and keeps each version of a path", function* () {
    const { cloud, local, sync, trash } = yield* deleted()
    cloud.write("docs/a", "newer")
    yield* sync()
    expect((yield* Effect.flip(LocalTrash.restore(trash, "docs/a"))).message).toContain(
      "something else has its name"
    )
    expect(yield* Effect.flip(LocalTrash.restore(trash, "doc"))).toMatchObject({ kind: "not_found" })

    cloud.remove("docs/a")
    yield* sync().pipe(later(1))
    yield* LocalTrash.restore(trash, "docs/a")
    expect(local.tree()["docs/a"]).toBe("newer")
    expect(yield* LocalTrash.list(trash)).toHaveLength(2)
  })

  scenario("keeps files for 30 days", function* () {
    const { sync, trash } = yield* deleted()

    yield* sync().pipe(later(29 * 24 * 60))
    expect(yield* LocalTrash.list(trash)).toHaveLength(2)
    yield* sync().pipe(later(31 * 24 * 60))
    expect(fs.readdirSync(trash)).toEqual([])
  })
})

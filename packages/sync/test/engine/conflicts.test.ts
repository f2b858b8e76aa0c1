import { atTime } from "#test/clocks"
import * as LocalTrash from "@moorings/sync/restricted/LocalTrash"
import * as Sync from "@moorings/sync/Sync"
import { Effect } from "effect"
import * as fs from "node:fs"
import { describe, expect } from "vitest"
import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { engine, engineOn } from "./support/layers.ts"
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
  ["local", { "docs/plan.txt": "here" }, { "docs/plan.txt": 5, "docs/plan (conflict).txt": 4 }],
  ["remote", { "docs/plan.txt": "there" }, { "docs/plan (conflict).txt": 4 }],
  ["both", { "docs/plan.txt": "there", "docs/plan (conflict).txt": "here" }, {}]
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
      const sizes = (yield* LocalTrash.list(trash)).map(({ path, size }) => [path, size])
      expect(undated(Object.fromEntries(sizes))).toEqual(trashed)
      expect(yield* Effect.flip(service.resolveConflict(pair(), "docs/plan.txt", keep))).toMatchObject({
        _tag: "ConflictNotFound"
      })
    }
  )
}

scenario("the local side keeps its permissions when it wins", function* () {
  const { id, local, pair, service } = yield* inConflict()
  const [{ copyPath }] = yield* service.conflicts(id)
  fs.chmodSync(local.at(copyPath), 0o700)

  yield* service.resolveConflict(pair(), "docs/plan.txt", "local")
  expect(fs.statSync(local.at("docs/plan.txt")).mode & 0o777).toBe(0o700)
})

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

scenario("a conflict copy can take a name that the user has freed during the run", function* () {
  const { cloud, local, pair, sync } = world()
  const inOneMinute = atTime(Date.now())
  fill(cloud, { a: "there 1" })
  fill(local, { a: "here 1" })
  yield* inOneMinute(sync())
  const copy = Object.keys(local.tree()).find((name) => name !== "a")!

  fill(cloud, { a: "there 2" })
  fill(local, { a: "here 2" })
  const { replica } = pair()
  const free = yield* Effect.once(Effect.sync(() => local.move(copy, "saved")))
  const meddled: typeof replica = {
    ...replica,
    hash: (...file) => Effect.zipLeft(replica.hash(...file), free)
  }
  yield* inOneMinute(sync({}, { replica: meddled }))
  expect(local.tree()[copy]).toBe("here 2")

  expect(yield* sync()).toMatchObject({ errors: [], pending: 0 })
  expect(Object.values(cloud.tree()).sort()).toEqual(["here 1", "here 2", "there 2"])
  expect(cloud.tree()).toEqual(local.tree())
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

for (const [here, there] of [
  ["cafe\u0301", "caf\u00e9"],
  ["Notes", "notes"]
]) {
  scenario(`S13: different files named ${here} here and ${there} there are a conflict`, function* () {
    const { cloud, local, sync } = world()
    local.write(here, "mine")
    cloud.write(there, "theirs")

    expect(yield* sync()).toMatchObject({ conflicts: 1, errors: [] })
    expect(undated(local.tree())).toEqual({ [there]: "theirs", [`${here} (conflict)`]: "mine" })
    expect(cloud.tree()).toEqual(local.tree())
  })
}

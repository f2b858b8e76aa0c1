import * as Sync from "@moorings/sync/Sync"
import { Effect } from "effect"
import * as fs from "node:fs"
import { describe, expect } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { textsUnder } from "#test/folders"
import { steppedWatch } from "./support/watcher.ts"
import { fill, numbered, synced } from "./support/world.ts"

const scenario = scenarios(engine)

/** `size` files are backed up. Then `edits` of them are edited remotely and one is added, and that is synced. */
function* backedUp(size: number, edits: number) {
  const setting = yield* synced(numbered(size))
  const { cloud, home, local } = setting
  fs.cpSync(local.root, `${home}/backup`, { recursive: true, preserveTimestamps: true })

  for (const name of Object.keys(numbered(edits))) cloud.write(name, `newer ${name}`)
  cloud.write("added", "later")
  yield* setting.sync()

  const restore = ({ wipes = true, preserveTimestamps = true } = {}) => {
    for (const name of wipes ? fs.readdirSync(local.root) : []) local.remove(name)
    fs.cpSync(`${home}/backup`, local.root, { recursive: true, preserveTimestamps })
  }
  return { ...setting, restore, newer: cloud.tree() }
}

describe("S3: a restored backup", () => {
  scenario("is held with its deletions, until the old versions are sent", function* () {
    const { cloud, newer, restore, sync } = yield* backedUp(12, 8)
    restore()

    for (const dryRun of [true, false, false]) {
      expect(yield* sync({ dryRun })).toMatchObject({
        held: 9,
        heldVersions: 8,
        errors: [
          expect.stringMatching(/^8 older versions and 1 deletion held.*--allow-big-delete.*--undo-held/)
        ]
      })
    }
    expect(cloud.tree()).toEqual(newer)

    expect(yield* sync({ allowBigDelete: true })).toMatchObject({
      uploaded: 8,
      deletedRemotely: 1,
      errors: []
    })
    expect(cloud.tree()).toEqual(numbered(12))
  })

  scenario("or the new ones are fetched again, which keeps the old ones in the trash", function* () {
    const { local, newer, restore, sync, trash, writes } = yield* backedUp(12, 8)
    restore()
    fs.chmodSync(local.at("0.txt"), 0o600)

    expect(yield* sync({ undoHeld: true })).toMatchObject({ downloaded: 9, held: 0, errors: [] })
    expect([local.tree(), writes()]).toEqual([newer, []])
    expect(textsUnder(trash)).toEqual(expect.arrayContaining(Object.values(numbered(8))))
    expect(fs.statSync(local.at("0.txt")).mode & 0o777).toBe(0o600)
  })

  scenario("is known by its contents where the copy has new dates", function* () {
    const { restore, sync } = yield* backedUp(12, 8)
    restore({ wipes: false, preserveTimestamps: false })

    expect(yield* sync()).toMatchObject({ held: 8, uploaded: 0 })
  })

  scenario(
    "is known by its dates where it is from before the first sync, however large the drive",
    function* () {
      const { local, sync } = yield* synced(numbered(60))
      for (const name of Object.keys(numbered(10))) {
        local.write(name, "from 2001")
        fs.utimesSync(local.at(name), 1e9, 1e9)
      }
      local.write("59.txt", "an edit")

      expect(yield* sync()).toMatchObject({ held: 10, uploaded: 1 })
    }
  )

  scenario("is held while watching, also when it comes file by file", function* () {
    const { cloud, home, id, local, newer, pair } = yield* backedUp(12, 8)
    const service = yield* Sync.Sync
    const { tick } = yield* steppedWatch(service, pair())

    for (const name of Object.keys(numbered(8))) {
      fs.cpSync(`${home}/backup/${name}`, local.at(name), { preserveTimestamps: true })
      yield* tick
    }
    yield* Effect.repeatN(tick, 5)
    expect([(yield* service.status(id)).held, cloud.tree()]).toEqual([8, newer])
  })

  scenario("at the provider is held too, and undoing it sends the newer versions", function* () {
    const { cloud, local, newer, sync } = yield* backedUp(12, 8)
    for (const [name, content] of Object.entries(numbered(8))) cloud.write(name, content, 1e12)
    cloud.remove("added")

    expect(yield* sync()).toMatchObject({ held: 9, downloaded: 0 })
    expect(yield* sync({ undoHeld: true })).toMatchObject({ uploaded: 9, errors: [] })
    expect([local.tree(), cloud.tree()]).toEqual([newer, newer])
  })

  scenario("of one file is an ordinary edit", function* () {
    const { cloud, restore, sync } = yield* backedUp(12, 1)
    restore({ wipes: false })

    expect(yield* sync()).toMatchObject({ uploaded: 1, held: 0, errors: [] })
    expect(cloud.tree()["0.txt"]).toBe("file 0")
  })
})

scenario("R11: edits are not held, however many, and even after a clock that is ahead", function* () {
  const { cloud, local, sync } = yield* synced({})
  for (const name of Object.keys(numbered(20))) cloud.write(name, "theirs", Date.now() + 3_600_000)
  yield* sync()

  fill(local, numbered(20))
  expect(yield* sync()).toMatchObject({ uploaded: 20, errors: [] })
})

scenario(
  "R11: undoing held deletions brings the files back, and undoes nothing where nothing is held",
  function* () {
    const { cloud, local, sync } = yield* synced(numbered(12, "all/"))
    local.remove("all")
    expect(yield* sync({ undoHeld: true, direction: "download" })).toMatchObject({
      downloaded: 12,
      errors: []
    })

    local.remove("all/0.txt")
    expect(yield* sync({ undoHeld: true })).toMatchObject({ deletedRemotely: 1 })
    expect(local.tree()).toEqual(cloud.tree())
  }
)

import { later } from "#test/clocks"
import { query } from "#test/databases"
import * as LocalTrash from "@moorings/sync/restricted/LocalTrash"
import { describe, expect } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { refusal } from "./support/MemoryCloud.ts"
import { fill, numbered, undated, world } from "./support/world.ts"

const scenario = scenarios(engine)
const photos = numbered(12, "trip/")
const under = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]))

function* withShortcut(...settings: Parameters<typeof world>) {
  const setting = world(...settings)
  const { cloud } = setting
  fill(cloud, under("@owner/photos", photos))
  cloud.shortcut("deep/Jane", "@owner/photos")
  yield* setting.sync()

  const revoke = () => {
    cloud.before = (_, id) => (id.startsWith("owner!") ? refusal("forbidden") : undefined)
  }
  return { ...setting, revoke, owners: () => cloud.tree("@owner/photos") }
}

scenario(
  "a shortcut appears where it was put, has its own cursor, and writes go to the source drive",
  function* () {
    const { cloud, local, owners, sync } = yield* withShortcut()
    expect(local.tree()).toEqual(under("deep/Jane", photos))

    local.write("deep/Jane/mine", "1")
    yield* sync()
    expect(owners()).toEqual({ ...photos, mine: "1" })

    yield* sync()
    expect(cloud.requests).toEqual(["observe", "observe"])

    expect(
      yield* query("SELECT drive_id, scope_id, scope_drive FROM moorings_delta_tokens ORDER BY scope_id")
    ).toEqual([
      { drive_id: "me", scope_id: "", scope_drive: "me" },
      { drive_id: "me", scope_id: cloud.folder("@owner/photos"), scope_drive: "owner" }
    ])
  }
)

scenario("moving a shortcut on either side moves the link and transfers nothing", function* () {
  const { cloud, local, owners, sync } = yield* withShortcut()

  cloud.move("deep/Jane", "Hers")
  expect(yield* sync()).toMatchObject({ moved: 1, downloaded: 0 })
  local.move("Hers", "deep/Photos")
  expect(yield* sync()).toMatchObject({ moved: 1, uploaded: 0 })

  expect([cloud.at("deep/Photos").kind, owners()]).toEqual(["shortcut", photos])
})

describe("R12: the owner's files stay", () => {
  scenario("when the shortcut's folder, or one around it, is deleted", function* () {
    const { cloud, local, owners, sync } = yield* withShortcut()
    local.remove("deep")

    expect(yield* sync()).toMatchObject({ deletedRemotely: 2, pending: 0, errors: [] })
    expect([cloud.tree(), local.tree(), owners()]).toEqual([{}, {}, photos])
  })

  scenario("when an empty folder takes its place", function* () {
    const { local, owners, sync } = yield* withShortcut()
    local.remove("deep/Jane")
    local.folder("deep/Jane")

    expect(yield* sync({ allowBigDelete: true })).toMatchObject({ deletedRemotely: 0, downloaded: 12 })
    expect(owners()).toEqual(photos)
  })
})

scenario("R11 counts each shortcut by itself", function* () {
  const { cloud, local, sync } = yield* withShortcut()
  fill(cloud, numbered(40))
  yield* sync()

  local.remove("deep/Jane/trip")
  local.remove("0.txt")
  expect(yield* sync()).toMatchObject({ held: 13, deletedRemotely: 1 })
})

scenario(
  "a removed shortcut's copies go to the trash, and unsent edits stay out of the user's drive until moved",
  function* () {
    const { cloud, local, sync, trash } = yield* withShortcut()
    local.write("deep/Jane/trip/0.txt", "unsent")
    cloud.remove("deep/Jane")

    for (const _ of [1, 2]) {
      expect(yield* sync()).toMatchObject({
        held: 0,
        uploaded: 0,
        errors: [],
        warnings: [expect.stringContaining('"deep/Jane"')]
      })
    }
    expect(local.tree()).toEqual({ "deep/Jane/trip/0.txt": "unsent" })
    expect(yield* LocalTrash.list(trash)).toHaveLength(11)

    local.move("deep/Jane", "deep/Mine")
    yield* sync()
    expect(cloud.tree()).toEqual({ "deep/Mine/trip/0.txt": "unsent" })
  }
)

scenario("a shortcut that drops out of a listing is not gone (M31)", function* () {
  const { cloud, local, sync } = yield* withShortcut()
  cloud.hidden.add(cloud.at("deep/Jane").id)
  cloud.relist = "deleted"

  yield* sync()
  expect(local.tree()).toEqual(under("deep/Jane", photos))
})

scenario(
  "a revoked share is believed after two refusals ten minutes apart, and comes back with access",
  function* () {
    const { cloud, local, revoke, sync } = yield* withShortcut()
    revoke()
    cloud.write("own", "1")

    for (const minutes of [0, 9]) {
      expect(yield* sync().pipe(later(`${minutes} minutes`))).toMatchObject({
        deletedLocally: 0,
        errors: [expect.stringContaining("no longer be shared")]
      })
    }
    expect(yield* sync().pipe(later("11 minutes"))).toMatchObject({ held: 0, errors: [] })
    expect(local.tree()).toEqual({ own: "1", "deep/": "" })
    expect(cloud.at("deep/Jane").kind).toBe("shortcut")

    cloud.before = () => undefined
    expect(yield* sync().pipe(later("12 minutes"))).toMatchObject({ downloaded: 12 })
  }
)

scenario("neither an outage nor refusals with a success between them prove a revocation", function* () {
  const { cloud, local, revoke, sync } = yield* withShortcut()
  const outage = () =>
    (cloud.before = (_, id) => (id.startsWith("owner!") ? refusal("unavailable") : undefined))
  const mend = () => (cloud.before = () => undefined)

  for (const [index, weather] of [outage, outage, revoke, mend, revoke].entries()) {
    weather()
    yield* sync().pipe(later(`${index * 20} minutes`))
  }
  expect(local.tree()).toEqual(under("deep/Jane", photos))
})

scenario(
  'on_share_revoked = "keep" keeps all, uploads none, and needs no transfer if access returns',
  function* () {
    const { cloud, local, revoke, sync, writes } = yield* withShortcut({ onShareRevoked: "keep" })
    revoke()
    for (const minutes of [0, 11, 12]) {
      yield* sync().pipe(later(`${minutes} minutes`))
      expect([local.tree(), writes()]).toEqual([under("deep/Jane", photos), []])
    }

    cloud.before = () => undefined
    expect(yield* sync().pipe(later("13 minutes"))).toMatchObject({
      downloaded: 0,
      uploaded: 0,
      conflicts: 0,
      warnings: []
    })
  }
)

scenario("a pair that is itself a share follows the same proof", function* () {
  const { cloud, local, sync } = world({ remotePath: "@owner/photos", isShare: true })
  fill(cloud, under("@owner/photos", photos))
  yield* sync()
  cloud.remove("@owner/photos")
  local.write("unsent", "1")

  expect(yield* sync()).toMatchObject({
    deletedLocally: 0,
    errors: [expect.stringContaining("no longer be shared")]
  })
  expect((yield* sync().pipe(later("11 minutes"))).errors).toEqual([
    '"Work" is no longer shared with you. Remove the drive.'
  ])
  expect(local.tree()).toEqual({ unsent: "1" })
})

scenario("a move across the edge is copied before it is deleted, and is not held", function* () {
  const { cloud, local, owners, sync } = yield* withShortcut()
  local.move("deep/Jane/trip", "trip")

  cloud.before = (method) => (method === "upload" ? refusal("full") : undefined)
  yield* sync()
  expect(owners()).toEqual(photos)

  cloud.before = () => undefined
  expect(yield* sync()).toMatchObject({ uploaded: 12, held: 0, errors: [] })
  expect([cloud.tree("trip"), owners()]).toEqual([numbered(12), {}])
})

scenario("two shortcuts to one target both follow it", function* () {
  const { cloud, local, sync } = yield* withShortcut()
  cloud.shortcut("Again", "@owner/photos")
  yield* sync()

  local.write("Again/trip/0.txt", "edited")
  yield* sync()
  expect(local.tree("deep/Jane/")["deep/Jane/trip/0.txt"]).toBe("edited")
})

scenario("shortcuts that lead in a circle are not followed", function* () {
  const { cloud, local, sync } = yield* withShortcut()
  cloud.shortcut("@owner/photos/back", "deep")
  cloud.shortcut("deep/up", "deep")

  expect(yield* sync()).toMatchObject({ errors: [], warnings: [expect.any(String), expect.any(String)] })
  expect(local.tree()).toEqual(under("deep/Jane", photos))
})

scenario("a new shortcut does not take in a local folder of the same name", function* () {
  const { cloud, local, sync } = yield* withShortcut()
  cloud.shortcut("Taxes", "@owner/taxes")
  local.write("Taxes/private", "1")

  yield* sync()
  expect(cloud.tree("@owner/taxes")).toEqual({})
  expect(undated(cloud.tree())["Taxes (conflict)/private"]).toBe("1")
})

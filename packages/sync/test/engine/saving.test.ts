import * as Sync from "@moorings/sync/Sync"
import { Effect } from "effect"
import { describe, expect } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { steppedWatch } from "./support/watcher.ts"
import { fill, numbered, synced, undated } from "./support/world.ts"

const scenario = scenarios(engine)

type Side = {
  write: (path: string, content: string) => unknown
  move: (from: string, to: string) => unknown
  remove: (path: string) => unknown
}

/** Each puts `content` in the place of `plan`, step by step. */
const saves: Record<string, (side: Side, content: string) => Array<() => unknown>> = {
  "temp and rename": (side, content) => [
    () => side.write("lu48.tmp", content),
    () => side.move("lu48.tmp", "plan")
  ],
  "sed -i.bak": (side, content) => [
    () => side.write("sedX", content),
    () => side.move("plan", "plan.bak"),
    () => side.move("sedX", "plan")
  ],
  "rename into a folder, and write": (side, content) => [
    () => side.move("plan", "old/1"),
    () => side.write("plan", content)
  ],
  "rename away, write, and remove": (side, content) => [
    () => side.move("plan", "~WRL0001"),
    () => side.write("plan", content),
    () => side.remove("~WRL0001")
  ],
  "delete and write": (side, content) => [() => side.remove("plan"), () => side.write("plan", content)]
}

describe.each(Object.entries(saves))("a save by %s", (_, save) => {
  scenario("S1: keeps the document's id and name, and is a conflict with a colleague's edit", function* () {
    const { cloud, local, sync } = yield* synced({ plan: "first" })
    const { id } = cloud.at("plan")
    cloud.write("plan", "theirs")

    for (const step of save(local, "mine")) step()
    expect(yield* sync()).toMatchObject({ conflicts: 1, moved: 0, errors: [] })
    expect(undated(cloud.tree())).toMatchObject({ plan: "theirs", "plan (conflict)": "mine" })

    for (const step of save(local, "mine again")) step()
    expect(yield* sync()).toMatchObject({ conflicts: 0, moved: 0, errors: [] })
    expect([cloud.at("plan").id, cloud.tree().plan, cloud.tree()]).toEqual([id, "mine again", local.tree()])
  })

  for (const ignore of [[], ["*.bak", "old/", "~*"]]) {
    scenario(
      `S2: is one edit while watched, with a run in every pause, ignoring [${ignore.join()}]`,
      function* () {
        const { cloud, local, pair } = yield* synced({ plan: "first", ...numbered(3) }, { ignore })
        const { id } = cloud.at("plan")
        const { tick } = yield* steppedWatch(yield* Sync.Sync, pair())

        for (const step of save(local, "mine")) yield* Effect.zipRight(Effect.sync(step), tick)
        yield* Effect.repeatN(tick, 5)

        expect([cloud.at("plan").id, cloud.tree().plan]).toEqual([id, "mine"])
        expect(Object.keys(cloud.tree()).filter((name) => /tmp|sed|WRL|conflict/.test(name))).toEqual([])
      }
    )
  }

  scenario("S1: at the provider, does not carry an unsent edit off into the backup", function* () {
    const { cloud, local, sync } = yield* synced({ plan: "first" })
    const move = (from: string, to: string) => (cloud.at(to) && cloud.remove(to), cloud.move(from, to))
    local.write("plan", "mine")
    for (const step of save(
      { write: cloud.write.bind(cloud), remove: cloud.remove.bind(cloud), move },
      "theirs"
    ))
      step()

    expect(yield* sync()).toMatchObject({ conflicts: 1, errors: [] })
    expect(undated(cloud.tree())).toMatchObject({ plan: "theirs", "plan (conflict)": "mine" })
    expect(local.tree()).toEqual(cloud.tree())
  })
})

scenario("S2: a temporary file that an earlier run uploaded becomes an edit of the document", function* () {
  const { cloud, local, sync } = yield* synced({ plan: "first" })
  const { id } = cloud.at("plan")
  local.write("lu48.tmp", "second")
  yield* sync()

  local.move("lu48.tmp", "plan")
  yield* sync()
  expect([cloud.at("plan").id, cloud.tree()]).toEqual([id, { plan: "second" }])
})

scenario("S1: a run that falls between a program's delete and its write deletes nothing", function* () {
  const { cloud, local, pair, sync } = yield* synced({ plan: "first" })
  const { id } = cloud.at("plan")
  const { replica } = pair()
  local.remove("plan")

  const list: typeof replica.list = (path) =>
    Effect.tap(replica.list(path), () => local.tree().plan ?? local.write("plan", "second"))
  expect(yield* sync({}, { replica: { ...replica, list } })).toMatchObject({ deletedRemotely: 0, errors: [] })
  expect([cloud.at("plan").id, cloud.tree()]).toEqual([id, { plan: "second" }])
})

describe("S1: a folder that is set aside and made anew", () => {
  const site = { "site/index": "1", "site/deep/page": "2" }

  scenario("keeps its id and those of its files, so that a colleague's edit stays in it", function* () {
    const { cloud, local, sync } = yield* synced(site)
    const ids = () => ["site", "site/index", "site/deep/page"].map((path) => cloud.at(path).id)
    const before = ids()
    cloud.write("site/deep/page", "theirs")

    local.move("site", "site.old")
    fill(local, { ...site, "site/index": "mine" })
    expect((yield* sync()).errors).toEqual([])
    local.remove("site.old")
    yield* sync()

    expect([ids(), cloud.tree()]).toEqual([before, { "site/index": "mine", "site/deep/page": "theirs" }])
  })

  scenario("at the provider leaves an unsent edit where it was made", function* () {
    const { cloud, local, sync } = yield* synced(site)
    local.write("site/deep/page", "mine")
    cloud.move("site", "site.old")
    fill(cloud, site)
    expect((yield* sync()).errors).toEqual([])

    cloud.remove("site.old")
    yield* sync()
    expect(cloud.tree()).toEqual({ "site/index": "1", "site/deep/page": "mine" })
  })

  scenario("with other contents is a rename and a new folder", function* () {
    const { local, sync } = yield* synced(numbered(8, "inbox/"))
    local.move("inbox", "2025")
    local.write("inbox/new", "n")

    expect(yield* sync()).toMatchObject({ moved: 1, uploaded: 1, errors: [] })
  })
})

scenario("a rename at the provider, with a new file in its place, is still a move", function* () {
  const { cloud, sync } = yield* synced({ log: "old" })
  cloud.move("log", "log.1")
  cloud.write("log", "new")

  expect(yield* sync()).toMatchObject({ moved: 1, downloaded: 1, errors: [] })
})

describe("S5: while watching", () => {
  scenario("swap files are not uploaded", function* () {
    const { cloud, local, sync } = yield* synced({ "a.md": "1" })
    fill(local, { ".a.md.swp": "s", ".a.md.swo": "s", ".#a.md": "s", ".a.md.kate-swp": "s", "game.swf": "2" })
    yield* sync()

    expect(cloud.tree()).toEqual({ "a.md": "1", "game.swf": "2" })
  })

  for (const where of ["local", "cloud"] as const) {
    scenario(`what comes and goes on the ${where} side is no mass deletion`, function* () {
      const setting = yield* synced(numbered(5))
      const service = yield* Sync.Sync
      const { tick } = yield* steppedWatch(service, setting.pair())

      for (let round = 0; round < 8; round++) {
        setting[where].write("scratch", `${round}`)
        yield* tick
        expect(setting.cloud.tree()).toEqual(setting.local.tree())
        setting[where].remove("scratch")
        yield* Effect.repeatN(tick, 5)
      }

      expect(yield* service.status(setting.id)).toMatchObject({ held: 0, errors: [] })
      expect([setting.cloud.tree(), setting.local.tree()]).toEqual([numbered(5), numbered(5)])
    })
  }

  scenario("deleting what has just been downloaded still is one", function* () {
    const { cloud, id, local, pair } = yield* synced({ a: "1" })
    const service = yield* Sync.Sync
    const { tick } = yield* steppedWatch(service, pair())
    fill(cloud, numbered(12, "new/"))
    yield* tick

    local.remove("new")
    yield* Effect.repeatN(tick, 5)
    expect(yield* service.status(id)).toMatchObject({ held: 13 })
  })
})

scenario(
  "a temporary file that was uploaded goes, though its content is now an ignored backup",
  function* () {
    const { cloud, local, pair, sync } = yield* synced(
      { plan: "first", ...numbered(3) },
      { ignore: ["*.bak"] }
    )
    const { tick, stop } = yield* steppedWatch(yield* Sync.Sync, pair())

    local.write("draft", "second")
    yield* tick
    expect(cloud.tree().draft).toBe("second")
    local.move("draft", "plan")
    yield* Effect.zipRight(tick, stop)

    local.move("plan", "plan.bak")
    local.write("plan", "third")
    yield* sync()
    expect(cloud.tree()).toEqual({ plan: "third", ...numbered(3) })
  }
)

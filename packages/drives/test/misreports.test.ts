import { skippingClock } from "#test/clocks"
import { promised } from "#test/effects"
import { microsoftUser } from "#test/graph"
import { scenarios } from "#test/scenarios"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import * as fs from "node:fs"
import { expect } from "vitest"
import { world } from "./setup.ts"

const scenario = scenarios(TestMoorings.layer())
const ana = "ana@example.com"
const idle = { downloaded: 0, uploaded: 0, deletedLocally: 0, deletedRemotely: 0, conflicts: 0, errors: [] }

for (const [M74, suffix, downloads] of [
  ["size", "", 1],
  ["zero", "", 1],
  ["both", " (protected)", 2]
] as const) {
  scenario(`M74: a file whose listing is wrong (${M74}) is kept, and follows its edits`, function* () {
    const { drives, simulator, accounts, userHome } = yield* world({ email: ana, kind: "business" })
    const { place } = yield* drives.add({ drive: `business:${ana}` })
    yield* promised(simulator.setSwitches({ M74 }))

    for (const text of ["one", "two"]) {
      yield* promised(accounts[0].put("a.txt", text))
      yield* promised(simulator.clearRequests())
      const warnings = M74 === "both" ? [expect.stringContaining('"a.txt"')] : []

      expect(yield* drives.sync()).toMatchObject([{ ...idle, downloaded: 1, warnings }])
      expect(yield* drives.sync()).toMatchObject([idle])
      expect(fs.readFileSync(`${place.path}/a.txt`, "utf8")).toBe(text + suffix)
      const requests = yield* promised(simulator.requests())
      expect(requests.filter(({ path }) => path.startsWith("/download/"))).toHaveLength(downloads)
    }

    yield* drives.get({ source: "a.txt", destination: userHome })
    expect(fs.readFileSync(`${userHome}/a.txt`, "utf8")).toBe(`two${suffix}`)
  })
}

scenario("M74: get keeps nothing when two downloads differ", function* () {
  const { drives, simulator, accounts, userHome } = yield* world({ email: ana, kind: "business" })
  yield* promised(accounts[0].put("a.txt", "right"))
  yield* promised(simulator.addFault({ path: "/download/", status: 200, body: "wrong", times: 1 }))

  const failure = yield* Effect.flip(drives.get({ source: "a.txt", destination: userHome }))
  expect(failure.message).toContain("not what the drive lists")
  expect(fs.readdirSync(userHome)).toEqual([])
})

const withShortcut = (switches = {}) =>
  Effect.gen(function* () {
    const given = yield* world({ email: ana })
    const [own] = given.accounts
    yield* promised(given.simulator.setSwitches(switches))
    const jane = yield* promised(microsoftUser(given.simulator, "jane@example.com"))
    yield* promised(jane.put("Photos/cat.jpg", "meow"))
    yield* promised(jane.share("Photos", ana))
    yield* promised(own.put("Docs/a.txt", "a"))
    yield* promised(own.put("Docs/b.txt", "b"))
    yield* promised(own.shortcut("", "Jane", yield* promised(jane.item("Photos"))))

    const { place } = yield* given.drives.add({ drive: `personal:${ana}` })
    expect(yield* given.drives.sync()).toMatchObject([{ downloaded: 3, errors: [] }])
    return { ...given, own, jane, dir: place.path }
  })

scenario("M72: a share keeps its files however long the service is read-only", function* () {
  const { drives, simulator, jane, dir } = yield* withShortcut()
  const body = { error: { code: "accessDenied", innerError: { code: "serviceReadOnly" } } }
  yield* promised(simulator.addFault({ path: jane.driveId, status: 403, body }))
  const { clock, skip } = skippingClock((millis) => millis > 2500)

  for (let run = 0; run < 2; run++) {
    expect(yield* Effect.withClock(drives.sync(), clock)).toMatchObject([{ deletedLocally: 0 }])
    skip(11 * 60_000)
  }
  expect(fs.readFileSync(`${dir}/Jane/cat.jpg`, "utf8")).toBe("meow")
})

for (const M76 of ["lettered", "numbered"] as const) {
  scenario(`M76: ${M76} ids that were stored with a zero work where Graph takes none`, function* () {
    // Numbered ids are stored under the usual spelling first, as an earlier run would have left them.
    const { drives, simulator, own, jane, dir } = yield* withShortcut(M76 === "lettered" ? { M76 } : {})
    yield* promised(simulator.setSwitches({ M76 }))
    yield* promised(simulator.clearRequests())

    fs.renameSync(`${dir}/Docs/a.txt`, `${dir}/moved.txt`)
    fs.writeFileSync(`${dir}/Docs/b.txt`, "edited")
    fs.writeFileSync(`${dir}/Jane/dog.jpg`, "woof")
    expect(yield* drives.sync()).toMatchObject([{ ...idle, uploaded: 2, moved: 1 }])

    yield* promised(simulator.expire({ email: ana, what: "cursors" }))
    expect(yield* drives.sync()).toMatchObject([idle])
    expect(yield* promised(own.paths())).toEqual(["Docs/b.txt", "Jane", "moved.txt"])
    expect(yield* promised(jane.paths())).toEqual(["Photos/cat.jpg", "Photos/dog.jpg"])

    const padded = (yield* promised(simulator.requests())).filter(({ path }) => /items\/0\w+!s/.test(path))
    expect(padded).toEqual([])
  })
}

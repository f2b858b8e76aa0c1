import { databases } from "#test/databases"
import { promised } from "#test/effects"
import { temporaryFolder } from "#test/folders"
import { microsoftUser } from "#test/graph"
import { scenarios } from "#test/scenarios"
import { eventuallyEffect } from "#test/waiting"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { StorageDrives } from "@moorings/storage/StorageDrives"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import * as fs from "node:fs"
import { describe, expect } from "vitest"
import { world } from "./setup.ts"

const [ana, bob] = ["ana@example.com", "bob@example.com"]
const textOf = (file: string) => fs.readFileSync(file, "utf8")

describe.each(databases)("on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  scenario("R3: an account that fails hides no other's drives and stops no other's sync", function* () {
    const { drives, simulator } = yield* world(
      { email: ana, files: 2 },
      { email: bob, kind: "business", files: 3 }
    )
    for (const drive of [ana, bob]) yield* drives.add({ drive })
    yield* promised(simulator.revoke({ email: ana }))

    expect(yield* drives.sync()).toMatchObject([
      {
        displayName: ana,
        failure: { _tag: "MicrosoftAuthenticationError" },
        errors: [expect.stringContaining("Relink")]
      },
      { displayName: bob, downloaded: 3, errors: [] }
    ])
    expect(yield* drives.available()).toMatchObject({
      drives: [{ displayName: bob }],
      errors: [expect.stringContaining(ana)]
    })
    expect(yield* drives.status()).toMatchObject([{ state: "needs_relink" }, { state: "ready", files: 3 }])
  })

  scenario("removing a drive leaves its files and drops its state, also from a state_dir", function* () {
    const { drives, config, accounts, userHome } = yield* world({ email: ana })
    yield* promised(accounts[0].put("a.txt", "a"))
    yield* promised(accounts[0].put("b.txt", "b"))

    for (const extra of ["", 'state_dir = "~/state"\n']) {
      const { place } = yield* drives.add({ drive: ana })
      config.write(config.read() + extra)
      yield* drives.sync()
      expect(yield* drives.status()).toMatchObject([{ files: 2 }])
      expect(fs.existsSync(`${userHome}/state`)).toBe(extra !== "")

      yield* drives.remove({ drive: ana })
      expect(fs.readdirSync(place.path)).toEqual(["a.txt", "b.txt"])

      // With the old state this would be a deletion to send.
      fs.rmSync(`${place.path}/a.txt`)
    }

    expect(fs.readdirSync(`${userHome}/state`)).toEqual([])
    yield* drives.add({ drive: ana })
    expect(yield* drives.sync()).toMatchObject([{ downloaded: 1, uploaded: 0, deletedRemotely: 0 }])
  })

  scenario(
    "a pair that syncs into storage lives in the database, beside a local pair of the same drive",
    function* () {
      const { given, config, drives } = yield* world({ email: ana, files: 2 })
      const team = { organizationId: given.organization.id, name: "Team" }
      yield* Actor.asUser(given.owner.id)((yield* StorageDrives).create(team))

      yield* drives.add({ drive: ana })
      yield* drives.add({ drive: ana, destination: { into: "Team:/Imports" } })

      expect(yield* drives.sync({ place: "Storage", account: ana })).toMatchObject([
        { displayName: `${ana} (personal)`, downloaded: 2 }
      ])
      expect(yield* drives.sync()).toMatchObject([{ downloaded: 2 }, { downloaded: 0 }])
      expect(config.read()).not.toContain("Imports")

      yield* drives.remove({ drive: "(personal)" })
      expect(yield* drives.configured()).toMatchObject([{ place: { _tag: "Local" } }])
    }
  )
})

const scenario = scenarios(TestMoorings.layer())

scenario("a drive that is paused or disconnected is left out, unless it is asked for", function* () {
  const { drives, config, accounts, simulator } = yield* world(
    { email: ana, files: 1 },
    { email: bob, files: 1 }
  )
  for (const drive of [ana, bob]) yield* drives.add({ drive })
  config.write(`${config.read()}enabled = false\n`)
  yield* Actor.asHost((yield* Connections).remove(accounts[0].selection))
  yield* promised(simulator.clearRequests())

  expect(yield* drives.sync()).toEqual([])
  expect(yield* drives.sync({ account: ana })).toMatchObject([{ failure: { _tag: "ConnectionNotActive" } }])
  expect(yield* promised(simulator.requests())).toEqual([])
  expect(yield* drives.sync({ drives: [bob] })).toMatchObject([{ downloaded: 1 }])
})

scenario("watching follows config.toml, outlasts a mistake in it, and keeps a second sync out", function* () {
  const { drives, config, accounts, userHome } = yield* world({ email: ana }, { email: bob })
  const notices: Array<string> = []
  const tableFor = (email: string) =>
    `["personal:${email}"]\nsync_dir = "~/${email}"\npoll_interval = "100ms"\n`
  yield* promised(accounts[0].put("a.txt", "a"))
  yield* promised(accounts[1].put("b.txt", "b"))

  config.write(tableFor(ana))
  yield* Effect.forkScoped(
    drives.watch({ onNotice: (notice: string) => Effect.sync(() => notices.push(notice)) })
  )
  yield* eventuallyEffect(() => expect(textOf(`${userHome}/${ana}/a.txt`)).toBe("a"))

  expect(yield* drives.status()).toMatchObject([{ running: true }])
  expect(yield* drives.sync()).toMatchObject([{ failure: { _tag: "LeaseHeld" } }])
  expect(yield* Effect.flip(drives.watch())).toMatchObject({ _tag: "LeaseHeld" })

  const good = config.read()
  config.write(`${good}colour = "red"\n`)
  yield* eventuallyEffect(() => expect(notices).toEqual([expect.stringContaining('unknown key "colour"')]))
  yield* promised(accounts[0].put("later.txt", "later"))
  yield* eventuallyEffect(() => expect(textOf(`${userHome}/${ana}/later.txt`)).toBe("later"))

  config.write(good + tableFor(bob))
  yield* eventuallyEffect(() => expect(textOf(`${userHome}/${bob}/b.txt`)).toBe("b"))

  yield* drives.remove({ drive: ana })
  yield* eventuallyEffect(() =>
    expect(notices.slice(1)).toEqual([`Now also watching "${bob}".`, `No longer watching "${ana}".`])
  )
})

describe("get", () => {
  scenario("saves a file by its path, also through a shortcut, and overwrites only when asked", function* () {
    const { drives, accounts, simulator } = yield* world({ email: ana })
    const destination = temporaryFolder()
    const jane = yield* promised(microsoftUser(simulator, "jane@example.com"))
    yield* promised(jane.put("Photos/cat.jpg", "meow"))
    yield* promised(jane.share("Photos", ana))
    yield* promised(accounts[0].shortcut("", "Jane", yield* promised(jane.item("Photos"))))

    expect(yield* drives.get({ source: `${ana}:/jane/CAT.jpg`, destination })).toEqual({
      path: `${destination}/cat.jpg`,
      size: 4
    })
    yield* promised(jane.put("Photos/cat.jpg", "purr"))

    const again = { source: "cat.jpg", drive: "Jane's", destination }
    expect((yield* Effect.flip(drives.get(again))).message).toContain("already exists")
    expect(textOf(`${destination}/cat.jpg`)).toBe("meow")
    yield* drives.get({ ...again, overwrite: true })
    expect(textOf(`${destination}/cat.jpg`)).toBe("purr")

    expect((yield* Effect.flip(drives.get({ ...again, source: "dog.jpg" }))).message).toBe(
      'The drive has no file "dog.jpg".'
    )
    expect((yield* Effect.flip(drives.get({ ...again, drive: ana, source: "Jane" }))).message).toContain(
      "is a folder"
    )
  })

  scenario(
    "R9, R13: keeps nothing of a damaged download, and lets no remote name choose a path",
    function* () {
      const { drives, accounts, simulator } = yield* world({ email: ana })
      const destination = temporaryFolder()
      const item = yield* promised(accounts[0].put("a.txt", "right"))

      yield* promised(simulator.addFault({ path: "/download/", status: 200, body: "wrong", times: 1 }))
      expect((yield* Effect.flip(drives.get({ source: "a.txt", destination }))).message).toContain(
        "not what the drive lists"
      )

      yield* promised(
        simulator.addFault({ path: "/shares/", status: 200, body: { ...item, name: "../escaped.txt" } })
      )
      expect(
        (yield* Effect.flip(drives.get({ source: "https://1drv.ms/u/s!A", destination }))).message
      ).toContain("name cannot be used")
      expect(fs.readdirSync(destination)).toEqual([])
    }
  )
})

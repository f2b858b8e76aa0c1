import { databases } from "#test/databases"
import { outcome, wait } from "#test/effects"
import { driveUser } from "#test/googleDrive"
import { graphAs } from "#test/graph"
import { scenarios } from "#test/scenarios"
import { untilEffect } from "#test/waiting"
import { Actor } from "@moorings/domain/Actor"
import { Drives } from "@moorings/runtime/Drives"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { describe, expect } from "vitest"
import { team } from "./setup.ts"

const email = "ana@example.com"

/** Ana is a member, and her drive syncs with Team:/In. */
const synced = (provider: "microsoft" | "google", quota?: number) =>
  Effect.gen(function* () {
    const world = yield* team(quota)
    const { organizationId } = world
    const user = yield* Given.member(world.given, { email })
    const account = yield* Given.connectedAccount(world.given, { provider, email, user })
    const jobs = yield* Drives

    const drive = `${provider === "google" ? "gdrive" : "personal"}:${email}`
    const add = (into: string) =>
      jobs.add({ organizationId, drive, destination: { into }, settings: { pollIntervalMillis: 3_600_000 } })
    const sync = Effect.map(world.asOwner(jobs.sync({ organizationId })), ([run]) => run!)
    const simulator = yield* TestMoorings.Providers

    return {
      ...world,
      ...account,
      jobs,
      user,
      add,
      sync,
      simulator,
      graph: graphAs(simulator, account.providerToken)
    }
  }).pipe(Effect.tap(({ add, user }) => Actor.asUser(user.id)(add("Team:/In"))))

describe.each(databases)("syncing on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  scenario("OneDrive and a folder exchange new files, edits, moves and deletions", function* () {
    const { graph, sync, files, scope, account, put, get, paths } = yield* synced("microsoft")
    const item = yield* wait(() => graph.put("docs/a", "a"))
    for (const path of ["docs/b", "docs/c", "old/deep/d", "old/e"]) yield* wait(() => graph.put(path, path))
    yield* put("/In/mine", "mine")
    yield* put("/outside", "private")

    expect(yield* sync).toMatchObject({ downloaded: 5, uploaded: 1, errors: [] })
    expect(yield* files.stat(scope, "/In/docs/a")).toMatchObject({
      changedBy: { kind: "sync_job" },
      origin: { providerAccountId: account.id, remoteId: item.id }
    })

    yield* put("/In/docs/a", "edited here")
    yield* files.move(scope, "/In/docs/b", "/In/b")
    yield* files.move(scope, "/In/docs/c", "/c")
    yield* wait(() => graph.put("mine", "edited there"))
    yield* wait(() => graph.remove("old"))

    expect(yield* sync).toMatchObject({ downloaded: 1, uploaded: 1, moved: 1, errors: [] })
    expect(yield* wait(() => graph.paths())).toEqual(["b", "docs/a", "mine"])
    expect([yield* wait(() => graph.text("docs/a")), yield* get("/In/mine")]).toEqual([
      "edited here",
      "edited there"
    ])
    expect(yield* sync).toMatchObject({ downloaded: 0, uploaded: 0, moved: 0, errors: [] })

    const { items } = yield* files.listTrash(scope)
    expect(items.map(({ path }) => path)).toEqual(["/In/old"])
    yield* files.restore(scope, items[0]!.id)
    expect(yield* paths(scope, "/In/old")).toEqual(["/In/old/deep/", "/In/old/deep/d", "/In/old/e"])
    expect(yield* sync).toMatchObject({ uploaded: 2, errors: [] })
  })

  scenario("Google Drive and a folder sync both ways, and R10: a conflict keeps both", function* () {
    const { simulator, providerToken, sync, files, scope, put, get, paths } = yield* synced("google")
    const google = driveUser(simulator.url, providerToken)
    const id = yield* google.file("a.txt", "first")
    yield* put("/In/b.txt", "b")

    expect(yield* sync).toMatchObject({ downloaded: 1, uploaded: 1, errors: [] })
    expect([yield* google.names(), (yield* files.stat(scope, "/In/a.txt")).origin?.remoteId]).toEqual([
      ["a.txt", "b.txt"],
      id
    ])

    yield* google.write(id, "theirs")
    yield* put("/In/a.txt", "ours")
    expect(yield* sync).toMatchObject({ conflicts: 1 })
    expect(
      (yield* Effect.forEach(yield* paths(scope, "/In"), (path) => get(path))).toSorted((a, b) =>
        a.localeCompare(b)
      )
    ).toEqual(["b", "ours", "theirs"])
    expect(yield* google.names()).toHaveLength(3)
  })
})

const scenario = scenarios(TestMoorings.layer())

scenario(
  "R8: a full drive, a trashed folder or a lost right stops a sync, which deletes nothing and later goes on",
  function* () {
    const { graph, sync, files, drives, scope, request, asOwner, get } = yield* synced("microsoft", 5)
    yield* wait(() => graph.put("small", "abc"))
    yield* wait(() => graph.put("large", "0123456789"))
    expect(yield* sync).toMatchObject({ downloaded: 1, errors: [expect.stringContaining("quota")] })
    yield* asOwner(drives.setQuota({ ...request, quota: null }))

    const folder = yield* files.trash(scope, "/In")
    expect((yield* sync).errors).toEqual([expect.stringContaining("Restore it from the trash")])
    yield* files.restore(scope, folder.id)

    yield* asOwner(drives.setGrant({ ...request, member: email, access: "none" }))
    expect((yield* sync).errors).toEqual([expect.stringContaining("may no longer open Team:/In")])
    yield* asOwner(drives.setGrant({ ...request, member: email, access: null }))

    expect(yield* sync).toMatchObject({ downloaded: 1, errors: [] })
    expect([yield* wait(() => graph.paths()), yield* get("/In/large")]).toEqual([
      ["large", "small"],
      "0123456789"
    ])
  }
)

scenario(
  "R6, R13: a pair gets no folder that its account's owner may not write, nor one inside another pair's",
  function* () {
    const { given, organizationId, jobs, asOwner, files, scope, user } = yield* synced("microsoft")
    yield* Given.connectedAccount(given, { provider: "google", email, user })
    const add = (into: string) =>
      asOwner(jobs.add({ organizationId, drive: `gdrive:${email}`, destination: { into } }))

    expect(
      yield* Effect.forEach(["personal", "Nowhere", "Team:/In/sub"], (into) => outcome(add(into)))
    ).toEqual(["AccessDenied", "InvalidRequest", "PairRefused"])

    yield* add("Team:/Other")
    yield* files.move(scope, "/Other", "/In/Other")
    const runs = yield* asOwner(jobs.sync({ organizationId }))
    expect(runs.flatMap(({ errors }) => errors)).toEqual([
      expect.stringContaining("Team:/Other was moved into the folder of another")
    ])
  }
)

scenario("a watcher sends a write on without waiting for its next poll", function* () {
  const { graph, jobs, organizationId, asOwner, put } = yield* synced("microsoft")
  let runs = 0
  yield* Effect.forkScoped(
    asOwner(jobs.watch({ organizationId, onRun: () => Effect.sync(() => (runs += 1)) }))
  )

  yield* untilEffect(() => runs > 0)
  yield* put("/In/new", "new")
  yield* untilEffect(async () => (await graph.paths()).length > 0)
  expect(yield* wait(() => graph.text("new"))).toBe("new")
})

import { promised } from "#test/effects"
import { graphAs, microsoftUser } from "#test/graph"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { AuditLog } from "@moorings/domain/AuditLog"
import type { Simulator } from "@moorings/simulator/Simulator"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import * as fs from "node:fs"
import { describe, expect } from "vitest"
import { actingAs, world } from "./setup.ts"

const scenario = scenarios(TestMoorings.layer())
const ana = "ana@example.com"
const namesOf = (drives: Array<{ displayName: string }>) => drives.map((drive) => drive.displayName)

const sharesPhotos = async (simulator: Simulator, email: string, name: string, recipient = ana) => {
  const owner = await microsoftUser(simulator, email, { name })
  await owner.put("Photos/cat.jpg", `the cat of ${email}`)
  return owner.share("Photos", recipient)
}

describe("names and folders", () => {
  scenario("a shared folder gets the plainest name that is free, and a folder of its own", function* () {
    const { drives, simulator, userHome } = yield* world({ email: ana })
    const added = []
    for (const email of ["jane@a.example", "jane@b.example", "jane@c.example"]) {
      added.push(yield* drives.add({ drive: yield* promised(sharesPhotos(simulator, email, "Jane Doe")) }))
    }

    expect(namesOf(added)).toEqual([
      "Jane's Photos",
      "Jane Doe's Photos",
      "Jane Doe's Photos (jane@c.example)"
    ])
    expect(added[0]).toMatchObject({
      owner: "jane@a.example",
      place: { path: `${userHome}/OneDrive-Shared/Jane's Photos` }
    })
  })

  scenario(
    "a default folder is never one that holds somebody else's files, nor one that a name chose",
    function* () {
      const { drives, simulator, userHome } = yield* world({ email: ana })
      fs.mkdirSync(`${userHome}/OneDrive-Shared/Jane's Photos/private`, { recursive: true })

      const first = yield* drives.add({
        drive: yield* promised(sharesPhotos(simulator, "jane@a.example", "Jane Doe"))
      })
      const second = yield* drives.add({
        drive: yield* promised(sharesPhotos(simulator, "evil@a.example", "../../x"))
      })

      expect(first.place.path).toBe(`${userHome}/OneDrive-Shared/Jane's Photos (2)`)
      expect(second.place.path).toBe(`${userHome}/OneDrive-Shared/_.._x's Photos`)
    }
  )

  scenario("drives that could have one name are listed with names that tell them apart", function* () {
    const [work, other] = ["ana@a.example", "ana@b.example"]
    const { drives, simulator } = yield* world(
      { email: work },
      { email: work, kind: "business" },
      { email: other, kind: "business" }
    )
    yield* promised(simulator.addSite({ name: "Sales", members: [work, other] }))

    expect(namesOf((yield* drives.available()).drives)).toEqual([
      `${work} (personal)`,
      `${work} (business)`,
      other,
      `Sales / Documents (${work})`,
      `Sales / Documents (${other})`
    ])
    expect((yield* drives.add({ drive: `Sales / Documents (${other})` })).displayName).toBe(
      "Sales / Documents"
    )
    expect((yield* drives.add({ drive: "sales" })).displayName).toBe(`Sales / Documents (${work})`)
  })
})

describe("matching", () => {
  scenario(
    "goes by exact id, then by name in any case, then by a part of an id, a name or an owner",
    function* () {
      const { drives, simulator } = yield* world({ email: ana }, { email: "bob@example.com" })
      yield* drives.add({ drive: `personal:${ana}`, displayName: "Photos" })
      yield* drives.add({ drive: "bob", displayName: `personal:${ana}` })
      yield* drives.add({ drive: yield* promised(sharesPhotos(simulator, "jane@doe.example", "Jane Doe")) })
      const chosen = (...words: Array<string>) => Effect.map(drives.configured({ drives: words }), namesOf)

      expect(yield* chosen("PERSONAL:Ana@Example.com")).toEqual(["Photos"])
      expect(yield* chosen("pHOTOS")).toEqual(["Photos"])
      expect(yield* chosen("doe.example", "jane’s", "personal:bob")).toEqual([
        "Jane's Photos",
        `personal:${ana}`
      ])
      expect(yield* Effect.flip(chosen(""))).toMatchObject({ _tag: "DriveNotFound" })
      expect((yield* Effect.flip(chosen("phot"))).message).toMatch(
        /^"phot" matches 2 drives\. Choose one by its full name or its id:\n {2}Photos {2}\(personal:ana@example\.com\)\n {2}Jane's Photos {2}\(shared:/
      )
    }
  )

  scenario("R1: a share that two accounts of one email could mean needs its account named", function* () {
    const { drives, simulator, accounts } = yield* world({ email: ana }, { email: ana, kind: "business" })
    const jane = yield* promised(microsoftUser(simulator, "jane@example.com"))
    const { parentReference } = yield* promised(jane.put("Photos/cat.jpg", "meow"))
    const link = yield* promised(jane.share("Photos", ana))
    const id = `shared:${ana}:${jane.driveId}:${parentReference.id}`

    for (const drive of [id, link]) {
      expect(yield* Effect.flip(drives.add({ drive }))).toMatchObject({ _tag: "MultipleAccountsNoSelection" })
    }
    expect(yield* drives.add({ drive: id, account: accounts[1].account.id })).toMatchObject({
      providerAccountId: accounts[1].account.id
    })
  })

  scenario("says what is wrong with what cannot be added, and adds nothing", function* () {
    const { drives, accounts, simulator, home } = yield* world({ email: ana })
    const jane = yield* promised(microsoftUser(simulator, "jane@example.com"))
    yield* promised(jane.put("a.txt", "a"))
    yield* promised(accounts[0].put("b.txt", "b"))

    for (const [request, message] of [
      [{ drive: "sharepoint:ana@example.com" }, "Expected sharepoint:email:site:library"],
      [{ drive: `business:${ana}` }, "is a personal account, which has no business drive"],
      [{ drive: "personal:nobody@example.com" }, "No connection in this organization matches"],
      [{ drive: "holiday" }, 'No available drive matches "holiday"'],
      [{ drive: "https://example.com/a" }, "Links on example.com"],
      [{ drive: "https://1drv.ms/f/s!nothing" }, "That link is incomplete, has expired"],
      [{ drive: yield* promised(jane.share("a.txt", ana)) }, 'leads to the file "a.txt"'],
      [{ drive: ana, settings: { remotePath: "b.txt" } }, "is not a folder"],
      [{ drive: ana, settings: { remotePath: "nowhere" } }, 'The drive has no folder "nowhere".'],
      [{ drive: ana, destination: { dir: home.dataFolder } }, "Moorings' own"]
    ] as const) {
      expect((yield* Effect.flip(drives.add(request))).message).toContain(message)
    }
    expect(yield* drives.configured()).toEqual([])
  })

  scenario("a SharePoint address of a folder syncs that folder", function* () {
    const { drives, simulator, accounts } = yield* world({ email: ana, kind: "business" })
    const site = yield* promised(simulator.addSite({ name: "Sales", members: [ana] }))
    const library = graphAs(simulator, accounts[0].providerToken, `/drives/${site.drives[0].id}`)
    yield* promised(Promise.all([library.put("Plans/q1.txt", "q1"), library.put("other.txt", "other")]))

    const added = yield* drives.add({ drive: `${site.drives[0].webUrl}/Plans` })
    yield* drives.sync()

    expect(added).toMatchObject({ canonicalId: `sharepoint:${ana}:Sales:Documents`, remotePath: "Plans" })
    expect(fs.readdirSync(added.place.path)).toEqual(["q1.txt"])
  })
})

describe("R6", () => {
  scenario("a member runs their own drives, a viewer only looks, and a stranger sees nothing", function* () {
    const { drives, given } = yield* world({ email: ana, files: 1 })
    const organizationId = given.organization.id
    const bob = yield* Given.member(given, { email: "bob@example.com" })
    yield* Given.connectedAccount(given, { provider: "microsoft", email: bob.email, user: bob })

    const member = yield* actingAs(bob.id, organizationId)
    const viewer = yield* actingAs(
      (yield* Given.member(given, { email: "vi@example.com", role: "viewer" })).id,
      organizationId
    )
    const stranger = yield* actingAs(
      (yield* Given.organization({ name: "other", owner: "eve@example.com" })).owner.id,
      organizationId
    )
    const denied = (job: Effect.Effect<unknown, unknown>) =>
      Effect.map(Effect.flip(job), (error) => expect(error).toMatchObject({ _tag: "AccessDenied" }))

    yield* denied(member.add({ drive: `personal:${ana}` }))
    yield* drives.add({ drive: ana })
    yield* member.add({ drive: "bob" })

    expect(namesOf(yield* member.sync())).toEqual([bob.email])
    expect(namesOf((yield* member.available()).drives)).toEqual([bob.email])
    expect(namesOf(yield* viewer.status())).toEqual([ana, bob.email])
    expect(namesOf(yield* viewer.status({ account: ana }))).toEqual([ana])

    const anas = { drive: ana, drives: [ana], what: "a", source: "a", destination: ".", keep: "both" }
    for (const job of ["sync", "watch", "remove", "conflicts", "resolveConflicts", "trash", "restore"]) {
      for (const actor of [member, viewer, stranger]) yield* denied(actor[job](anas))
    }
    yield* denied(member.sync({ account: ana }))
    yield* denied(member.get({ ...anas, drive: `personal:${ana}` }))
    for (const job of ["sync", "add", "get"]) yield* denied(viewer[job]({ ...anas, drives: [] }))
    for (const job of ["configured", "available", "status", "add", "get"]) yield* denied(stranger[job](anas))

    yield* drives.remove({ drive: "bob" })
    const entries = yield* Actor.asHost((yield* AuditLog).list({ organizationId }))
    expect(
      entries
        .filter(({ action }) => action.startsWith("drive."))
        .map(({ action, actorId }) => [action, actorId])
    ).toEqual([
      ["drive.removed", given.owner.id],
      ["drive.added", bob.id],
      ["drive.added", given.owner.id]
    ])
  })
})

describe("pins", () => {
  scenario(
    "a table with only sync_dir is pinned by its first sync, after which a sync costs one request",
    function* () {
      const { drives, config, accounts, given, simulator } = yield* world({ email: ana, files: 3 })
      const table = `# mine\n["Personal:ANA@example.com"]\nsync_dir = "~/files" # here\n`
      config.write(table)

      expect(yield* drives.status()).toMatchObject([
        { displayName: ana, state: "ready", lastSyncAt: undefined }
      ])
      expect(yield* drives.sync()).toMatchObject([{ downloaded: 3, errors: [] }])
      expect(config.read()).toBe(
        `${table}org = "${given.organization.id}"\nprovider_account_id = "${accounts[0].account.id}"\ndrive_id = "${accounts[0].driveId}"\n`
      )

      yield* promised(simulator.clearRequests())
      yield* drives.sync()
      expect(yield* promised(simulator.requests())).toHaveLength(1)
    }
  )

  scenario("a pin that does not match is refused, and nothing is synced", function* () {
    const { drives, config, accounts, given } = yield* world(
      { email: ana, files: 1 },
      { email: "bob@example.com", files: 1 }
    )
    const { place } = yield* drives.add({ drive: ana })
    const pinned = config.read()

    for (const [key, from, to] of [
      ["drive_id", accounts[0].driveId, accounts[1].driveId],
      ["provider_account_id", accounts[0].account.id, accounts[1].account.id],
      ["provider_account_id", accounts[0].account.id, "an-account-that-had-this-email"]
    ]) {
      config.write(pinned.replace(from, to))
      expect(yield* drives.sync()).toMatchObject([{ failure: { _tag: "PairMismatch", key, pinned: to } }])
    }

    config.write(pinned.replace(given.organization.id, "another-organization"))
    expect(yield* drives.sync()).toEqual([])
    expect(yield* Effect.flip(drives.sync({ drives: [ana] }))).toMatchObject({
      _tag: "PairMismatch",
      key: "org"
    })
    expect(fs.existsSync(place.path)).toBe(false)
  })

  scenario("R2: a pair stays with its account when the email passes to somebody else", function* () {
    const { drives, simulator, given, accounts } = yield* world({ email: ana })
    const { place } = yield* drives.add({ drive: ana })
    yield* promised(accounts[0].put("first.txt", "first"))

    yield* promised(simulator.updateUser({ email: ana, newEmail: "renamed@example.com" }))
    const successor = yield* Given.connectedAccount(given, { provider: "microsoft", email: ana })
    yield* promised(graphAs(simulator, successor.providerToken).put("second.txt", "second"))

    yield* drives.sync()
    expect(fs.readdirSync(place.path)).toEqual(["first.txt"])
  })
})

import { promised } from "#test/effects"
import { graphAs, microsoftUser } from "#test/graph"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import type { DriveCatalog } from "@moorings/domain/DriveCatalog"
import * as OneDrive from "@moorings/onedrive/OneDrive"
import { Effect } from "effect"
import { describe, expect } from "vitest"

import { account, probeOf, scenario } from "./setup.ts"

const idsIn = (catalog: DriveCatalog) =>
  Effect.map(catalog.discover, ({ drives }) => drives.map((drive) => CanonicalID.format(drive.canonicalId)))

const withShare = (kind: "personal" | "business", redeemed = true) =>
  Effect.gen(function* () {
    const ana = yield* account({ kind, files: 3 })
    const jane = yield* promised(microsoftUser(ana.simulator, "jane@example.com", { kind, name: "Jane Doe" }))
    yield* promised(jane.put("Photos/2026/cat.jpg", "meow"))
    yield* promised(jane.put("empty", ""))
    const fileLink = yield* promised(jane.share("empty", ana.email, "read", redeemed))
    const link = yield* promised(jane.share("Photos", ana.email, "read", redeemed))

    const id = CanonicalID.shared(ana.email, jane.driveId, (yield* promised(jane.item("Photos"))).id)
    return { ...ana, link: new URL(link), fileLink: new URL(fileLink), id }
  })

describe.each(["personal", "business"] as const)("a %s account", (kind) => {
  scenario(
    "M11, M12, M14, M16–M18, M26: finds its drive and shared folders with their owner, whatever the quirks",
    function* () {
      const { catalog, simulator, id, email } = yield* withShare(kind)
      yield* promised(simulator.setSwitches({ M12: true, M14: true, M16: "flaky", M17: true, M26: true }))

      expect(yield* catalog.discover).toMatchObject({
        drives: [
          { canonicalId: { type: kind, email } },
          { canonicalId: id, name: "Photos", owner: { name: "Jane Doe", email: "jane@example.com" } }
        ],
        gaps: []
      })
      expect(
        (yield* promised(simulator.requests())).filter(({ path }) => /sharedWithMe|me\/drives/.test(path))
      ).toEqual([])
    }
  )

  scenario("M15: a link grants lasting access only when asked to", function* () {
    const { catalog, link, fileLink, id } = yield* withShare(kind, false)

    expect(yield* catalog.resolveLink(link, { lasting: false })).toMatchObject({
      _tag: "Drive",
      drive: { canonicalId: id }
    })
    expect(yield* Effect.flip(catalog.find(id))).toMatchObject({ kind: "forbidden" })

    yield* catalog.resolveLink(link, { lasting: true })
    expect(yield* catalog.find(id)).toMatchObject({ name: "Photos" })
    expect(yield* catalog.resolveLink(fileLink, { lasting: true })).toMatchObject({
      _tag: "File",
      file: { name: "empty" }
    })
  })
})

scenario(
  "M17: finds a work share through the tenant's search alone, and says that a search failed",
  function* () {
    const { catalog, simulator, id } = yield* withShare("business")
    yield* promised(simulator.setSwitches({ M17: true, pageSize: 2 }))
    yield* promised(simulator.addFault({ method: "GET", path: "search\\(", status: 400 }))

    expect(yield* catalog.discover).toMatchObject({
      drives: [{}, { canonicalId: id }],
      gaps: [expect.stringContaining("may be missing")]
    })
  }
)

scenario("M18: finds a share that names no owner", function* () {
  const { catalog, simulator } = yield* withShare("personal")
  yield* promised(simulator.setSwitches({ M18: true }))

  expect((yield* catalog.discover).drives[1]).toMatchObject({ name: "Photos", owner: undefined })
})

scenario("M13: finds libraries by search, by id and by the addresses that a browser shows", function* () {
  const { catalog, simulator, email, providerToken } = yield* account({ kind: "business" })
  const site = yield* promised(
    simulator.addSite({ name: "Brand Team", members: [email], libraries: ["Documents", "Logos: old"] })
  )
  yield* promised(
    graphAs(simulator, providerToken, `/drives/${site.drives[0]!.id}`).put("Plans/2027/q1.txt", "q1")
  )
  const documents = {
    canonicalId: CanonicalID.sharepoint(email, "BrandTeam", "Documents"),
    driveId: site.drives[0]!.id,
    name: "Brand Team / Documents"
  }
  const resolve = (path: string) => catalog.resolveLink(new URL(site.webUrl + path), { lasting: true })

  expect(yield* idsIn(catalog)).toEqual([
    `business:${email}`,
    `sharepoint:${email}:BrandTeam:Documents`,
    `sharepoint:${email}:BrandTeam:Logos%3A old`
  ])
  expect(yield* catalog.find(documents.canonicalId)).toEqual(documents)
  expect(yield* catalog.find(CanonicalID.sharepoint(email, "brand team", "documents"))).toEqual(documents)
  expect(yield* Effect.flip(catalog.find(CanonicalID.sharepoint(email, "BrandTeam", "Nope")))).toMatchObject({
    kind: "not_found"
  })

  expect(yield* resolve("/Shared%20Documents/Forms/AllItems.aspx")).toEqual({
    _tag: "Drive",
    drive: documents
  })
  expect(
    yield* resolve(
      `/Shared%20Documents/Forms/AllItems.aspx?id=${encodeURIComponent("/sites/BrandTeam/Shared Documents/Plans/2027")}`
    )
  ).toMatchObject({ path: "Plans/2027" })
  expect(yield* resolve("/Shared%20Documents/Plans/2027/q1.txt")).toMatchObject({
    _tag: "File",
    file: { size: 2 }
  })
  expect((yield* Effect.flip(resolve("/SitePages/Home.aspx"))).message).toContain("several libraries")
})

scenario("M80: finds a subsite's library at any depth, even below a site that is closed", function* () {
  const { catalog, simulator, email, providerToken } = yield* account({ kind: "business" })
  yield* promised(microsoftUser(simulator, "jane@example.com", { kind: "business" }))
  const add = (name: string, member: string, parentId?: string) =>
    promised(simulator.addSite({ name, members: [member], parentId }))
  const emea = yield* add("emea", email, (yield* add("Marketing", email)).siteId)
  const paris = yield* add("paris", email, (yield* add("france", "jane@example.com", emea.siteId)).siteId)
  yield* promised(
    graphAs(simulator, providerToken, `/drives/${emea.drives[0]!.id}`).put("Plans/q1.txt", "q1")
  )
  const resolve = (url: string) => catalog.resolveLink(new URL(url), { lasting: true })

  const drive = {
    canonicalId: CanonicalID.sharepoint(email, "emea", "Documents"),
    driveId: emea.drives[0]!.id
  }
  for (const page of ["", "/default.aspx", "/Shared%20Documents/Forms/AllItems.aspx"])
    expect(yield* resolve(emea.webUrl + page), page).toMatchObject({ drive })
  expect(yield* resolve(`${emea.webUrl}/Shared%20Documents/Plans`)).toMatchObject({ drive, path: "Plans" })
  expect(yield* catalog.find(drive.canonicalId)).toMatchObject(drive)

  expect(yield* resolve(paris.drives[0]!.webUrl)).toMatchObject({ drive: { driveId: paris.drives[0]!.id } })
  expect((yield* Effect.flip(resolve(`${emea.webUrl}/Nope/deeper`))).message).toContain('no library "Nope"')
})

scenario("M5: with consent for its own drive only, an account syncs that and stays active", function* () {
  const { catalog, remote, simulator, email, selection } = yield* account({
    kind: "business",
    features: ["files"],
    files: 1
  })
  yield* promised(simulator.addSite({ name: "Marketing", members: [email] }))

  expect(yield* catalog.discover).toMatchObject({
    drives: [{ canonicalId: { type: "business" } }],
    gaps: [expect.stringContaining("own drive only")]
  })
  expect(
    yield* Effect.flip(catalog.find(CanonicalID.sharepoint(email, "Marketing", "Documents")))
  ).toMatchObject({
    _tag: "MicrosoftScopeExpansionRequiredError",
    relink: { features: ["files", "shared-files"] }
  })

  expect(yield* remote.children((yield* probeOf(remote)).mount.root)).toHaveLength(1)
  expect(yield* Actor.asHost((yield* Connections).list(selection.organizationId))).toMatchObject([
    { status: "active" }
  ])
})

scenario("M11: an account without a OneDrive says so", function* () {
  const { catalog, simulator, email } = yield* account({ kind: "business" })
  yield* promised(simulator.addFault({ path: "/me/drive", status: 404 }))

  expect(yield* catalog.discover).toEqual({ drives: [], gaps: [`${email} has no OneDrive`] })
})

scenario("claims Microsoft's links and no others", function* () {
  const { claimsLink } = yield* OneDrive.OneDrive
  const links = [
    "https://1drv.ms/f/s!A",
    "https://a-my.sharepoint.com/:f:/g/E",
    "https://notsharepoint.com/",
    "https://1drv.ms.example.com/"
  ]

  expect(links.map((link) => claimsLink(new URL(link)))).toEqual([true, true, false, false])
})

import { startSimulator } from "#test/simulator"
import { describe, expect, it } from "vitest"
import { drain, microsoftUser, pluck, SHORTCUTS } from "./Harness.ts"

const setUp = async (kind: "personal" | "business" = "personal") => {
  const simulator = await startSimulator()
  const ana = await microsoftUser(simulator, "ana@example.com", kind)
  const jane = await microsoftUser(simulator, "jane@example.com", kind)
  const folderId = (await jane.write("Photos/a.jpg")).parentReference.id
  const share = (role: "read" | "write" | "none", redeemed = true) =>
    simulator.share({ owner: jane.email, itemId: folderId, with: ana.email, role, redeemed })

  return { simulator, ana, jane, folderId, share, folder: `/drives/${jane.driveId}/items/${folderId}` }
}

const byLink = (link: string) => `/shares/u!${Buffer.from(link).toString("base64url")}/driveItem`

describe("sharing", () => {
  it("opens the shared folder alone, in the given role, until revoked (M35)", async () => {
    const { ana, folder, jane, share, simulator } = await setUp()
    const access = async () => [
      (await ana.app.get(`/drives/${jane.driveId}/root/children`)).status,
      (await ana.app.get(`${folder}:/a.jpg:/content`)).status,
      (await ana.app.put(`${folder}:/b.jpg:/content`, "b")).status
    ]

    expect(await access()).toEqual([403, 403, 403])
    await share("read")
    expect(await access()).toEqual([403, 302, 403])
    await simulator.setSwitches({ M35: true })
    expect(await access()).toEqual([404, 403, 404])
    await share("write")
    expect(await access()).toEqual([404, 302, 201])
    await share("none")
    expect(await access()).toEqual([404, 404, 404])
  })

  it("needs the .All scopes for a work share, and a write scope to write (M4)", async () => {
    const { folder, folderId, jane, simulator } = await setUp("business")
    const { app, email } = await microsoftUser(simulator, "ben@example.com", "business", ["Files.Read"])
    await simulator.share({ owner: jane.email, itemId: folderId, with: email, role: "write" })

    expect((await app.get("/me/drive/root")).status).toBe(200)
    for (const path of [folder, "/me", "/sites?search=*"]) expect((await app.get(path)).status).toBe(403)
    expect((await app.put("/me/drive/root:/a:/content", "a")).status).toBe(403)
  })

  it("redeems a link for one request or for good (M15, M18)", async () => {
    const { ana, folder, folderId, jane, share, simulator } = await setUp()
    const path = byLink((await share("read", false)).link)

    expect((await ana.app.get(path)).status).toBe(403)
    expect((await ana.app.get(path, { prefer: "redeemSharingLinkIfNecessary" })).json).toMatchObject({
      id: folderId,
      parentReference: { driveId: jane.driveId },
      shared: { owner: { user: { email: jane.email } } }
    })
    expect((await ana.app.get(folder)).status).toBe(403)
    await ana.app.get(path, { prefer: "redeemSharingLink" })
    expect((await ana.app.get(folder)).status).toBe(200)
    expect((await ana.app.get(byLink("https://1drv.ms/f/s!other"))).status).toBe(404)

    await simulator.setSwitches({ M18: true })
    expect((await ana.app.get(path)).json.shared.owner).toBeUndefined()
  })

  it("lists a shortcut only when asked, and deletes only the link (M30, M31, M34)", async () => {
    const { ana, folder, folderId, jane, share, simulator } = await setUp()
    await share("write")
    const remoteItem = { id: folderId, parentReference: { driveId: jane.driveId } }
    const shortcut = (await ana.admin.post("/me/drive/root/children", { name: "Jane's", remoteItem })).json
    const listed = async (headers?: typeof SHORTCUTS) => (await drain(ana.app, undefined, headers)).names

    expect(shortcut.remoteItem).toMatchObject({ ...remoteItem, folder: { childCount: 1 } })
    expect([await listed(), await listed(SHORTCUTS)]).toEqual([["root"], ["root", "Jane's"]])
    expect((await ana.app.get(`/me/drive/items/${shortcut.id}/children`)).status).toBe(422)

    await simulator.setSwitches({ M31: true })
    expect([await listed(SHORTCUTS), await listed(SHORTCUTS)]).toEqual([["root"], ["root", "Jane's"]])

    await ana.app.delete(`/me/drive/items/${shortcut.id}`)
    expect((await drain(ana.app, `${folder}/delta`)).names).toEqual(["Photos", "a.jpg"])
  })

  it("marks a notebook as a package with children (M28)", async () => {
    const { ana } = await setUp()
    await ana.admin.post("/me/drive/root/children", { name: "Notes", package: { type: "oneNote" } })
    await ana.write("Notes/Section.one")

    const { entries, names } = await drain(ana.app)
    expect([names, entries[1].folder, entries[1].package]).toEqual([
      ["root", "Notes", "Section.one"],
      undefined,
      { type: "oneNote" }
    ])
  })
})

describe("discovery", () => {
  it("finds shares by search, and no longer through sharedWithMe (M14, M16)", async () => {
    const { ana, folderId, share, simulator } = await setUp()
    await share("read")
    await ana.write("Ana's notes")
    const search = async (text: string) =>
      (await ana.app.get(`/me/drive/root/search(q='${text}')`)).json.value

    expect((await search("*")).map((hit: { remoteItem?: { id: string } }) => hit.remoteItem?.id)).toEqual([
      undefined,
      folderId
    ])
    expect(pluck(await search("a''s"), "name")).toEqual(["Ana's notes"])
    expect((await ana.app.get("/me/drive/root/search(q='a's')")).status).toBe(400)
    expect((await ana.app.get("/me/drive/sharedWithMe")).json.value).toEqual([])

    await simulator.setSwitches({ M14: true, M16: "flaky" })
    expect((await ana.app.get("/me/drive/sharedWithMe")).status).toBe(400)
    expect([(await search("Photos")).length, (await search("Photos")).length]).toEqual([0, 1])
  })

  it("searches a work tenant (M17)", async () => {
    const { ana, share, simulator } = await setUp("business")
    await share("read")
    await ana.write("own")
    const { webUrl } = (await ana.app.get("/me/drive")).json
    const search = async (queryString: string) => {
      const reply = await ana.app.post("/search/query", {
        requests: [{ entityTypes: ["driveItem"], query: { queryString } }]
      })
      return reply.json.value[0].hitsContainers[0].hits.map((hit: { resource: object }) => hit.resource)
    }

    expect(pluck(await search("*"), "name")).toEqual(["own", "Photos", "a.jpg"])
    expect(pluck(await search(`* AND NOT (author:"Ana") -path:"${webUrl}"`), "name")).toEqual([
      "Photos",
      "a.jpg"
    ])
    await simulator.setSwitches({ M17: true })
    expect((await search("Photos"))[0]).toMatchObject({
      size: 0,
      file: { mimeType: "application/octet-stream" }
    })
  })

  it("shows sites and libraries to their members (M13)", async () => {
    const { ana, jane, simulator } = await setUp("business")
    const outsider = await microsoftUser(simulator, "eve@example.com", "business")
    const site = await simulator.addSite({
      name: "Sales Team",
      members: [jane.email],
      readers: [ana.email],
      libraries: ["Documents", "Deals"]
    })
    const upload = `/drives/${site.drives[1].id}/root:/a:/content`

    expect(pluck((await ana.app.get("/sites?search=sales")).json.value, "id")).toEqual([site.siteId])
    expect((await ana.app.get("/sites/example.sharepoint.com:/sites/SalesTeam")).json.id).toBe(site.siteId)
    expect(pluck((await ana.app.get(`/sites/${site.siteId}/drives`)).json.value, "name")).toEqual([
      "Documents",
      "Deals"
    ])
    expect([(await ana.app.put(upload, "a")).status, (await jane.app.put(upload, "a")).status]).toEqual([
      403, 201
    ])
    expect((await ana.app.get(byLink(`${site.drives[1].webUrl}/a`))).json.name).toBe("a")
    expect((await outsider.app.get(`/sites/${site.siteId}/drives`)).status).toBe(403)
  })

  it("has switches for a personal account's oddities (M7, M12)", async () => {
    const { ana, simulator } = await setUp()
    await simulator.setSwitches({ M7: true, M12: true })

    expect((await ana.app.get("/me")).json).toMatchObject({ id: ana.driveId, mail: null })
    expect((await ana.app.get("/me/drives")).status).toBe(403)
    const [hidden] = (await ana.app.get("/me/drives")).json.value
    expect((await ana.app.get(`/drives/${hidden.id}/root`)).json.error.message).toBe(
      "ObjectHandle is Invalid"
    )
  })
})

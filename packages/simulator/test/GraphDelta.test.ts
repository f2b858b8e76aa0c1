import { once } from "node:events"
import { describe, expect, it } from "vitest"
import { WebSocket } from "ws"
import { Random } from "../src/internal/Random.ts"
import { type Client, drain, oneDrive, pluck, SHORTCUTS } from "./Harness.ts"

/** `parent/name` by id, as the children listings have it. */
const walk = async (graph: Client, id: string, tree = new Map<string, string>()) => {
  for (const child of (await drain(graph, `/me/drive/items/${id}/children`)).entries) {
    tree.set(child.id, `${id}/${child.name}`)
    if (child.folder) await walk(graph, child.id, tree)
  }
  return tree
}

describe("delta", () => {
  it("pages through everything, then reports changes with their ancestors (M19, M22, M24)", async () => {
    const { admin, app, write } = await oneDrive()
    await write("a/b/c")
    await write("d/e")

    const first = await drain(app, "/me/drive/root/delta?$top=2")
    expect(first.pages).toHaveLength(3)
    expect(first.names).toEqual(["root", "a", "b", "c", "d", "e"])
    expect(first.entries[3].parentReference.path).toBeUndefined()
    expect((await drain(app, first.link)).names).toEqual([])

    const { link } = await drain(app, "/me/drive/root/delta?token=latest")
    await admin.patch("/me/drive/root:/a/b", { name: "B" })
    await admin.delete("/me/drive/root:/d")
    expect((await drain(app, link)).names).toEqual(["root", "a", "B", "-e", "-d"])
    expect((await drain(app)).names).toEqual(["root", "a", "B", "c"])
  })

  it("omits the names of deletions and all cTags on a work drive (M24)", async () => {
    const { admin, app, write } = await oneDrive("business")
    const { id } = await write("a")
    const { entries, link } = await drain(app)
    await admin.delete("/me/drive/root:/a")

    expect(entries[1].cTag).toBeUndefined()
    expect((await drain(app, link)).entries[1]).toEqual(
      expect.objectContaining({ id, deleted: { state: "deleted" } })
    )
    expect((await drain(app, link)).entries[1].name).toBeUndefined()
  })

  it.each([
    [1, {}],
    [2, { M23: "shuffle", M22: "repeat", M19: true }],
    [3, { M25: 2, M24: "noDescendants" }]
  ] as const)(
    "lets a client mirror a folder through random changes, seed %i with %j",
    async (seed, switches) => {
      const { admin, app, simulator, write } = await oneDrive()
      const scope = (await write("in/x")).parentReference.id
      const folders: [string, ...Array<string>] = [scope, (await write("out/x")).parentReference.id]
      const items: [string, ...Array<string>] = [(await write("in/y")).id]
      await simulator.setSwitches({ ...switches, pageSize: 3 })

      const random = new Random(seed)
      const mirror = new Map<string, [parent: string, name: string]>()
      let link = `/me/drive/items/${scope}/delta`
      const readPage = async () => {
        const page = (await app.get(link)).json
        for (const entry of page.value) {
          if (entry.deleted) mirror.delete(entry.id)
          else if (entry.id !== scope) mirror.set(entry.id, [entry.parentReference.id, entry.name])
        }
        link = page["@odata.nextLink"] ?? page["@odata.deltaLink"]
        return "@odata.deltaLink" in page
      }

      for (let step = 0; step < 200; step++) {
        const [action, item, folder] = [random.below(12), random.pick(items), random.pick(folders)]
        if (action < 4) {
          const { json } = await admin.post(`/me/drive/items/${folder}/children`, {
            name: `n${step}`,
            folder: {}
          })
          if (json.id) for (const known of [folders, items]) known.push(json.id)
        } else if (action < 8)
          await admin.patch(`/me/drive/items/${item}`, { name: `m${step}`, parentReference: { id: folder } })
        else if (action < 9) await admin.delete(`/me/drive/items/${item}`)
        else await readPage()
      }
      for (let rounds = 0; rounds < 4;) if (await readPage()) rounds++

      const isAttached = (id: string): boolean =>
        id === scope || (mirror.has(id) && isAttached(mirror.get(id)![0]))
      const mirrored = new Map(
        [...mirror].filter(([id]) => isAttached(id)).map(([id, place]) => [id, place.join("/")])
      )
      expect(mirrored.size).toBeGreaterThan(1)
      expect(mirrored).toEqual(await walk(admin, scope))
    }
  )

  it("answers a dead token with 410, in each of M21's forms", async () => {
    const { app, email, simulator } = await oneDrive()
    const { link } = await drain(app)
    await simulator.expire({ email, what: "cursors" })

    const gone = await app.get(link)
    expect([gone.status, gone.json.error.code]).toEqual([410, "resyncChangesApplyDifferences"])
    expect((await drain(app, gone.headers.get("location")!)).names).toEqual(["root"])

    await simulator.setSwitches({ M21: ["resyncUploadDifferences", "nested", "noLocation"] })
    const other = await app.get(link)
    expect([other.json.error.innerError.code, other.headers.get("location")]).toEqual([
      "resyncUploadDifferences",
      null
    ])
  })

  it("tells a socket of changes (M29)", async () => {
    const { app, simulator, write } = await oneDrive()
    const url = new URL((await app.get("/me/drive/root/subscriptions/socketIo")).json.notificationUrl)
    const socket = new WebSocket(`ws://${url.host}/socket.io/${url.search}&EIO=4&transport=websocket`)
    const next = async () => String((await once(socket, "message"))[0])

    expect(await next()).toMatch(/^0\{"sid"/)
    socket.send(`40${url.pathname},`)
    await next()
    const [event] = await Promise.all([next(), write("a")])
    expect(event).toMatch(/^42\/notifications,\["notification"/)

    await simulator.setSwitches({ M29: true })
    const afterSilence = next()
    await write("b")
    socket.send("40")
    expect(await afterSilence).toMatch(/^40/)
  })
})

describe("delta's switches", () => {
  it("M19, M20, M22 and downloadUrls change its shape", async () => {
    const { app, simulator, write } = await oneDrive()
    await write("a/b")
    expect((await drain(app)).entries[2]).toHaveProperty(["@microsoft.graph.downloadUrl"])

    await simulator.setSwitches({ M19: true, M20: 1, M22: true, downloadUrls: false })
    const { entries, link, names, pages } = await drain(app)
    expect([pages.length, names]).toEqual([3, ["root", "a", "earlier b", "b"]])
    expect(link).toMatch(/delta\(token='.+'\)$/)
    expect(entries[3].parentReference.path).toBe("/drive/root:/a")
    expect(entries[3]).not.toHaveProperty(["@microsoft.graph.downloadUrl"])
  })

  it("M23 puts children first and leaves fields out", async () => {
    const { app, simulator, write } = await oneDrive()
    await write("a/b/c")
    await simulator.setSwitches({ M23: "shuffle", pageSize: 1 })
    expect((await drain(app)).names).toEqual(["c", "b", "a", "root"])

    await simulator.setSwitches({ reset: true, M23: ["nameless", "parentless"] })
    const { entries, names } = await drain(app)
    expect(names).toEqual(["root", undefined, "b", "c"])
    expect(entries[1].parentReference).toBeUndefined()
  })

  it("M24 and lostDeletions thin out deletions", async () => {
    const { admin, app, simulator, write } = await oneDrive()
    await write("a/b")
    const { link } = await drain(app)
    await simulator.setSwitches({ M24: true })
    await admin.delete("/me/drive/root:/a")

    const { entries, names } = await drain(app, link)
    expect([names, entries[1].lastModifiedDateTime]).toEqual([["root", "-a"], null])
    await simulator.setSwitches({ lostDeletions: true })
    expect((await drain(app, link)).names).toEqual([])
  })

  it("M25 and lagMs trail writes", async () => {
    const { app, simulator, write } = await oneDrive()
    const { link } = await drain(app)
    await simulator.setSwitches({ M25: 1 })
    await write("a")
    expect((await drain(app, link)).names).toEqual([])
    expect((await drain(app, link)).names).toEqual(["root", "a"])

    await simulator.setSwitches({ M25: false, lagMs: 3_600_000 })
    const lagging = await drain(app)
    expect(lagging.names).toEqual(["root"])
    await simulator.setSwitches({ lagMs: false })
    expect((await drain(app, lagging.link)).names).toEqual(["root", "a"])
  })

  it("lists a new folder in spite of lag when an older item has moved into it", async () => {
    const { admin, app, simulator, write } = await oneDrive()
    await write("a")
    await drain(app)
    await simulator.setSwitches({ M25: 1, M23: "shuffle" })
    const { id } = (await admin.post("/me/drive/root/children", { name: "new", folder: {} })).json
    await admin.patch("/me/drive/root:/a", { parentReference: { id } })

    expect(new Set((await drain(app)).names)).toEqual(new Set(["root", "new", "a"]))
  })

  it("M26 respells personal ids, and accepts each spelling", async () => {
    const { app, email, simulator } = await oneDrive()
    await simulator.generate({ email, files: 30 })
    await simulator.setSwitches({ M26: true })

    const { entries } = await drain(app)
    expect(new Set(entries.map((entry) => entry.parentReference.driveId)).size).toBe(4)
    for (const { id, name, parentReference } of entries) {
      expect((await app.get(`/drives/${parentReference.driveId}/items/${id}`)).json.name).toBe(name)
    }
  })

  it("M32 refuses or widens folder delta", async () => {
    const { app, simulator, write } = await oneDrive("business")
    const path = `/me/drive/items/${(await write("a/b/c")).parentReference.id}/delta`
    expect((await drain(app, path)).names).toEqual(["b", "c"])

    await simulator.setSwitches({ M32: true })
    expect((await app.get(path)).json.error.code).toBe("notSupported")
    await simulator.setSwitches({ M32: ["ownerRoot", "newFolder404"] })
    expect((await app.get(path)).status).toBe(404)
    expect((await drain(app, path)).names).toEqual(["root", "a", "b", "c"])
  })

  it("M36 locks the vault, or turns it into a remote item", async () => {
    const { admin, app, simulator, write } = await oneDrive()
    await simulator.setSwitches({ M36: "folder" })
    const { id } = await write("Personal Vault/secret")
    const open = await drain(app)
    expect(open.entries[1].specialFolder).toEqual({ name: "vault" })

    await simulator.setSwitches({ M36: "locked" })
    expect((await drain(app, open.link)).names).toContain("-secret")
    expect((await app.get(`/me/drive/items/${id}`)).status).toBe(404)
    expect(pluck((await admin.get("/me/drive/root:/Personal Vault:/children")).json.value, "id")).toEqual([
      id
    ])

    await simulator.setSwitches({ M36: "remote" })
    const [, vault, ...rest] = (await drain(app, undefined, SHORTCUTS)).entries
    expect([vault.specialFolder, vault.folder, rest]).toEqual([undefined, undefined, []])
    for (const itemId of [vault.id, vault.remoteItem.id]) {
      expect((await app.get(`/me/drive/items/${itemId}/children`)).json.error.message).toBe(
        "ObjectHandle is Invalid"
      )
    }

    await simulator.setSwitches({ M36: "hidden" })
    expect((await drain(app, undefined, SHORTCUTS)).names).toEqual(["root"])
  })
})

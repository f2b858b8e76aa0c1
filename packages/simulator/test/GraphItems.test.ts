import { temporaryFolder } from "#test/folders"
import { randomBytes } from "node:crypto"
import { existsSync, readdirSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { type Client, oneDrive, pluck, send } from "./Harness.ts"

const UNIT = 327_680
const BEHAVIOR = "@microsoft.graph.conflictBehavior"
const URL_KEY = "@microsoft.graph.downloadUrl"

const openSession = async (graph: Client, address: string, item = {}, headers = {}): Promise<string> =>
  (await graph.post(`/me/drive/${address}/createUploadSession`, { item }, headers)).json.uploadUrl

const fragment = (url: string, bytes: Buffer, start: number, end: number) =>
  send("PUT", url, bytes.subarray(start, end), {
    "content-range": `bytes ${start}-${end - 1}/${bytes.length}`
  })

describe("items", () => {
  it.each([
    ["AAAAAAAAAAAAAAAAAAAAAAAAAAA=", Buffer.alloc(0)],
    ["SgAAAAAAAAAAAAAAAQAAAAAAAAA=", Buffer.from("J")],
    ["aCgDG9jwBhDc4Q1yawMZAAAAAAA=", Buffer.from("hello world")],
    ["QkGEfSisZcA7k+FCh71r2dbCayY=", Buffer.from(Array.from({ length: 256 }, (_, index) => index))],
    [
      "DVm6DZEtWr3VHJPlF5tbLXBwV0c=",
      Buffer.from(Array.from({ length: 1_000_003 }, (_, index) => index % 251))
    ]
  ])("hashes M52's vector %s", async (hash, bytes) => {
    const { write } = await oneDrive()
    expect((await write("a", bytes)).file.hashes.quickXorHash).toBe(hash)
  })

  it("finds one item by id and by path, in any case, making parents on the way (M55, M56)", async () => {
    const { app, driveId, write } = await oneDrive()
    const file = await write("A%20b/c%2520%23.txt")
    const folder = file.parentReference.id

    expect(file).toMatchObject({ name: "c%20#.txt", parentReference: { path: "/drive/root:/A%20b" } })
    for (const address of [
      `items/${file.id}`,
      "root:/a%20B/C%2520%23.TXT",
      `items/${folder}:/c%2520%23.txt:`
    ]) {
      expect((await app.get(`/drives/${driveId}/${address}`)).json.id).toBe(file.id)
    }
    expect((await app.get("/me/drive/root:/missing")).json.error.code).toBe("itemNotFound")
    expect((await app.get("/me/drive/root/thumbnails")).status).toBe(400)
    expect(Object.keys((await app.get("/me/drive/root?select=id,root")).json)).toEqual(["id", "root"])
    expect((await app.get("/me/drive/root?$select=colour")).status).toBe(400)
    expect((await app.get("/me/drive/root/children?$filter=size gt 0")).status).toBe(400)
  })

  it("refuses the names and paths of M53 and M54", async () => {
    const { app, simulator } = await oneDrive("business")
    const put = (name: string) => app.put(`/me/drive/root:/${encodeURIComponent(name)}:/content`, "x")

    for (const name of [
      "a:b",
      "a?",
      " a",
      "a ",
      "a.",
      "~$a",
      "a_vti_b",
      "CON",
      "lpt1.txt",
      "Desktop.ini",
      "forms"
    ]) {
      expect([name, (await put(name)).status]).toEqual([name, 400])
    }
    expect((await put(`${"a".repeat(200)}/${"b".repeat(200)}`)).json.error.innerError.code).toBe(
      "pathIsTooLong"
    )
    expect((await app.get("/me/drive/root/children")).json.value).toEqual([])

    expect((await put("a#1")).status).toBe(201)
    await simulator.setSwitches({ M53: true, M62: true })
    expect((await put("a#2")).json.error).toHaveProperty("innererror")
  })

  it("settles name clashes as asked (M42)", async () => {
    const { app, write } = await oneDrive()
    const { id } = await write("a.txt")
    const put = (query: string) => app.put(`/me/drive/root:/A.txt:/content${query}`, "new")

    expect(await put("")).toMatchObject({ status: 200, json: { id, size: 3 } })
    expect((await put(`?${BEHAVIOR}=fail`)).status).toBe(409)
    expect((await put(`?${BEHAVIOR}=rename`)).json.name).toBe("A 1.txt")
    expect((await app.post("/me/drive/root:/a.txt:/createUploadSession")).status).toBe(409)
    expect((await app.post("/me/drive/root/children", { name: "a.TXT", folder: {} })).status).toBe(409)
    expect((await app.patch(`/me/drive/items/${id}`, { name: "a 1.txt" })).status).toBe(409)
    expect((await app.patch(`/me/drive/items/${id}`, { name: "A.TXT" })).json.name).toBe("A.TXT")
  })

  it("honours If-Match with either tag, unless a simple PUT is switched not to (M43)", async () => {
    const { app, simulator, write } = await oneDrive()
    const { cTag, eTag, id } = await write("a")
    const address = `/me/drive/items/${id}`

    expect((await app.patch(address, { name: "b" }, { "if-match": eTag })).json.cTag).toBe(cTag)
    expect((await app.delete(address, { "if-match": eTag })).status).toBe(412)
    expect((await app.put(`${address}/content`, "2", { "if-match": cTag })).status).toBe(200)
    expect((await app.put(`${address}/content`, "3", { "if-match": cTag })).status).toBe(412)
    expect((await app.post(`${address}/createUploadSession`, {}, { "if-match": cTag })).status).toBe(412)

    await simulator.setSwitches({ M43: true })
    expect((await app.put(`${address}/content`, "3", { "if-match": cTag })).status).toBe(200)
  })

  it("moves within a drive only, and recycles what it deletes (M49, M50)", async () => {
    const { admin, app, write } = await oneDrive()
    const file = await write("a/b/c.txt")
    const top = (await app.get("/me/drive/root:/a")).json
    const move = (id: string, parentReference: object) =>
      app.patch(`/me/drive/items/${id}`, { parentReference })

    expect((await move(file.id, { id: "root" })).status).toBe(400)
    expect((await move(file.id, { id: top.id, driveId: "b!other" })).status).toBe(400)
    expect((await move(top.id, { id: file.parentReference.id })).status).toBe(400)
    expect((await move(file.id, { id: top.id })).json.parentReference.path).toBe("/drive/root:/a")

    expect((await app.delete(`/me/drive/items/${top.id}`)).status).toBe(204)
    expect((await app.get(`/me/drive/items/${file.id}`)).status).toBe(404)
    expect(pluck((await admin.get("/me/drive/special/recyclebin/children")).json.value, "name")).toEqual([
      "a"
    ])
    await admin.post(`/me/drive/items/${top.id}/restore`)
    expect((await app.get("/me/drive/root:/a/c.txt")).json.id).toBe(file.id)
  })

  it("gives 423 for a lock and 507 for a full drive (M48)", async () => {
    const { app, email, simulator, write } = await oneDrive("business")
    const { id } = await write("a", "12345")
    const put = async (content: string) => (await app.put(`/me/drive/items/${id}/content`, content)).status

    await simulator.updateUser({ email, quota: 8 })
    expect([await put("123456789"), await put("12345678")]).toEqual([507, 200])
    await simulator.lock({ itemId: id, locked: true })
    expect(await put("1")).toBe(423)
    await simulator.lock({ itemId: id, locked: false })
    expect(await put("1")).toBe(200)

    await simulator.setSwitches({ M48: true })
    expect(await put("1")).toBe(423)
    expect((await app.get("/me/drive")).json.quota.total).toBe(0)
  })
})

describe("transfers", () => {
  it("redirects downloads to a second origin that serves ranges (M37)", async () => {
    const { app, email, simulator, write } = await oneDrive()
    const { id } = await write("a", "0123456789")
    const url = (await app.get(`/me/drive/items/${id}/content`)).headers.get("location")!

    expect(new URL(url).origin).not.toBe(simulator.url)
    expect(await send("GET", url, undefined, { range: "bytes=4-" })).toMatchObject({
      status: 206,
      text: "456789"
    })
    expect((await send("GET", url, undefined, { range: "bytes=10-" })).status).toBe(416)
    expect((await send("GET", `${url}x`)).status).toBe(401)
    expect((await app.get(url)).status).toBe(200)

    await simulator.setSwitches({ M40: true })
    expect((await app.get(url)).status).toBe(401)
    await simulator.expire({ email, what: "downloadUrls" })
    expect((await send("GET", url)).status).toBe(401)
  })

  it("takes fragments in order and in whole units (M40, M41, M45)", async () => {
    const { app } = await oneDrive()
    const bytes = randomBytes(2 * UNIT + 5)
    const url = await openSession(app, "root:/a:", {
      fileSystemInfo: { lastModifiedDateTime: "2020-01-02T03:04:05.678Z" }
    })

    expect((await fragment(url, bytes, 0, 1000)).status).toBe(400)
    expect((await fragment(url, bytes, UNIT, 2 * UNIT)).status).toBe(416)
    expect((await fragment(url, bytes, 0, UNIT)).status).toBe(202)
    expect((await fragment(url, bytes, 0, UNIT)).status).toBe(416)
    expect((await send("GET", url)).json.nextExpectedRanges).toEqual([`${UNIT}-`])

    const { json, status } = await fragment(url, bytes, UNIT, bytes.length)
    expect([status, json.fileSystemInfo.lastModifiedDateTime]).toEqual([201, "2020-01-02T03:04:05Z"])
    expect((await send("GET", json[URL_KEY])).bytes.equals(bytes)).toBe(true)
    expect((await send("GET", url)).status).toBe(404)
  })

  it("finds a clash or a newer version on the last fragment (M41)", async () => {
    const { app, write } = await oneDrive()
    const creating = await openSession(app, "root:/a:")
    const { eTag, id } = await write("a")
    const replacing = await openSession(app, `items/${id}`, {}, { "if-match": eTag })
    await write("a", "newer")

    expect((await fragment(creating, Buffer.from("x"), 0, 1)).status).toBe(409)
    expect((await fragment(replacing, Buffer.from("x"), 0, 1)).status).toBe(412)
  })

  it("spills a large upload to a folder that close removes", async () => {
    const folder = temporaryFolder()
    vi.stubEnv("TMPDIR", folder)
    onTestFinished(() => void vi.unstubAllEnvs())

    const { simulator, write } = await oneDrive()
    const bytes = randomBytes(3_000_001)
    expect((await send("GET", (await write("a", bytes))[URL_KEY])).bytes.equals(bytes)).toBe(true)

    const [spool] = readdirSync(folder)
    await simulator.close()
    expect(existsSync(join(folder, spool))).toBe(false)
  })

  it("serves generated content that matches its hash, in whole and in part", async () => {
    const { app, email, simulator, write } = await oneDrive()
    await simulator.generate({ email, files: 1, size: 1_500_000 })
    const [file] = (await app.get("/me/drive/root/children")).json.value
    const { bytes } = await send("GET", file[URL_KEY])

    expect((await write("copy", bytes)).file.hashes).toEqual(file.file.hashes)
    const part = await send("GET", file[URL_KEY], undefined, { range: "bytes=2-700000" })
    expect(part.bytes.equals(bytes.subarray(2, 700_001))).toBe(true)
  })
})

describe("switches", () => {
  it("M37 and M47 spoil downloads", async () => {
    const { app, simulator, write } = await oneDrive()
    for (const name of ["a", "malware.exe", "b.HEIC"]) await write(name, "12345678")
    await simulator.setSwitches({ M37: true, M47: true })
    const twice = async (name: string) => {
      const url = (await app.get(`/me/drive/root:/${name}`)).json[URL_KEY]
      expect((await send("GET", url)).status).toBe(401)
      return send("GET", url, undefined, { range: "bytes=4-" })
    }

    expect(await twice("a")).toMatchObject({ status: 200, text: "12345678" })
    expect((await twice("malware.exe")).status).toBe(403)
    expect((await twice("b.HEIC")).text).toBe("123456")
  })

  it("M38 moves transfers to Graph's origin, behind the bearer", async () => {
    const { app, simulator, write } = await oneDrive()
    await simulator.setSwitches({ M38: true })
    expect(await write("a", "direct")).not.toHaveProperty([URL_KEY])
    expect((await app.get("/me/drive/root:/a:/content")).text).toBe("direct")

    const url = await openSession(app, "root:/b:")
    expect((await fragment(url, Buffer.from("x"), 0, 1)).status).toBe(401)
    expect((await app.put(url, "x", { "content-range": "bytes 0-0/1" })).status).toBe(201)
  })

  it("M41 lets an abandoned upload hold its name", async () => {
    const { app, simulator } = await oneDrive("business")
    await simulator.setSwitches({ M41: true })
    const url = await openSession(app, "root:/a:")

    expect((await app.put("/me/drive/root:/a:/content", "x")).status).toBe(409)
    await send("DELETE", url)
    expect((await app.put("/me/drive/root:/a:/content", "x")).status).toBe(201)
  })

  it("M42 lets a session replace by default, as rclone and onedrive expect", async () => {
    const { app, simulator, write } = await oneDrive()
    const { id } = await write("a")
    await simulator.setSwitches({ M42: true })

    expect((await fragment(await openSession(app, "root:/a:"), Buffer.from("x"), 0, 1)).json.id).toBe(id)
    const item = { [BEHAVIOR]: "fail" }
    expect((await app.post("/me/drive/root:/a:/createUploadSession", { item })).status).toBe(409)
  })

  it("M44 refuses a fresh tag once", async () => {
    const { app, simulator, write } = await oneDrive()
    const { id } = await write("a")
    const fresh = async () => ({ "if-match": (await app.get(`/me/drive/items/${id}`)).json.eTag })
    const rename = async () => (await app.patch(`/me/drive/items/${id}`, { name: "b" }, await fresh())).status
    const replace = async () =>
      (await fragment(await openSession(app, `items/${id}`, {}, await fresh()), Buffer.from("x"), 0, 1))
        .status

    await simulator.setSwitches({ M44: "drift" })
    expect([await rename(), await rename()]).toEqual([412, 200])
    await simulator.setSwitches({ M44: ["lastFragment", "resourceModified"] })
    expect([await replace(), await replace()]).toEqual([409, 200])
  })

  it("M27, M45 and M46 change what a work drive says of an upload", async () => {
    const { simulator, write } = await oneDrive("business")
    await simulator.setSwitches({ M27: true, M45: true, M46: true })
    const report = await write("a.docx", "12345")

    expect(report.size).toBeGreaterThan(5)
    expect(report.file.hashes).toBeUndefined()
    expect(report.fileSystemInfo.lastModifiedDateTime).toBe("0001-01-01T00:00:00Z")
    expect((await write("a.txt", "12345")).size).toBe(5)
  })

  it("M49, M50 and M55 change folder creation, deletion and lookups", async () => {
    const { app, simulator, write } = await oneDrive()
    const { id } = await write("a/b")
    expect((await app.post(`/me/drive/items/${id}/permanentDelete`)).status).toBe(405)

    await simulator.setSwitches({ M49: true, M50: true, M55: true })
    expect(await app.post("/me/drive/root/children", { name: "c", folder: {} })).toMatchObject({
      status: 201,
      text: ""
    })
    expect((await app.get("/me/drive/root:/c")).json.name).toBe("a")
    expect((await app.delete("/me/drive/root:/a")).status).toBe(403)
    expect((await app.post(`/me/drive/items/${id}/permanentDelete`)).status).toBe(204)
    expect((await app.delete("/me/drive/root:/a")).status).toBe(204)
  })

  it("M51 gives false 404s", async () => {
    const { app, simulator } = await oneDrive()
    await simulator.setSwitches({ M51: true })
    const twice = async (path: string) => [(await app.get(path)).status, (await app.get(path)).status]

    const { id } = (await app.put("/me/drive/root:/a:/content", "x")).json
    expect(await twice(`/me/drive/items/${id}`)).toEqual([404, 200])
    expect(await twice("/me/drive/root/children")).toEqual([404, 200])
  })
})

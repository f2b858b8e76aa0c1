import { startSimulator } from "#test/simulator"
import { createHash, randomBytes } from "node:crypto"
import { describe, expect, it } from "vitest"
import { type Client, googleUser, pluck, send } from "./Harness.ts"

const UNIT = 256 * 1024
const NATIVE = "application/vnd.google-apps."
const ALL_DRIVES = "supportsAllDrives=true&includeItemsFromAllDrives=true"

const setUp = async (scopes?: Array<string>) => {
  const simulator = await startSimulator()
  const ana = await googleUser(simulator, "ana@example.com", "/drive/v3", scopes)
  const uploads = `${simulator.url}/upload/drive/v3/files`

  const create = async (metadata: object, content = "", drive = ana.admin): Promise<string> => {
    const body = `--B\r\nContent-Type: application/json\r\n\r\n${JSON.stringify(metadata)}\r\n--B\r\n\r\n${content}\r\n--B--`
    const headers = { "content-type": "multipart/related; boundary=B" }
    return (await drive.post(`${uploads}?uploadType=multipart&supportsAllDrives=true`, body, headers)).json.id
  }
  const folder = (name: string) => create({ name, mimeType: `${NATIVE}folder` })
  return { simulator, ...ana, uploads, create, folder }
}

const names = async (drive: Client, query = "") => {
  const reply = await drive.get(`/files?${query}`)
  expect(reply.status, reply.text).toBe(200)
  return pluck(reply.json.files, "name")
}

const reasonOf = (reply: { json: { error: { errors: Array<{ reason: string }> } } }) =>
  reply.json.error.errors[0].reason

/** Each call gives the changes since the last. */
const follow = async (drive: Client, query = "") => {
  let token = (await drive.get(`/changes/startPageToken?${query}`)).json.startPageToken
  return async () => {
    const page = (await drive.get(`/changes?pageToken=${token}&fields=*&${query}`)).json
    token = page.newStartPageToken
    return page.changes.map(
      (change: { removed: boolean; file?: { name: string; trashed: boolean }; drive?: { name: string } }) =>
        change.removed
          ? "removed"
          : `${(change.file ?? change.drive)?.name}${change.file?.trashed ? " trashed" : ""}`
    )
  }
}

describe("files", () => {
  it("gives only what the field mask names, paging tokens included (G67)", async () => {
    const { app, create, driveId } = await setUp()
    const id = await create({ name: "a/b" }, "hello")
    await create({ name: "a/b" })

    expect(Object.keys((await app.get(`/files/${id}`)).json)).toEqual(["kind", "id", "name", "mimeType"])
    expect(
      (await app.get("/files?pageSize=1&fields=files(parents,size,md5Checksum,owners/me)")).json
    ).toEqual({
      files: [
        {
          parents: [driveId],
          size: "5",
          md5Checksum: createHash("md5").update("hello").digest("hex"),
          owners: [{ me: true }]
        }
      ]
    })
    const { nextPageToken } = (await app.get("/files?pageSize=1")).json
    expect(await names(app, `pageToken=${nextPageToken}`)).toEqual(["a/b"])
    for (const query of ["fields=files(etag)", "fields=files(id", "pageSize=1001"]) {
      expect((await app.get(`/files?${query}`)).status).toBe(400)
    }
  })

  it("runs queries, and lists trash unless told not to (G66, G76)", async () => {
    const { admin, app, create, folder } = await setUp()
    const parent = await folder("dir")
    await create({ name: "it's", parents: [parent] })
    await create({ name: "top" })
    await admin.patch(`/files/${parent}`, { trashed: true })
    const query = (q: string) => names(app, `q=${encodeURIComponent(q)}`)

    expect(await query(`'${parent}' in parents or name = 'top'`)).toEqual(["it's", "top"])
    expect(await query("trashed = false")).toEqual(["top"])
    expect(await query(`'root' in parents and not (mimeType = '${NATIVE}folder')`)).toEqual(["top"])
    expect(await query("name contains 'it\\'s'")).toEqual(["it's"])
    expect((await app.get("/files?q=name='it's'")).status).toBe(400)
  })

  it("moves through parameters, and refuses a repeated id (G71, G84, G85)", async () => {
    const { app, driveId, folder } = await setUp()
    const parent = await folder("dir")
    const [id] = (await app.get("/files/generateIds?count=1")).json.ids
    const statuses = [(await app.post("/files", { id })).status, (await app.post("/files", { id })).status]

    expect([...statuses, (await app.post("/files", { id: "mine" })).status]).toEqual([200, 409, 400])
    expect(reasonOf(await app.patch(`/files/${id}`, { parents: [parent] }))).toBe("fieldNotWritable")
    expect(reasonOf(await app.patch(`/files/${id}?addParents=${parent}`))).toBe("cannotAddParent")
    const moved = await app.patch(
      `/files/${id}?addParents=${parent}&removeParents=${driveId}&fields=parents`,
      {},
      { "if-match": "x" }
    )
    expect(moved.json.parents).toEqual([parent])
  })

  it("shows drive.file only the app's files, and lets read-only scopes write nothing (G24)", async () => {
    const { app, create, simulator } = await setUp(["drive.file"])
    await create({ name: "theirs" })
    await create({ name: "ours" }, "", app)
    const reader = await googleUser(simulator, "ana@example.com", "/drive/v3", ["drive.readonly"])

    expect([await names(app), await names(reader.app)]).toEqual([["ours"], ["theirs", "ours"]])
    expect(reasonOf(await reader.app.post("/files", {}))).toBe("insufficientPermissions")
  })

  it("exports native documents, and downloads only binaries (G72, G78–G80)", async () => {
    const { app, create, simulator } = await setUp()
    const binary = await create({ name: "a" }, "0123")
    const document = await create({ name: "b", mimeType: `${NATIVE}document` }, "text")
    const shortcut = await create({ mimeType: `${NATIVE}shortcut`, shortcutDetails: { targetId: document } })

    expect((await app.get(`/files/${binary}?alt=media`, { range: "bytes=2-" })).text).toBe("23")
    expect(reasonOf(await app.get(`/files/${document}?alt=media`))).toBe("fileNotDownloadable")
    expect((await app.get(`/files/${document}?fields=md5Checksum`)).json).toEqual({})
    expect((await app.get(`/files/${document}/export?mimeType=text/plain`)).text).toBe("text")
    expect((await app.get(`/files/${document}/export?mimeType=text/csv`)).status).toBe(400)
    expect(
      (await app.get(`/files/${shortcut}?fields=shortcutDetails/targetId`)).json.shortcutDetails
    ).toEqual({ targetId: document })

    await simulator.setSwitches({ G80: 3 })
    expect(reasonOf(await app.get(`/files/${document}/export?mimeType=text/plain`))).toBe(
      "exportSizeLimitExceeded"
    )
  })

  it("resumes uploads in units of 256 KiB, and may keep less than was sent (G83)", async () => {
    const { app, email, simulator, uploads } = await setUp()
    const bytes = randomBytes(3 * UNIT + 1)
    const open = async () =>
      (await app.post(`${uploads}?uploadType=resumable&fields=id,size`, { name: "a" })).headers.get(
        "location"
      )!
    const url = await open()
    const put = (start: number, end: number, to = url) =>
      send("PUT", to, bytes.subarray(start, end), {
        "content-range": `bytes ${end > start ? `${start}-${end - 1}` : "*"}/${bytes.length}`
      })

    await simulator.setSwitches({ G83: true })
    expect((await put(0, 0)).headers.get("range")).toBeNull()
    expect((await put(0, 100)).status).toBe(400)
    expect((await put(0, 2 * UNIT)).headers.get("range")).toBe(`bytes=0-${UNIT - 1}`)
    expect((await put(2 * UNIT, bytes.length)).status).toBe(400)

    const { id } = (await put(UNIT, bytes.length)).json
    expect((await put(0, 0)).json).toEqual({ id, size: String(bytes.length) })
    expect((await app.get(`/files/${id}?alt=media`)).bytes.equals(bytes)).toBe(true)

    await simulator.updateUser({ email, quota: bytes.length })
    expect(reasonOf(await put(0, bytes.length, await open()))).toBe("storageQuotaExceeded")
    await simulator.expire({ email, what: "uploadSessions" })
    expect((await put(0, 0)).status).toBe(404)
  })
})

describe("changes, shares and shared drives", () => {
  it("reports current states, with descendants unless switched (G73, G74, G76, G77)", async () => {
    const { admin, app, create, email, folder, simulator } = await setUp()
    const { startPageToken } = (await app.get("/changes/startPageToken")).json
    const changes = await follow(app)
    const parent = await folder("dir")
    const child = await create({ name: "a", parents: [parent] })
    await admin.patch(`/files/${parent}`, { name: "renamed" })
    expect(await changes()).toEqual(["a", "renamed"])

    await admin.patch(`/files/${parent}`, { trashed: true })
    expect(await changes()).toEqual(["renamed trashed", "a trashed"])
    await simulator.setSwitches({ G77: true, G73: "410" })
    await admin.patch(`/files/${parent}`, { trashed: false })
    await admin.delete(`/files/${child}`)
    expect(await changes()).toEqual(["renamed", "removed"])

    await simulator.expire({ email, what: "cursors" })
    expect((await app.get(`/changes?pageToken=${startPageToken}`)).status).toBe(410)
  })

  it("shares a folder in a role, and reports lost access as removal (G70, G76, G82)", async () => {
    const { create, email, folder, simulator } = await setUp()
    const ben = await googleUser(simulator, "ben@example.com", "/drive/v3")
    const itemId = await folder("dir")
    const child = await create({ name: "a", parents: [itemId] })
    const changes = await follow(ben.app)
    expect((await ben.app.get(`/files/${child}`)).status).toBe(404)

    await simulator.share({ owner: email, itemId, with: ben.email, role: "read" })
    expect((await ben.app.get("/files?q=sharedWithMe=true&fields=files(name,parents)")).json.files).toEqual([
      { name: "dir" }
    ])
    expect(reasonOf(await ben.app.patch(`/files/${child}`, { name: "b" }))).toBe(
      "insufficientFilePermissions"
    )
    expect(await changes()).toEqual(["dir", "a"])

    await simulator.setSwitches({ G82: true })
    const { resourceKey } = (await ben.app.get("/files?q=sharedWithMe")).json.files[0]
    expect((await ben.app.get(`/files/${itemId}`)).status).toBe(404)
    expect(
      (await ben.app.get(`/files/${itemId}`, { "x-goog-drive-resource-keys": `${itemId}/${resourceKey}` }))
        .status
    ).toBe(200)

    await simulator.share({ owner: email, itemId, with: ben.email, role: "none" })
    expect(await changes()).toEqual(["removed", "removed"])
  })

  it("keeps a shared drive behind its flags, its membership and its own log (G68, G69, G75)", async () => {
    const { app, create, email, simulator } = await setUp()
    const outsider = await googleUser(simulator, "eve@example.com", "/drive/v3")
    const own = await follow(app, ALL_DRIVES)
    const { driveId } = await simulator.addSharedDrive({ name: "Team", members: [email] })
    const shared = await follow(app, `${ALL_DRIVES}&driveId=${driveId}`)
    const id = await create({ name: "a", parents: [driveId] })
    const inDrive = `${ALL_DRIVES}&corpora=drive&driveId=${driveId}`

    expect([await own(), await shared()]).toEqual([["Team"], ["a"]])
    expect(pluck((await app.get("/drives")).json.drives, "id")).toEqual([driveId])
    expect([await names(app, `q='${driveId}' in parents`), await names(app, inDrive)]).toEqual([[], ["a"]])
    expect((await app.get(`/files/${id}`)).status).toBe(404)
    expect((await app.get(`/files/${id}?supportsAllDrives=true&fields=driveId,owners`)).json).toEqual({
      driveId
    })
    expect(reasonOf(await outsider.app.get(`/files?${inDrive}`))).toBe("teamDriveMembershipRequired")

    await simulator.setSwitches({ G68: true })
    expect((await app.get(`/files?${ALL_DRIVES}&corpora=allDrives`)).json).toMatchObject({
      incompleteSearch: true,
      files: []
    })
  })
})

describe("switches", () => {
  it("G66 and G70 thin out listings", async () => {
    const { app, create, folder, simulator } = await setUp()
    const parent = await folder("dir")
    await create({ name: "a" }, "", app)

    await simulator.setSwitches({ G70: true })
    expect([await names(app), await names(app)]).toEqual([["dir"], ["dir", "a"]])
    expect(await names(app, `q='root' in parents or '${parent}' in parents`)).toEqual([])

    await simulator.setSwitches({ G66: true })
    expect((await app.get("/files")).json).toMatchObject({ files: [], nextPageToken: expect.any(String) })
  })

  it("G74, G78, G81 and G85 trouble transfers", async () => {
    const { app, create, simulator, uploads } = await setUp()
    const [flagged, plain] = [await create({ name: "malware" }, "x"), await create({ name: "plain" }, "x")]
    const changes = await follow(app)
    await simulator.setSwitches({ G74: true, G81: true, G85: true })

    expect(reasonOf(await app.get(`/files/${flagged}?alt=media`))).toBe("cannotDownloadAbusiveFile")
    for (const id of [flagged, plain]) await app.get(`/files/${id}?alt=media&acknowledgeAbuse=true`)
    expect(await changes()).toEqual(["plain", "malware"])
    expect((await app.patch(`${uploads}/${plain}?uploadType=media`, "y", { "if-match": "1" })).status).toBe(
      412
    )

    await simulator.setSwitches({ G78: true })
    await app.get(`/files/${plain}?alt=media`)
    expect((await app.get(`/files/${plain}?fields=version,sha256Checksum`)).json).toEqual({ version: "2" })
  })
})

describe("sharing, bursts and compression", () => {
  const changedSince = async (drive: Client, token: string, query = ALL_DRIVES) =>
    (await drive.get(`/changes?pageToken=${token}&${query}`)).json.changes.flatMap(
      (change: { file?: { name: string } }) => change.file?.name ?? []
    )

  it("G87: a non-member's own log reports what is below a shared drive's folder", async () => {
    const { simulator, create } = await setUp()
    const bo = await googleUser(simulator, "bo@example.com", "/drive/v3")
    const { driveId } = await simulator.addSharedDrive({ name: "Team", members: ["ana@example.com"] })
    const itemId = await create({ name: "f", mimeType: `${NATIVE}folder`, parents: [driveId] })
    await simulator.share({ owner: "ana@example.com", with: bo.email, itemId, role: "read" })

    const { startPageToken } = (await bo.app.get("/changes/startPageToken")).json
    await create({ name: "inside", parents: [itemId] })
    await create({ name: "beside", parents: [driveId] })

    expect(await changedSince(bo.app, startPageToken)).toEqual(["inside"])
    expect(await changedSince(bo.app, startPageToken, "")).toEqual([])
    expect((await bo.app.get(`/changes/startPageToken?driveId=${driveId}&${ALL_DRIVES}`)).status).toBe(403)
  })

  it("G88: what a domain shares can be read by its users, and is in no log or listing of theirs", async () => {
    const { simulator, admin, create, folder } = await setUp()
    const bo = await googleUser(simulator, "bo@example.com", "/drive/v3")
    const outsider = await googleUser(simulator, "cy@other.example", "/drive/v3")
    const { startPageToken } = (await bo.app.get("/changes/startPageToken")).json

    const id = await folder("f")
    await admin.post(`/files/${id}/permissions`, { type: "domain", domain: "example.com", role: "reader" })
    await create({ name: "inside", parents: [id] })

    expect(await names(bo.app, `q='${id}' in parents`)).toEqual(["inside"])
    expect([await names(bo.app), await changedSince(bo.app, startPageToken)]).toEqual([[], []])
    expect((await outsider.app.get(`/files/${id}`)).status).toBe(404)
  })

  it("G89: a burst of downloads gets an HTML page, while other requests work", async () => {
    const { simulator, app, create } = await setUp()
    const id = await create({ name: "a" }, "text")
    await simulator.setSwitches({ G89: true })

    const replies = await Promise.all(Array.from({ length: 21 }, () => app.get(`/files/${id}?alt=media`)))
    expect(replies.filter(({ status }) => status !== 200)).toMatchObject([
      { status: 403, text: expect.stringMatching(/^<html>.*automated queries/) }
    ])
    expect((await app.get(`/files/${id}`)).status).toBe(200)
  })

  it("G90: replies are gzipped for a client that accepts that, but for ranges", async () => {
    const { simulator, app, create } = await setUp()
    const id = await create({ name: "a" }, "text")
    const download = async (headers: Record<string, string>) => {
      const reply = await app.get(`/files/${id}?alt=media`, { "accept-encoding": "gzip", ...headers })
      return [reply.headers.get("content-encoding"), reply.text]
    }

    expect(await download({})).toEqual(["gzip", "text"])
    expect(await download({ "accept-encoding": "identity" })).toEqual([null, "text"])
    expect(await download({ range: "bytes=1-" })).toEqual([null, "ext"])
    await simulator.setSwitches({ G90: true })
    expect(await download({})).toEqual([null, "text"])
  })
})

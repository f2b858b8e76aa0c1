import { startSimulator } from "#test/simulator"
import { describe, expect, it } from "vitest"
import { type Client, googleUser, pluck, send } from "./Harness.ts"

const BASE = "/gmail/v1/users/me"

const setUp = async (messages = 0, scopes?: Array<string>) => {
  const simulator = await startSimulator()
  const user = await googleUser(simulator, "ana@example.com", BASE, scopes)
  await simulator.generate({ email: user.email, messages })

  const add = async (subject: string, date: string, labelIds = ["INBOX"]): Promise<string> => {
    const raw = Buffer.from(`Subject: ${subject}\r\nDate: ${date}\r\n\r\nTom & Jerry`).toString("base64url")
    return (await user.admin.post("/messages/import", { raw, labelIds })).json.id
  }
  const list = async (query = "") => pluck((await user.app.get(`/messages?${query}`)).json.messages, "id")
  const batch = async (ids: Array<string>) => {
    const parts = ids.map(
      (id, index) =>
        `--B\r\nContent-Type: application/http\r\nContent-ID: <m${index}>\r\n\r\nGET ${BASE}/messages/${id}?format=raw\r\n\r\n`
    )
    const reply = await user.app.post(`${simulator.url}/batch/gmail/v1`, `${parts.join("")}--B--`, {
      "content-type": "multipart/mixed; boundary=B"
    })
    const answers = [...reply.text.matchAll(/<response-(m\d+)>\r\n\r\nHTTP\/1\.1 (\d+)/g)]
    return {
      ...reply,
      order: answers.map((match) => match[1]),
      statuses: answers.map((match) => Number(match[2]))
    }
  }
  return { simulator, ...user, add, list, batch }
}

const pages = async (gmail: Client, path: string) => {
  const all = [(await gmail.get(path)).json]
  while (all.at(-1).nextPageToken)
    all.push((await gmail.get(`${path}&pageToken=${all.at(-1).nextPageToken}`)).json)
  return all
}

const decode = (data: string) => Buffer.from(data, "base64url").toString()

describe("listing", () => {
  it("goes newest first, without spam and trash, and omits an empty array (G37, G38)", async () => {
    const { add, admin, app, list } = await setUp()
    expect((await app.get("/messages")).json).toEqual({ resultSizeEstimate: 0 })

    const newer = await add("newer", "2 Jan 2020 00:00 +0000", ["INBOX", "STARRED"])
    const older = await add("older", "1 Jan 2020 00:00 +0000")
    const trashed = await add("trashed", "3 Jan 2020 00:00 +0000")
    await admin.post(`/messages/${trashed}/trash`)

    expect(await list()).toEqual([newer, older])
    expect(await list("includeSpamTrash=true")).toEqual([trashed, newer, older])
    expect(await list("labelIds=INBOX&labelIds=STARRED")).toEqual([newer])
    expect((await app.get("/messages?labelIds=Inbox")).status).toBe(400)
    expect((await app.get("/messages?fields=messages/id&maxResults=1")).json).toEqual({
      messages: [{ id: newer }]
    })
  })

  it("reads dates as Pacific midnight, and seconds exactly (G39)", async () => {
    const { add, admin, list } = await setUp()
    const label = (await admin.post("/labels", { name: "My Work" })).json.id
    const early = await add("early", "2 Jan 2020 07:30 +0000", [label])
    const late = await add("late", "2 Jan 2020 08:00 +0000")

    expect(await list("q=after:2020/01/02")).toEqual([late])
    expect(await list(`q=after:${Date.UTC(2020, 0, 2) / 1000} before:2020/1/2`)).toEqual([early])
    expect(await list("q=-label:my-work")).toEqual([late])
    expect(await list("q={subject:early subject:late} (is:starred OR in:inbox)")).toEqual([late])
  })

  it("pages without loss while mail arrives, through empty pages too (G38)", async () => {
    const { app, email, list, simulator } = await setUp(7)
    const all = await list()
    const first = (await app.get("/messages?maxResults=3")).json
    await simulator.generate({ email, messages: 1 })
    expect(await list(`pageToken=${first.nextPageToken}`)).toEqual(all.slice(3))

    await simulator.setSwitches({ G38: true })
    expect((await pages(app, "/messages?maxResults=5")).map((page) => page.messages?.length)).toEqual([
      5,
      undefined,
      3
    ])
  })
})

describe("messages", () => {
  it("come in four formats (G40, G60, G64)", async () => {
    const { add, app } = await setUp()
    const id = await add("=?UTF-8?Q?Caf=C3=A9?=", "1 Jan 2020 00:00 +0000")
    const get = async (query: string) => (await app.get(`/messages/${id}?${query}`)).json

    expect(await get("format=minimal")).toMatchObject({
      snippet: "Tom &amp; Jerry",
      internalDate: "1577836800000"
    })
    expect((await get("format=metadata&metadataHeaders=subject")).payload.headers).toEqual([
      { name: "Subject", value: "Café" }
    ])
    expect(decode((await get("")).payload.body.data)).toBe("Tom & Jerry")
    const { payload, raw } = await get("format=raw")
    expect([payload, raw.length % 4]).toEqual([undefined, 0])
    expect([(await app.get("/messages/abc")).status, (await app.get("/messages/xyz")).status]).toEqual([
      404, 400
    ])
  })

  it("are generated in many shapes, with text converted and attachment ids that change (G61–G63)", async () => {
    const { app, list, simulator } = await setUp(11)
    const get = async (id: string) => (await app.get(`/messages/${id}`)).json
    const messages = await Promise.all((await list()).reverse().map(get))

    expect(messages[4].threadId).toBe(messages[3].id)
    expect(decode(messages[5].payload.body.data)).toContain("Schöne Grüße aus München")
    expect(messages[8].payload.parts[1].filename).toBe("Übersicht €.xlsx")
    expect(decode(messages[10].payload.body.data)).toContain("£12")

    const { id, payload } = messages[3]
    const { attachmentId, size } = payload.parts[1].body
    expect((await get(id)).payload.parts[1].body.attachmentId).not.toBe(attachmentId)
    expect(
      Buffer.from((await app.get(`/messages/${id}/attachments/${attachmentId}`)).json.data, "base64url")
    ).toHaveLength(size)

    await simulator.setSwitches({ G61: true })
    expect(JSON.stringify((await get(messages[5].id)).payload.headers)).toContain("=?ISO-8859-1?Q?")
  })

  it("need the right scope, and the metadata scope restricts broader ones (G23, G25, G31)", async () => {
    const { app, list } = await setUp(1, ["gmail.modify", "gmail.metadata"])
    const [id] = await list()

    expect((await app.delete(`/messages/${id}`)).json.error.details[0].reason).toBe(
      "ACCESS_TOKEN_SCOPE_INSUFFICIENT"
    )
    expect((await app.get(`/messages/${id}?format=raw`)).json.error.errors[0].reason).toBe("forbidden")
    expect((await app.get("/messages?q=a")).status).toBe(403)
    expect((await app.get(`/messages/${id}?format=metadata`)).status).toBe(200)
  })
})

describe("history", () => {
  it("reports additions, label changes and deletions until the cursor expires (G44–G48)", async () => {
    const { add, admin, app, email, simulator } = await setUp(2)
    const path = `/history?startHistoryId=${(await app.get("/profile")).json.historyId}`
    const id = await add("a", "")
    await admin.post(`/messages/${id}/modify`, { addLabelIds: ["STARRED"], removeLabelIds: ["INBOX"] })
    await admin.delete(`/messages/${id}`)

    const all = await pages(app, `${path}&maxResults=3`)
    expect(all[0].historyId).toBe(all[1].history[0].id)
    expect(all.flatMap((page) => page.history)).toMatchObject([
      { messagesAdded: [{ message: { id } }] },
      { labelsAdded: [{ labelIds: ["STARRED"] }] },
      { labelsRemoved: [{ labelIds: ["INBOX"] }] },
      { messagesDeleted: [{ message: { id } }] }
    ])
    expect((await app.get(`${path}&historyTypes=messageDeleted`)).json.history).toHaveLength(1)

    await simulator.expire({ email, what: "cursors" })
    expect((await app.get(`/history?startHistoryId=${all[0].historyId}`)).status).toBe(404)
    expect(
      (await app.get(`/history?startHistoryId=${(await app.get("/profile")).json.historyId}`)).status
    ).toBe(200)
  })

  it("has switches for G35, G45, G49 and G50", async () => {
    const { add, app, list, simulator } = await setUp(2)
    await simulator.setSwitches({ G45: true, G49: true, G50: true })
    const [phantom, , oldest] = await list()
    const { historyId } = (await app.get("/profile")).json
    const id = await add("a", "")

    expect((await app.get(`/messages/${phantom}`)).status).toBe(404)
    expect(
      (await app.get(`/history?startHistoryId=${(await app.get(`/messages/${oldest}`)).json.historyId}`))
        .status
    ).toBe(404)
    expect((await app.get(`/history?startHistoryId=${historyId}`)).json.history[1].messagesAdded).toEqual([
      { message: { id, threadId: id } }
    ])

    await simulator.setSwitches({ G35: true })
    expect([(await app.get("/profile")).status, (await app.get("/profile")).status]).toEqual([400, 200])
    await simulator.setSwitches({ G35: "noMailbox" })
    expect((await app.get("/profile")).json.error.message).toBe("Mail service not enabled")
  })
})

describe("batches and quota", () => {
  it("fails parts one by one, and more than 100 together (G52–G55)", async () => {
    const { batch, email, list, simulator } = await setUp(2)
    const [first, second] = await list()
    await simulator.addFault({ path: second, status: 500, times: 1 })

    expect((await batch([first, second, "abc"])).statuses).toEqual([200, 500, 404])
    expect((await batch(Array(101).fill(first))).status).toBe(400)

    await simulator.setSwitches({ G53: true, G55: true })
    expect(await batch([first, first, first])).toMatchObject({ order: ["m2", "m1"], statuses: [200, 429] })

    await simulator.setSwitches({ reset: true })
    await simulator.expire({ email, what: "accessTokens" })
    expect(await batch([first])).toMatchObject({ status: 200, statuses: [401] })
  })

  it.each([
    [{}, 100],
    [{ G57: "flat" }, 300],
    [{ G56: true }, 250],
    [{ G57: true }, 1200]
  ] as const)("with %j, allows %i whole messages a minute (G56, G57)", async (switches, allowed) => {
    const { batch, list, simulator } = await setUp(1)
    const ids = Array(100).fill((await list())[0])
    await simulator.setSwitches({ ...switches, quotas: true, quotaWindowMs: 3_600_000, G59: 100 })

    const statuses: Array<number> = []
    while (statuses.length <= allowed) statuses.push(...(await batch(ids)).statuses)
    expect(statuses.indexOf(429)).toBe(allowed)

    await simulator.setSwitches({ G34: ["403", "retryAfter"] })
    expect((await batch(ids)).text).toMatch(/403 Forbidden[^]+Retry after 20.+Z/)
  })

  it("counts a batch's parts as concurrent (G59)", async () => {
    const { batch, list, simulator } = await setUp(3)
    const ids = await list()
    await simulator.setSwitches({ G59: 2 })
    for (const _ of ["first", "again"]) expect((await batch(ids)).statuses).toEqual([200, 200, 429])
  })

  it("describes itself to clients that use discovery", async () => {
    const { url } = await startSimulator()
    const { resources, rootUrl } = (await send("GET", `${url}/discovery/v1/apis/gmail/v1/rest`)).json
    expect(rootUrl + resources.users.resources.messages.methods.get.path).toBe(
      `${url}/gmail/v1/users/{userId}/messages/{id}`
    )
  })
})

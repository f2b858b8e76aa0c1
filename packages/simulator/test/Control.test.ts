import { startSimulator } from "#test/simulator"
import * as Simulator from "@moorings/simulator/Simulator"
import { readFileSync } from "node:fs"
import { get } from "node:http"
import { json } from "node:stream/consumers"
import { describe, expect, it } from "vitest"
import { client, drain, googleUser, microsoftUser, pluck, send } from "./Harness.ts"

describe("control routes", () => {
  it("starts with sample users unless empty, and instances share nothing", async () => {
    const [full, empty] = [await startSimulator({}), await startSimulator()]
    const sample = await microsoftUser(full, "ana@outlook.example")
    const fresh = await microsoftUser(empty, "ana@outlook.example")
    const mail = await googleUser(full, "ana@acme.example", "/gmail/v1/users/me")

    const { entries } = await drain(sample.app)
    expect(entries.filter((entry) => entry.file)).toHaveLength(25)
    expect(entries.find((entry) => entry.specialFolder)?.name).toBe("Personal Vault")
    expect((await drain(fresh.app)).names).toEqual(["root"])
    expect((await mail.app.get("/profile")).json.messagesTotal).toBe(36)
    expect((await client(empty.url, mail.token).get("/gmail/v1/users/me/profile")).status).toBe(401)
  })

  it("serves the routes over HTTP, and finds a user who exists", async () => {
    const { url } = await startSimulator()
    const user = { provider: "microsoft", email: "Ana@example.com" }
    const added = await send("POST", `${url}/_sim/users`, user)
    expect((await send("POST", `${url}/_sim/users`, user)).json).toEqual(added.json)

    await send("POST", `${url}/_sim/generate`, { email: "ana@example.com", files: 6, folders: 2, size: 100 })
    const { entries } = await drain(client(`${url}/v1.0`, added.json.accessToken))
    const files = entries.filter((entry) => entry.file)
    expect(new Set(files.map((file) => file.file.hashes.quickXorHash)).size).toBe(6)
    expect(new Set(files.map((file) => file.parentReference.id)).size).toBe(2)
    expect(files[0]).toMatchObject({ size: 100, parentReference: { driveId: added.json.driveId } })
    expect((await send("GET", `${url}/_sim/requests`)).json).toEqual([])
  })

  it("makes a given refresh token valid", async () => {
    const simulator = await startSimulator()
    await simulator.addUser({ provider: "google", email: "ana@example.com" })
    const body = new URLSearchParams({
      grant_type: "refresh_token",
      refresh_token: "stored",
      client_id: "moorings-simulator",
      client_secret: "moorings-simulator-secret"
    })
    const refresh = async () => (await fetch(`${simulator.url}/token`, { method: "POST", body })).status

    expect(await refresh()).toBe(400)
    await simulator.issueToken({ email: "ana@example.com", refreshToken: "stored" })
    expect(await refresh()).toBe(200)
  })

  it("names the cause when a body, user, switch or route is wrong", async () => {
    const simulator = await startSimulator()
    const problem = async (route: string, body: object | string) =>
      (await send("POST", `${simulator.url}/_sim/${route}`, body)).json.error.message

    expect(await problem("users", { provider: "google", email: "ana" })).toBe(
      "email: must be an email address"
    )
    expect(await problem("generate", { email: "a@b.c", file: 1 })).toContain("file: is unexpected")
    expect(await problem("faults", { path: "(", status: 500 })).toContain("not a regular expression")
    expect(await problem("switches", { M22: true, X1: true })).toMatch(/Unknown switch X1.*M23/)
    expect(await problem("switches", { M23: "sort" })).toContain("shuffle, nameless, parentless")
    expect(await problem("nothing", {})).toContain("POST /_sim/users")
    expect((await send("GET", `${simulator.url}/_sim/switches`)).json).toEqual({ downloadUrls: true })
    expect((await send("GET", `${simulator.url}/elsewhere`)).status).toBe(404)
    await expect(simulator.revoke({ email: "a@b.c" })).rejects.toThrow("There is no user a@b.c")
  })

  it("has every switch in its manual", async () => {
    const { url } = await startSimulator()
    const { message } = (await send("POST", `${url}/_sim/switches`, { unknown: true })).json.error
    const manual = readFileSync(new URL("../../../docs/simulator.md", import.meta.url), "utf8")

    const switches: Array<string> = message.replace(/.*: /, "").match(/\w+/g)
    expect(switches.length).toBeGreaterThan(60)
    expect(switches.filter((id) => !new RegExp(`\`${id}[\`:]`).test(manual))).toEqual([])
  })

  it("says so when its port is taken", async () => {
    const { url } = await startSimulator()
    await expect(Simulator.start({ port: Number(new URL(url).port) })).rejects.toThrow(
      "cannot listen on port"
    )
  })

  it("links back through a TLS proxy that keeps the Host header", async () => {
    const simulator = await startSimulator()
    const { accessToken } = await simulator.addUser({ provider: "microsoft", email: "ana@example.com" })
    await simulator.generate({ email: "ana@example.com", files: 1 })

    const headers = { host: "graph.example", authorization: `Bearer ${accessToken}` }
    const page = await new Promise((resolve) =>
      get(`${simulator.url}/v1.0/me/drive/root/delta`, { headers }, (response) => resolve(json(response)))
    )
    expect(page).toMatchObject({
      "@odata.deltaLink": expect.stringMatching(/^https:\/\/graph\.example\/v1\.0\//),
      value: [
        {},
        { "@microsoft.graph.downloadUrl": expect.stringMatching(/^https:\/\/content\.simulator\.test\//) }
      ]
    })
  })
})

describe("faults and the request log", () => {
  it("strikes after skip, as often as times, and never the control token", async () => {
    const simulator = await startSimulator()
    const { admin, app, email } = await microsoftUser(simulator, "ana@example.com")
    await simulator.addFault({
      method: "get",
      path: "drive\\?a=1",
      status: 429,
      headers: { "Retry-After": 3 },
      skip: 1,
      times: 2
    })

    const replies = []
    for (const caller of [app, admin, app, app, app]) replies.push(await caller.get("/me/drive?a=1"))
    expect(replies.map((reply) => reply.status)).toEqual([200, 200, 429, 429, 200])
    expect(replies[2].headers.get("retry-after")).toBe("3")
    expect(replies[2].json.error.code).toBe("activityLimitReached")
    expect(await simulator.requests()).toEqual(
      [200, 429, 429, 200].map((status) => ({
        method: "GET",
        path: "/v1.0/me/drive?a=1",
        status,
        user: email
      }))
    )

    await simulator.clearRequests()
    expect(await simulator.requests()).toEqual([])
  })

  it("lasts until cleared, for one user, and can lose only the reply", async () => {
    const simulator = await startSimulator()
    const ana = await microsoftUser(simulator, "ana@example.com")
    const ben = await microsoftUser(simulator, "ben@example.com")
    await simulator.addFault({ path: "kept", status: 500, applied: true })
    await simulator.addFault({ path: "content", user: ana.email, status: 503, body: "down" })

    expect((await ana.app.put("/me/drive/root:/kept:/content", "1")).status).toBe(500)
    expect((await ana.app.put("/me/drive/root:/lost:/content", "1")).text).toBe("down")
    expect((await ben.app.put("/me/drive/root:/lost:/content", "1")).status).toBe(201)
    expect(pluck((await ana.admin.get("/me/drive/root/children")).json.value, "name")).toEqual(["kept"])

    await simulator.clearFaults()
    expect((await ana.app.put("/me/drive/root:/lost:/content", "1")).status).toBe(201)
  })

  it("cuts a connection before the headers or in the body, or stalls its body", async () => {
    const simulator = await startSimulator()
    const { app, write } = await microsoftUser(simulator, "ana@example.com")
    const setUp = await write("a.bin", Buffer.alloc(1000))
    const url = (await app.get("/me/drive/root:/a.bin")).json["@microsoft.graph.downloadUrl"]

    await simulator.addFault({ path: "^/download", connection: "cut", times: 1 })
    expect((await send("GET", setUp["@microsoft.graph.downloadUrl"])).status).toBe(200)
    await expect(fetch(url)).rejects.toThrow("fetch failed")

    await simulator.addFault({ path: "^/download", connection: "cut", afterBytes: 10, times: 1 })
    await expect((await fetch(url)).arrayBuffer()).rejects.toThrow("terminated")

    await simulator.addFault({ path: "^/download", connection: "stall", afterBytes: 10, times: 1 })
    const reader = (await fetch(url)).body!.getReader()
    expect((await reader.read()).value).toHaveLength(10)
    const rest = expect(reader.read()).rejects.toThrow("terminated")
    await simulator.close()
    await rest
  })
})

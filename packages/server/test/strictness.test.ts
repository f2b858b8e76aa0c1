/** R19: what the API does not understand is refused by name. */
import { temporaryFolder } from "#test/folders"
import * as Server from "@moorings/server/Server"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Layer } from "effect"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import * as path from "node:path"
import openapiTypescript, { astToString } from "openapi-typescript"
import ts from "typescript"
import { expect, it, onTestFinished } from "vitest"
import { byCookie, startSite } from "./site.ts"

const email = "ana@gmail.example"

it("E1: an unknown key, a made-up cursor or an unclear date is a 400 that names it, and starts nothing", async () => {
  const { api, call, simulator } = await startSite([{ provider: "google", email, messages: 2 }])
  const connection = `${api}/connections/${email}`
  await simulator.clearRequests()

  const refusals: Array<[route: string, json: unknown, words: RegExp]> = [
    [
      `POST ${connection}/sync`,
      { dryRun: true, downloadOnly: true },
      /no key "dryRun".*no key "downloadOnly"/
    ],
    [`POST ${connection}/pull`, { filter: { label: ["x"] } }, /"filter.label".*nearest is "filter.labels"/],
    [`POST ${connection}/pull?labels=x`, undefined, /query has no key "labels". It takes none/],
    [`DELETE ${connection}`, { dryRun: true }, /body has no key "dryRun"/],
    [`GET ${api}/documents?serach=x`, undefined, /"serach".*nearest is "search"/],
    [`GET ${api}/documents?q=x`, undefined, /no key "q"/],
    [`POST ${connection}/pull`, { filter: { since: "01/02/2026" } }, /filter.since: .*ISO 8601/],
    [`POST ${connection}/pull`, { filter: { since: "2026-02-30" } }, /ISO 8601/],
    [
      `POST ${api}/shares`,
      { drive: "personal", paths: ["/"], audience: "public", access: "read", expiresAt: "1" },
      /expiresAt: .*ISO 8601/
    ],
    ...[
      "/api/accounts",
      "/api/organizations",
      "connections",
      "drives",
      "storage",
      "documents",
      "documents/changes",
      "shares",
      "audit"
    ].map((list): [string, unknown, RegExp] => [
      `GET ${list.startsWith("/") ? list : `${api}/${list}`}?after=junk`,
      undefined,
      /after|cursor/
    ])
  ]
  for (const [route, json, words] of refusals) {
    const [method, url] = route.split(" ")
    const { status, body } = await call(method, url, { json })
    expect.soft([route, status, body.message]).toEqual([route, 400, expect.stringMatching(words)])
  }

  expect(await simulator.requests()).toEqual([])
  expect((await call("GET", connection)).body.connection.status).toBe("active")
  expect((await call("GET", "/health?probe=1")).status).toBe(200)
  for (const since of ["2026-02-01", "2026-02-01T09:00:00.000Z", "2026-02-01T09:00+01:00"])
    expect((await call("POST", `${connection}/pull`, { json: { filter: { since } } })).status).toBe(202)
})

it("E2: a body that is nested too deeply is a 400", async () => {
  const { api, call } = await startSite()
  const body = `{"name":${"[".repeat(4000)}${"]".repeat(4000)}}`

  expect(
    await call("POST", `${api}/storage`, { body, headers: { "content-type": "application/json" } })
  ).toMatchObject({
    status: 400,
    body: { message: "The body is nested more than 32 levels deep." }
  })
})

it("E4: a fetch handler that could not start answers 503, and starts again", async () => {
  let [isDown, open] = [true, 0]
  const flaky = Layer.scopedDiscard(
    Effect.zipRight(
      Effect.acquireRelease(
        Effect.sync(() => open++),
        () => Effect.sync(() => open--)
      ),
      Effect.suspend(() => (isDown ? Effect.fail("the database is down") : Effect.void))
    )
  )
  const services = Layer.provide(Layer.provideMerge(byCookie, TestMoorings.layer()), flaky)
  const { handler, dispose } = Server.toFetchHandler(services, { publicUrl: "https://app.example" })
  onTestFinished(dispose)
  const health = () =>
    Promise.all([1, 2].map(async () => (await handler(new Request("https://app.example/health"))).status))

  expect([await health(), await health(), open]).toEqual([[503, 503], [503, 503], 0])
  isDown = false
  expect([await health(), open]).toEqual([[200, 200], 1])
})

it("E8: a user whom the host never registered is told so", async () => {
  const { call } = await startSite()
  const json = { providerId: "google" }

  expect(await call("POST", "/api/accounts/link", { json, as: { id: "nobody" } as never })).toMatchObject({
    status: 403,
    body: { message: expect.stringMatching(/"nobody" is not registered.*Users.ensure/) }
  })
})

it("E9: a client that is generated from /openapi.json can follow the feed and page a list", async () => {
  const { ok } = await startSite()
  const folder = temporaryFolder()
  fs.writeFileSync(`${folder}/api.ts`, astToString(await openapiTypescript(await ok("GET", "/openapi.json"))))

  const compile = (after: string) => {
    fs.writeFileSync(
      `${folder}/host.ts`,
      `import createClient from "openapi-fetch"
      import type { paths } from "./api"
      const [client, path] = [createClient<paths>(), { organizationId: "o" }]

      export const follow = async () => {
        const feed = "/api/organizations/{organizationId}/documents/changes"
        const page = (await client.GET(feed, { params: { path, query: { limit: 10 } } })).data!
        await client.GET(feed, { params: { path, query: { after: ${after}, limit: "10" } } })

        const { next } = (await client.GET("/api/accounts")).data!
        if (next !== null) await client.GET("/api/accounts", { params: { query: { after: next } } })
      }`
    )
    const library = path.dirname(createRequire(import.meta.url).resolve("openapi-fetch/package.json"))
    const program = ts.createProgram([`${folder}/host.ts`], {
      strict: true,
      module: ts.ModuleKind.ESNext,
      skipLibCheck: true,
      types: [],
      target: ts.ScriptTarget.ES2022,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      paths: { "openapi-fetch": [`${library}/dist/index.d.mts`] }
    })
    return ts
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))
  }

  expect(compile("page.next").join()).toBe("")
  expect(compile("page.items")).toHaveLength(1)
})

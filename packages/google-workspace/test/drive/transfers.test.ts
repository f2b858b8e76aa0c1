import { statuses } from "#test/accounts"
import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import * as FetchHttpClient from "@effect/platform/FetchHttpClient"
import * as GoogleDrive from "@moorings/google-workspace/GoogleDrive"
import * as Sync from "@moorings/sync/Sync"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Layer, Redacted } from "effect"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { expect } from "vitest"
import { content, uploadOf } from "../../../drives/src/internal/RemoteProbe.ts"
import { driveWith, withDrive } from "../support/drive.ts"
import { googleError } from "../support/googleError.ts"

const scenario = scenarios(withDrive)

scenario("G84: a create whose reply is lost makes one file", function* () {
  const { user, remote, root, simulator, clock } = yield* driveWith()
  yield* wait(() =>
    simulator.addFault({ method: "POST", path: "/drive/v3/files", status: 503, applied: true, times: 1 })
  )

  const file = yield* clock.hurry(
    remote.upload(uploadOf({ _tag: "Create", parent: root, name: "once" }, Buffer.from("x")))
  )
  expect([yield* user.names(), yield* user.read(file.id)]).toEqual([["once"], "x"])
})

scenario(
  "G83, R5: a large upload survives a cut connection and an expired session, and sends it no token",
  function* () {
    const { remote, root, simulator, clock } = yield* driveWith()
    const bytes = content("large", 9 * 1024 * 1024)
    const sessions: Array<string> = []
    yield* wait(() => simulator.addFault({ method: "PUT", path: "upload_id", status: 404, times: 1 }))
    yield* wait(() =>
      simulator.addFault({ method: "PUT", path: "upload_id", connection: "cut", applied: true, times: 1 })
    )

    const upload = uploadOf({ _tag: "Create", parent: root, name: "large" }, bytes)
    const file = yield* clock.hurry(
      remote.upload({ ...upload, onSession: (url) => Effect.sync(() => sessions.push(Redacted.value(url))) })
    )

    const hasher = remote.hasher()
    hasher.update(bytes)
    expect([file.hash, new Set(sessions).size]).toEqual([hasher.digest(), 2])
    const puts = (yield* wait(() => simulator.requests())).filter(({ method }) => method === "PUT")
    expect(puts.map(({ status, user }) => [status, user])).toEqual([
      [404, null],
      [0, null],
      [308, null],
      [200, null]
    ])
  }
)

scenario("G85: an edit made during a large upload is found before its last chunk", function* () {
  const { user, remote, root } = yield* driveWith()
  const id = yield* user.file("shared.bin", "old")
  const [{ version }] = yield* remote.children(root)

  const upload = uploadOf(
    { _tag: "Replace", item: { ...root, id }, ifVersion: version },
    content("mine", 5 * 1024 * 1024)
  )
  const error = yield* Effect.flip(remote.upload({ ...upload, onSession: () => user.write(id, "theirs") }))
  expect([error, yield* user.read(id)]).toMatchObject([{ kind: "changed" }, "theirs"])
})

scenario(
  "G33, G34, G86: throttling is waited out, and a long pause stops the account's requests",
  function* () {
    const { remote, open, root, simulator, clock } = yield* driveWith()
    const limited = (message: string) => ({
      path: "/drive/v3/",
      status: 403,
      body: googleError(403, "userRateLimitExceeded", message)
    })

    yield* wait(() => simulator.addFault({ ...limited("User rate limit exceeded."), times: 2 }))
    expect(yield* clock.hurry(remote.children(root))).toEqual([])
    expect(clock.skipped()).toBeGreaterThan(2000)

    const until = new Date(Date.now() + 900_000).toISOString()
    yield* wait(() =>
      simulator.addFault({ ...limited(`User-rate limit exceeded. Retry after ${until}`), times: 1 })
    )
    yield* Effect.flip(clock.hurry(remote.children(root)))
    expect(yield* Effect.flip(clock.hurry((yield* open).children(root)))).toMatchObject({
      kind: "unavailable",
      detail: expect.stringContaining(until)
    })
  }
)

scenario("G89: a page about automated queries pauses the account, which then goes on", function* () {
  const { sync, simulator, clock } = yield* driveWith()
  yield* wait(() => simulator.generate({ email: "ana@example.com", files: 200, size: 10 }))
  yield* wait(() => simulator.setSwitches({ G89: true }))

  const blocked = yield* clock.hurry(sync)
  expect(blocked.downloaded).toBe(20)
  expect(blocked.errors.join()).toContain("is limiting requests until")
  const refused = (yield* wait(() => simulator.requests())).filter(({ status }) => status === 403)
  expect(new Set(refused.map(({ path }) => path)).size).toBeLessThan(50)

  yield* wait(() => simulator.setSwitches({ G89: false }))
  clock.skip(10 * 60_000)
  expect(yield* clock.hurry(sync)).toMatchObject({ downloaded: 180, errors: [] })
})

scenario("G90: a gzipped download that is cut fails, and goes on from a range", function* () {
  const { user, remote, root, simulator } = yield* driveWith()
  const text = "0123456789".repeat(200_000)
  yield* user.file("digits", text)
  const [file] = yield* remote.children(root)
  yield* wait(() => simulator.addFault({ path: "alt=media", connection: "cut", afterBytes: 5000, times: 1 }))

  let received = ""
  const receive = Effect.suspend(() => remote.download({ ...root, file, offset: received.length })).pipe(
    Effect.tryMapPromise({
      try: async ({ bytes }) => {
        for await (const chunk of bytes) received += Buffer.from(chunk).toString()
      },
      catch: (error) => error
    }),
    Effect.scoped
  )
  expect([yield* Effect.flip(receive), received.length]).toMatchObject([{ kind: "unavailable" }, 5000])
  yield* receive
  expect(received === text).toBe(true)
})

scenario("G91: `quotaExceeded` on an upload says that the drive is full", function* () {
  const { local, sync, simulator } = yield* driveWith()
  yield* wait(() => simulator.updateUser({ email: "ana@example.com", quota: 5 }))
  yield* wait(() => simulator.setSwitches({ G91: true }))
  local.write("large", "more than five")

  expect((yield* sync).errors.join()).toContain("the drive is full")
})

for (const [status, body] of [
  [403, googleError(403, "insufficientPermissions", "Request had insufficient authentication scopes.")],
  [401, undefined],
  [404, "Not Found"],
  [500, undefined]
] as const) {
  scenario(`G83: a stored session that only ever answers ${status} is replaced`, function* () {
    const { remote, root, simulator, clock, organization } = yield* driveWith()
    yield* wait(() => simulator.addFault({ path: "upload_id=dead", status, body }))

    const upload = uploadOf(
      { _tag: "Create", parent: root, name: "large" },
      Buffer.alloc(4 * 1024 * 1024 + 1)
    )
    const session = Redacted.make(`${simulator.url}/upload/drive/v3/files?upload_id=dead`)
    expect(yield* clock.hurry(remote.upload({ ...upload, session }))).toMatchObject({ size: upload.size })
    expect(yield* statuses(organization.id)).toEqual(["active"])
  })
}

scenarios(
  Layer.provideMerge(
    Layer.merge(GoogleDrive.layer, Sync.layer),
    Layer.merge(TestMoorings.layer(), FetchHttpClient.layer)
  )
)("G90: a host's client that decodes replies itself still gets a gzip file whole", function* () {
  const { remote, root, local, sync } = yield* driveWith()
  const archive = gzipSync("archived")
  yield* remote.upload(uploadOf({ _tag: "Create", parent: root, name: "a.gz" }, archive))

  expect(yield* sync).toMatchObject({ downloaded: 1, errors: [] })
  expect(readFileSync(join(local.root, "a.gz"))).toEqual(archive)
})

scenario("G30: a file that keeps getting 401 fails alone", function* () {
  const { user, local, sync, simulator, clock } = yield* driveWith()
  const refused = yield* user.file("refused", "x")
  yield* user.file("fine", "fine")
  yield* wait(() => simulator.addFault({ path: `${refused}\\?.*alt=media`, status: 401 }))

  expect((yield* clock.hurry(sync)).errors).toEqual([expect.stringMatching(/1 download failed.*HTTP 401/)])
  expect(local.tree()).toEqual({ fine: "fine" })
})

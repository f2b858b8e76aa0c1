import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Effect, Redacted } from "effect"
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

import { clockOf, realClock } from "#test/clocks"
import { promised } from "#test/effects"
import { listen } from "#test/loopback"
import { untilEffect } from "#test/waiting"
import type { RemoteFile } from "@moorings/domain/RemoteDrive"
import { Cause, Duration, Effect, Fiber, Stream } from "effect"
import { createServer, type IncomingHttpHeaders } from "node:http"
import { describe, expect } from "vitest"
import { account, content, scenario } from "./setup.ts"

/** Another origin on loopback, which records what it is sent. */
const otherOrigin = async () => {
  const received: Array<IncomingHttpHeaders> = []
  const server = createServer((request, response) => {
    received.push(request.headers)
    response.end("hello")
  })
  return { received, url: await listen(server) }
}

/** The real clock, except that a sleep of a minute or more lasts until `wake` moves the time past it. */
const heldClock = () => {
  const sleepers = new Set<{ until: number; resume: () => void }>()
  let skipped = 0

  const now = () => Date.now() + skipped
  const clock = clockOf(now, (millis) =>
    millis < 60_000
      ? realClock.sleep(Duration.millis(millis))
      : Effect.async<void>((resume) => {
          const sleeper = { until: now() + millis, resume: () => resume(Effect.void) }
          sleepers.add(sleeper)
          return Effect.sync(() => sleepers.delete(sleeper))
        })
  )

  const wake = Effect.sync(() => {
    const due = [...sleepers]
    sleepers.clear()
    skipped += Math.max(0, ...due.map(({ until }) => until - now()))
    for (const { resume } of due) resume()
  })
  const sleepingOver = (millis: number) => [...sleepers].filter(({ until }) => until - now() > millis).length
  return { clock, wake, sleepingOver }
}

describe("R5", () => {
  scenario("M37, M60: a redirect to another origin gets our user agent and no bearer", function* () {
    const { probe, simulator, root } = yield* account()
    const other = yield* promised(otherOrigin())
    const file = yield* probe.create(root, "a.txt", content("a", 5))
    yield* promised(
      simulator.addFault({ method: "GET", path: "/content", status: 302, headers: { location: other.url } })
    )

    expect(String(yield* probe.read({ ...file, downloadHint: undefined }))).toBe("hello")
    expect(other.received).toHaveLength(1)
    expect(other.received[0]).not.toHaveProperty("authorization")
    expect(other.received[0]!["user-agent"]).toMatch(/^ISV\|[^|]+\|Moorings\/\d/)
  })

  scenario("a paging link to another origin is not followed", function* () {
    const { probe, simulator } = yield* account()
    const other = yield* promised(otherOrigin())
    yield* promised(
      simulator.addFault({ path: "delta", status: 200, body: { value: [], "@odata.nextLink": other.url } })
    )

    expect(yield* Effect.flip(probe.observe())).toMatchObject({ kind: "refused" })
    expect(other.received).toEqual([])
  })

  scenario("an error holds no URL, even one that the server quotes", function* () {
    const { probe, simulator, root } = yield* account()
    const file = yield* probe.create(root, "a.txt", content("a", 5))
    const body = {
      error: { code: "odd", message: "Cannot serve https://files.example/?tempauth=SECRET today" }
    }
    yield* promised(simulator.addFault({ path: "/download/", status: 418, body }))

    const cause = yield* Effect.flip(Effect.sandbox(probe.read(file)))
    expect(Cause.pretty(cause, { renderErrorCause: true })).toContain("418 odd: Cannot serve (a URL) today")
    expect(JSON.stringify(cause)).not.toContain("tempauth")
  })
})

describe("retries", () => {
  scenario("M62: refreshes once after a 401, and outlasts an outage", function* () {
    const { remote, simulator, root, email } = yield* account({ files: 1 })
    yield* promised(simulator.expire({ email, what: "accessTokens" }))
    yield* promised(
      simulator.addFault({ path: "children", status: 502, body: "<html>Bad gateway</html>", times: 1 })
    )
    yield* promised(simulator.addFault({ path: "children", connection: "cut", times: 1 }))

    expect(yield* remote.children(root)).toHaveLength(1)
    expect(
      (yield* promised(simulator.requests())).filter(({ path }) => path.includes("/token"))
    ).toHaveLength(1)
  })

  scenario("M57: Retry-After pauses every request of that account, and no other account", function* () {
    const [ana, bob] = [yield* account(), yield* account({ email: "bob@example.com" })]
    const { clock, wake, sleepingOver } = heldClock()
    yield* promised(
      ana.simulator.addFault({
        path: "children",
        user: ana.email,
        status: 429,
        headers: { "Retry-After": 600 },
        times: 1
      })
    )

    const first = yield* Effect.fork(Effect.withClock(ana.remote.children(ana.root), clock))
    yield* untilEffect(() => sleepingOver(500_000) === 1)
    const second = yield* Effect.fork(Effect.withClock(ana.remote.stat(ana.root), clock))
    yield* untilEffect(() => sleepingOver(500_000) === 2)
    yield* bob.remote.children(bob.root)

    expect((yield* promised(ana.simulator.requests())).map(({ user, status }) => [user, status])).toEqual([
      [ana.email, 429],
      [bob.email, 200]
    ])
    yield* wake
    yield* Fiber.joinAll<unknown, unknown>([first, second])
  })

  scenario("M62: gives up on a stalled reply and asks again", function* () {
    const { remote, simulator, root } = yield* account({ files: 1 })
    const { clock, wake } = heldClock()
    yield* promised(simulator.addFault({ path: "children", connection: "stall", times: 1 }))

    const listing = yield* Effect.fork(Effect.withClock(remote.children(root), clock))
    yield* untilEffect(async () => (await simulator.requests()).length === 1)
    yield* wake

    expect(yield* Fiber.join(listing)).toHaveLength(1)
  })

  scenario("M62: a download that stalls half way throws", function* () {
    const { probe, remote, simulator, root } = yield* account()
    const { clock, wake } = heldClock()
    const file: RemoteFile = yield* probe.create(root, "a.bin", content("a", 1_000_000))
    yield* promised(simulator.addFault({ path: "/download/", connection: "stall", afterBytes: 300_000 }))

    const { bytes } = yield* Effect.withClock(
      remote.download({ driveId: root.driveId, file, offset: 0 }),
      clock
    )
    const reading = Effect.flip(Stream.runDrain(Stream.fromAsyncIterable(bytes, (error) => error)))

    expect(yield* Effect.raceFirst(reading, Effect.forever(Effect.delay(wake, 20)))).toMatchObject({
      detail: "The connection to OneDrive stalled"
    })
  })
})

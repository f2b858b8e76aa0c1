import { refreshCount, statuses } from "#test/accounts"
import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import * as Gmail from "@moorings/google-workspace/Gmail"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { expect } from "vitest"
import { googleError } from "../support/googleError.ts"
import { inboxWith } from "../support/mailbox.ts"

const scenario = scenarios(TestMoorings.layer())

scenario("G53, G55: only the parts that failed or went missing are fetched again", function* () {
  const { pull, ids, fetched, simulator } = yield* inboxWith(12)
  yield* wait(() => simulator.addFault({ path: `/messages/${ids[3]}`, status: 503, times: 2 }))
  yield* wait(() => simulator.setSwitches({ G53: true, G55: true }))

  expect(yield* pull()).toMatchObject({ added: 12 })
  expect((yield* fetched).sort()).toEqual(ids.toSorted())
})

scenario("G50: a mail that vanished is skipped, and one that keeps failing is not", function* () {
  const { pull, ids, simulator } = yield* inboxWith(5)
  yield* wait(() => simulator.addFault({ path: `/messages/${ids[0]}`, status: 404 }))
  yield* wait(() => simulator.addFault({ path: `/messages/${ids[1]}`, status: 500 }))

  const error = yield* Effect.flip(pull())
  expect(error).toMatchObject({ _tag: "GmailError", reason: "incomplete" })
  expect(error.message).toContain("1 message (HTTP 500")

  yield* wait(() => simulator.clearFaults())
  expect(yield* pull()).toMatchObject({ added: 1, remaining: 0 })
})

scenario("a batch whose connection is cut keeps the parts that arrived whole", function* () {
  const { pull, simulator, subjects, requests } = yield* inboxWith(10)
  yield* wait(() => simulator.addFault({ path: "^/batch", connection: "cut", afterBytes: 2500, times: 1 }))

  yield* pull()
  const gets = (yield* requests).filter(({ path }) => path.includes("format=raw"))
  expect(yield* subjects).toHaveLength(10)
  expect(gets.length).toBeGreaterThan(10)
  expect(gets.length).toBeLessThan(20)
})

scenario(
  "G33: an outage is retried with waits that add up to 15 seconds, and then reported with nothing lost",
  function* () {
    const { pull, simulator, clock } = yield* inboxWith(30)
    yield* wait(() =>
      simulator.addFault({ path: "^/batch", status: 502, body: "<html>Bad gateway</html>", skip: 1 })
    )

    expect(yield* Effect.flip(pull())).toMatchObject({ _tag: "GmailError" })
    expect(clock.skipped()).toBeGreaterThanOrEqual(1000 + 2000 + 4000 + 8000)

    yield* wait(() => simulator.clearFaults())
    expect(yield* pull()).toMatchObject({ added: 20 })
  }
)

scenario("G48: a reconciliation whose listing breaks deletes nothing", function* () {
  const { pull, simulator, subjects } = yield* inboxWith(6)
  yield* pull()
  yield* wait(() => simulator.expire({ email: "ana@example.com", what: "cursors" }))
  yield* wait(() => simulator.setSwitches({ pageSize: 2 }))
  yield* wait(() => simulator.addFault({ path: "/messages\\?.*pageToken", status: 500 }))

  expect(yield* Effect.flip(pull())).toMatchObject({ reason: "unavailable" })
  expect(yield* subjects).toHaveLength(6)
})

scenario("G48: mail that one listing leaves out is neither deleted nor fetched again", function* () {
  const { pull, simulator, subjects } = yield* inboxWith(3)
  yield* pull()
  yield* wait(() => simulator.expire({ email: "ana@example.com", what: "cursors" }))
  yield* wait(() =>
    simulator.addFault({ path: "/messages\\?", status: 200, body: { resultSizeEstimate: 0 }, times: 1 })
  )

  expect(yield* pull()).toMatchObject({ added: 0, relabelled: 0, deleted: 0 })
  expect(yield* subjects).toHaveLength(3)
})

for (const [where, path] of [
  ["a request", "/profile"],
  ["a part of a batch", "format=raw"]
] as const) {
  scenario(`G30: a 401 on ${where} refreshes the token once`, function* () {
    const { pull, simulator } = yield* inboxWith(3)
    yield* wait(() => simulator.addFault({ path, status: 401, times: 1 }))

    expect(yield* pull()).toMatchObject({ added: 3 })
    expect(yield* refreshCount).toBe(1)
  })
}

scenario("G31: a token that lacks the scope asks for a relink", function* () {
  const { pull, simulator } = yield* inboxWith(1)
  const body = googleError(403, "insufficientPermissions", "Request had insufficient authentication scopes.")
  yield* wait(() => simulator.addFault({ path: "format=raw", status: 403, body }))

  expect(yield* Effect.flip(pull())).toMatchObject({ _tag: "GoogleScopeExpansionRequiredError" })
})

scenario("G29, G32: a disabled API is the operator's to mend, and is not retried", function* () {
  const { pull, simulator, organization, clock } = yield* inboxWith(1)
  const body = googleError(403, "accessNotConfigured", "Gmail API has not been used in project 1 before.")
  yield* wait(() => simulator.addFault({ path: "/gmail/", status: 403, body }))

  expect((yield* Effect.flip(pull())).message).toMatch(
    /has not been used.*Check that the Gmail API is enabled/
  )
  expect([clock.skipped(), yield* statuses(organization.id)]).toEqual([0, ["active"]])
})

scenario("G35: a failed precondition is retried, unless there is no mailbox", function* () {
  const { pull, simulator } = yield* inboxWith(8)
  yield* wait(() => simulator.setSwitches({ G35: "precondition" }))
  expect(yield* pull()).toMatchObject({ added: 8 })

  yield* wait(() => simulator.setSwitches({ G35: "noMailbox" }))
  expect(yield* Effect.flip(pull())).toMatchObject({ reason: "no_mailbox" })
})

for (const [status, reason] of [
  [403, "userRateLimitExceeded"],
  [429, "rateLimitExceeded"]
] as const) {
  scenario(`G33: ${status} ${reason} pauses the account, which then goes on`, function* () {
    const { pull, simulator, clock } = yield* inboxWith(4)
    const body = googleError(status, reason, "Quota exceeded")
    yield* wait(() => simulator.addFault({ path: "/messages", status, body, times: 3 }))

    expect(yield* pull()).toMatchObject({ added: 4 })
    expect(clock.skipped()).toBeGreaterThan(6000)
  })
}

scenario("G34: a named time pauses that account in every organization, and no other account", function* () {
  const ana = yield* inboxWith(2)
  const { simulator, owner, selection, clock } = ana
  const bo = yield* Given.connectedAccount(ana, { provider: "google", email: "bo@example.com", messages: 5 })
  const other = {
    ...selection,
    organizationId: (yield* Given.organization({ name: "other" })).organization.id
  }
  yield* (yield* Connections).add(other).pipe(Actor.asUser(owner.id))

  const retryAt = new Date(Date.now() + 15 * 60_000)
  const body = googleError(
    429,
    "rateLimitExceeded",
    `User-rate limit exceeded.  Retry after ${retryAt.toISOString()}`
  )
  yield* wait(() =>
    simulator.addFault({ path: "format=raw", user: "ana@example.com", status: 429, body, times: 1 })
  )
  expect(yield* Effect.flip(ana.pull())).toMatchObject({ reason: "throttled", retryAt })

  yield* wait(() => simulator.clearRequests())
  expect(yield* Effect.flip(Gmail.pull().pipe(Connections.use(other)))).toMatchObject({
    reason: "throttled",
    retryAt
  })
  expect(yield* wait(() => simulator.requests())).toEqual([])
  expect((yield* Gmail.pull().pipe(Connections.use(bo.selection))).added).toBeGreaterThan(0)

  clock.skip(15 * 60_000)
  expect(yield* ana.pull()).toMatchObject({ added: 1 })
})

scenario("G54, G59: batches shrink under a cap on concurrent requests", function* () {
  const { pull, simulator, requests } = yield* inboxWith(60)
  yield* wait(() => simulator.setSwitches({ G59: 8 }))

  expect(yield* pull()).toMatchObject({ added: 60 })
  expect((yield* requests).filter(({ status }) => status === 429)).toHaveLength(2)
})

scenario(
  "G59: with no budget two batches overlap, and a failure among them loses and doubles nothing",
  function* () {
    const { pull, ids, fetched, simulator } = yield* inboxWith(400)
    yield* wait(() => simulator.addFault({ method: "POST", path: "^/batch", status: 503, skip: 5, times: 1 }))

    // The fourth batch is the first at full size. It leaves only with the fifth, so one at a time would never end.
    const fifth = yield* Effect.makeLatch()
    let batches = 0
    const paired = HttpClient.tapRequest(({ url }) => {
      if (!url.includes("/batch") || ++batches < 4) return Effect.void
      return batches === 4 ? fifth.await : fifth.open
    })

    const progress = yield* Effect.updateService(pull(), HttpClient.HttpClient, paired).pipe(
      Effect.timeout("60 seconds")
    )
    expect(progress).toMatchObject({ added: 400, remaining: 0 })
    expect((yield* fetched).toSorted()).toEqual(ids.toSorted())
  }
)

scenario("G92: a message that fails for good backs off alone", function* () {
  const { pull, ids, user, simulator, clock, requests, subjects } = yield* inboxWith(2)
  yield* wait(() => simulator.addFault({ path: `/messages/${ids[0]}`, status: 500 }))
  const tries = (options: Gmail.PullOptions) =>
    Effect.gen(function* () {
      yield* wait(() => simulator.clearRequests())
      expect((yield* Effect.flip(pull(options))).message).toContain("1 message (HTTP 500")
      return (yield* requests).filter(({ status }) => status === 500).length
    })
  expect(yield* tries({ repeated: true })).toBe(5)

  yield* wait(() => user.receive("new"))
  expect([yield* tries({ repeated: true }), yield* subjects]).toEqual([0, ["mail 1", "new"]])

  const afterEachMinute = Effect.suspend(() => (clock.skip(61_000), tries({ repeated: true })))
  expect(yield* Effect.replicateEffect(afterEachMinute, 3)).toEqual([1, 0, 1])
  expect(yield* tries({})).toBe(1)

  yield* wait(() => simulator.clearFaults())
  clock.skip(10 * 60_000)
  expect(yield* pull({ repeated: true })).toMatchObject({ added: 1, remaining: 0 })
})

scenario("G92: a message that breaks every batch that it is in holds up no other", function* () {
  const { pull, ids, subjects } = yield* inboxWith(4)
  const poisoned = HttpClient.mapRequest((request) =>
    request.body._tag === "Uint8Array" && Buffer.from(request.body.body).includes(ids[0]!)
      ? HttpClientRequest.appendUrl(request, "/broken")
      : request
  )

  yield* Effect.replicateEffect(Effect.flip(Effect.updateService(pull(), HttpClient.HttpClient, poisoned)), 2)
  expect(yield* subjects).toEqual(["mail 1", "mail 2", "mail 3"])
})

scenario(
  "G48, G50: a 404 that is not Gmail's drops neither a message nor the history position",
  function* () {
    const { pull, simulator, requests } = yield* inboxWith(1)
    const notFound = { status: 404, body: "<html>Not Found</html>", times: 1 }
    yield* wait(() => simulator.addFault({ path: "format=raw", ...notFound }))
    expect(yield* pull()).toMatchObject({ added: 1 })

    yield* wait(() => simulator.addFault({ path: "/history", ...notFound }))
    yield* wait(() => simulator.clearRequests())
    yield* pull()
    expect((yield* requests).filter(({ path }) => !path.includes("/history"))).toEqual([])
  }
)

scenario("G48: a reply that is not a listing is no empty mailbox", function* () {
  const { pull, simulator, subjects } = yield* inboxWith(2)
  yield* pull()
  yield* wait(() => simulator.expire({ email: "ana@example.com", what: "cursors" }))
  yield* wait(() => simulator.addFault({ path: "/messages\\?", status: 200, body: { status: "ok" } }))

  expect(yield* Effect.flip(pull())).toMatchObject({ reason: "unavailable" })
  expect(yield* subjects).toHaveLength(2)
})

scenario("a page of the backfill that keeps failing holds up no mail that is already known", function* () {
  const { pull, simulator, subjects } = yield* inboxWith(3)
  yield* wait(() => simulator.setSwitches({ pageSize: 2 }))
  yield* wait(() => simulator.addFault({ path: "/messages\\?.*pageToken", status: 500 }))

  expect(yield* Effect.flip(pull())).toMatchObject({ reason: "unavailable" })
  expect(yield* subjects).toEqual(["mail 0", "mail 1"])
})

scenario("G30: a message that keeps getting 401 fails alone", function* () {
  const { pull, ids, simulator, subjects, organization } = yield* inboxWith(2)
  yield* wait(() => simulator.addFault({ path: `/messages/${ids[0]}`, status: 401 }))

  expect(yield* Effect.flip(pull())).toMatchObject({ reason: "incomplete" })
  expect([yield* subjects, yield* statuses(organization.id)]).toEqual([["mail 1"], ["active"]])
})

import { clockOf, realClock } from "#test/clocks"
import { textsUnder } from "#test/folders"
import { gmailUser } from "#test/gmail"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { Home } from "@moorings/runtime/restricted/Home"
import { Mailboxes, type MailboxReport } from "@moorings/runtime/Mailboxes"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Duration, Effect, Queue } from "effect"
import { expect } from "vitest"

const scenario = scenarios(TestMoorings.layer())

const outcomes = (reports: ReadonlyArray<MailboxReport>) =>
  Object.fromEntries(reports.map(({ email, added, error }) => [email, error?._tag ?? added]))

scenario("R3: each mailbox is pulled under its own account, and one failure stops no other", function* () {
  const { organization } = yield* Given.organizationWith([
    { provider: "google", email: "broken@example.com", status: "needs_relink" },
    { provider: "google", email: "refused@example.com" },
    { provider: "google", email: "ana@example.com", messages: 3 },
    { provider: "google", email: "bo@example.com", messages: 5 },
    { provider: "microsoft", email: "cy@example.com" }
  ])
  const simulator = yield* TestMoorings.Providers
  const mailboxes = yield* Mailboxes
  yield* Effect.promise(() =>
    simulator.addFault({ path: "/gmail/", user: "refused@example.com", status: 400 })
  )

  expect(outcomes(yield* Actor.asHost(mailboxes.pull({ organizationId: organization.id })))).toEqual({
    "broken@example.com": "GoogleAuthenticationError",
    "refused@example.com": "GmailError",
    "ana@example.com": 3,
    "bo@example.com": 5
  })

  const status = yield* Actor.asHost(mailboxes.status({ organizationId: organization.id }))
  expect(status.find(({ email }) => email === "bo@example.com")).toMatchObject({
    documents: 5,
    remaining: 0,
    running: false,
    lastPulledAt: expect.any(Date),
    lastError: null
  })
  expect(status.find(({ email }) => email === "refused@example.com")?.lastError).toContain("HTTP 400")

  yield* Effect.promise(() => simulator.clearRequests())
  yield* Actor.asHost(mailboxes.pull({ organizationId: organization.id, account: "bo@example.com" }))
  expect((yield* Effect.promise(() => simulator.requests())).map(({ user }) => user)).toEqual([
    "bo@example.com"
  ])
})

scenario("an account that is not for mail is passed over, and stays healthy when it is named", function* () {
  const { organization, accounts } = yield* Given.organizationWith([
    { provider: "google", email: "files@example.com", features: ["files"] },
    { provider: "google", email: "removed@example.com", status: "revoked" }
  ])
  const mailboxes = yield* Mailboxes
  const organizationId = organization.id

  yield* Effect.gen(function* () {
    expect(yield* mailboxes.pull({ organizationId })).toEqual([])
    expect(yield* mailboxes.status({ organizationId })).toEqual([])

    const [named] = yield* mailboxes.pull({ organizationId, account: "files@example.com" })
    expect(named?.error).toMatchObject({ relink: { features: ["files", "mail"] } })
    expect(
      yield* (yield* Connections).select({ organizationId, account: accounts[0]!.account.id })
    ).toMatchObject([{ status: "active" }])
  }).pipe(Actor.asHost)
})

scenario("a deleted mail's bytes leave the disk with the pull that learns of it", function* () {
  const { organization, accounts } = yield* Given.organizationWith([
    { provider: "google", email: "ana@example.com" }
  ])
  const user = gmailUser((yield* TestMoorings.Providers).url, accounts[0]!.providerToken)
  const pull = Actor.asHost((yield* Mailboxes).pull({ organizationId: organization.id }))
  const [doomed] = yield* Effect.promise(() => Promise.all([user.receive("doomed"), user.receive("kept")]))
  yield* pull

  yield* Effect.promise(() => user.remove(doomed))
  yield* pull

  const stored = textsUnder((yield* Home).blobFolder)
  expect(stored.join().match(/Subject: \w+/g)).toEqual(["Subject: kept"])
})

scenario("watching takes in new mail and new connections", function* () {
  const given = yield* Given.organizationWith([{ provider: "google", email: "ana@example.com", messages: 1 }])
  const simulator = yield* TestMoorings.Providers
  const news = yield* Queue.unbounded<MailboxReport>()

  yield* (yield* Mailboxes)
    .watch({
      organizationId: given.organization.id,
      interval: "50 millis",
      onPull: (report) => (report.added > 0 ? Queue.offer(news, report) : Effect.void)
    })
    .pipe(Actor.asHost, Effect.forkScoped)
  expect(yield* news).toMatchObject({ email: "ana@example.com", added: 1 })

  yield* Effect.promise(() => simulator.generate({ email: "ana@example.com", messages: 2 }))
  expect(yield* news).toMatchObject({ email: "ana@example.com", added: 2 })

  yield* Given.connectedAccount(given, { provider: "google", email: "bo@example.com", messages: 3 })
  expect(yield* news).toMatchObject({ email: "bo@example.com", added: 3 })
})

scenario("G92: watching waits no longer for a mailbox in which one message fails", function* () {
  const { organization } = yield* Given.organizationWith([
    { provider: "google", email: "ana@example.com", messages: 2 }
  ])
  const simulator = yield* TestMoorings.Providers
  yield* Effect.promise(() => simulator.addFault({ path: "format=raw", status: 400, skip: 1 }))

  const sleeps = new Set<number>()
  const clock = clockOf(Date.now, (millis) => (sleeps.add(millis), realClock.sleep(Duration.millis(millis))))
  const reports = yield* Queue.unbounded<MailboxReport>()
  const mailboxes = yield* Mailboxes
  yield* mailboxes
    .watch({
      organizationId: organization.id,
      interval: 37,
      onPull: (report) => Queue.offer(reports, report)
    })
    .pipe(Actor.asHost, Effect.withClock(clock), Effect.forkScoped)

  for (let turn = 0; turn < 3; turn++) expect((yield* reports).error).toMatchObject({ reason: "incomplete" })
  expect([...sleeps].filter((millis) => millis > 0 && millis % 37 === 0)).toEqual([37])
  expect(yield* Actor.asHost(mailboxes.status({ organizationId: organization.id }))).toMatchObject([
    { remaining: 1, lastPulledAt: expect.any(Date), lastError: expect.stringContaining("1 message") }
  ])
})

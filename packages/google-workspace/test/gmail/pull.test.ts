import { databases } from "#test/databases"
import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { Documents } from "@moorings/storage/Documents"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Chunk, Deferred, Effect, Fiber, Stream } from "effect"
import { describe, expect } from "vitest"
import { mailboxWith } from "../support/mailbox.ts"

const scenario = scenarios(TestMoorings.layer())
const day = (text: string) => new Date(`${text}T12:00:00Z`)

describe.each(databases)("on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  scenario(
    "G37, G40, G52: a backfill fetches each mail once, raw, in batches and newest first",
    function* () {
      const { pull, user, documents, fetched, requests } = yield* mailboxWith(520)
      const ids = yield* wait(() => user.ids("q=-in:drafts -in:chats"))

      expect(yield* pull()).toMatchObject({ added: ids.length, remaining: 0, flagged: 0 })
      expect(ids.length).toBeGreaterThan(500)
      expect(yield* fetched).toEqual(ids)
      expect((yield* documents).map(({ sourceId }) => sourceId)).toEqual(ids)

      const log = yield* requests
      expect(log.filter(({ path }) => path.startsWith("/batch/")).length).toBeLessThan(20)
      expect(log.filter(({ path }) => /\/messages\/\w+\?(?!format=raw)/.test(path))).toEqual([])
    }
  )

  scenario("a second pull changes nothing, and makes one request", function* () {
    const { pull, documents, simulator } = yield* mailboxWith(12)
    const feed = Stream.runCount((yield* Documents).changes({ follow: false }))
    yield* pull()
    const before = [yield* documents, yield* feed]
    yield* wait(() => simulator.clearRequests())

    expect(yield* pull()).toMatchObject({ added: 0, relabelled: 0, deleted: 0 })
    expect([yield* documents, yield* feed]).toEqual(before)
    expect((yield* wait(() => simulator.requests())).map(({ path }) => path)).toEqual([
      expect.stringContaining("/history?")
    ])
  })

  scenario("G42, G44, G47: history brings additions, label changes and deletions", function* () {
    const { pull, user, documents, subjects } = yield* mailboxWith()
    const [kept, trashed, deleted] = yield* Effect.forEach(["kept", "trashed", "deleted"], (subject) =>
      wait(() => user.receive(subject))
    )
    const spam = yield* wait(() => user.receive("rescued", { labels: ["SPAM"] }))
    yield* pull()

    const work = yield* wait(() => user.createLabel("Work/Plans"))
    yield* wait(() => user.relabel(kept!, [work], ["INBOX"]))
    yield* wait(() => user.relabel(trashed!, ["TRASH"]))
    yield* wait(() => user.remove(deleted!))
    yield* wait(() => user.relabel(spam, [], ["SPAM"]))
    yield* wait(() => user.receive("new"))

    expect(yield* pull()).toMatchObject({ added: 2, relabelled: 1, deleted: 2 })
    expect(yield* subjects).toEqual(["kept", "new", "rescued"])
    expect((yield* documents).find(({ sourceId }) => sourceId === kept)).toMatchObject({
      labelIds: [work],
      labels: ["Work/Plans"]
    })
  })

  scenario(
    "G48: an expired cursor reconciles, deletions included, and downloads no known mail",
    function* () {
      const { pull, user, documents, subjects, fetched, simulator } = yield* mailboxWith()
      const [starred, trashed, deleted] = yield* Effect.forEach(
        ["starred", "trashed", "deleted", "same"],
        (subject) => wait(() => user.receive(subject))
      )
      yield* pull()

      yield* wait(() => user.relabel(starred!, ["STARRED"], ["INBOX"]))
      yield* wait(() => user.relabel(trashed!, ["TRASH"]))
      yield* wait(() => user.remove(deleted!))
      const added = yield* wait(() => user.receive("new"))
      yield* wait(() => simulator.expire({ email: "ana@example.com", what: "cursors" }))
      yield* wait(() => simulator.setSwitches({ pageSize: 2, G38: true }))
      yield* wait(() => simulator.clearRequests())

      expect(yield* pull()).toMatchObject({ added: 1, relabelled: 1, deleted: 2 })
      expect(yield* fetched).toEqual([added])
      expect(yield* subjects).toEqual(["new", "same", "starred"])
      expect((yield* documents).find(({ sourceId }) => sourceId === starred)?.labels).toEqual(["STARRED"])
    }
  )
})

scenario(
  "G41, G60: a document has the mail's fields, and its original and attachments can be read",
  function* () {
    const { pull, user, documents, organization } = yield* mailboxWith()
    const raw = [
      "From: =?utf-8?q?B=C3=B6?= <bo@example.com>\r\nTo: ana@example.com\r\nCc: Cy <cy@example.com>",
      "Date: Tue, 03 Mar 2026 09:30:00 +0100\r\nSubject: Plan\r\nMessage-ID: <1@example.com>",
      "Content-Type: multipart/mixed; boundary=B\r\n\r\n--B\r\nContent-Type: text/html\r\n\r\n<p>See <b>this</b>\0</p>",
      "--B\r\nContent-Type: application/pdf; name=plan.pdf\r\nContent-Transfer-Encoding: base64\r\n\r\nAAEC/w==\r\n--B--\r\n"
    ].join("\r\n")
    const sourceId = yield* wait(() => user.receiveRaw(raw))
    yield* pull()

    const store = yield* Documents
    const ref = { organizationId: organization.id, id: (yield* documents)[0]!.id }
    const read = (attachment?: number) =>
      Stream.runCollect(store.content({ ...ref, attachment })).pipe(
        Effect.map((chunks) => Buffer.concat(Chunk.toArray(chunks))),
        Actor.asHost
      )

    expect(yield* Actor.asHost(store.get(ref))).toMatchObject({
      sourceId,
      threadId: sourceId,
      subject: "Plan",
      from: { name: "Bö", address: "bo@example.com" },
      cc: [{ name: "Cy", address: "cy@example.com" }],
      date: new Date("2026-03-03T08:30:00Z"),
      labels: ["INBOX"],
      text: "See this",
      attachments: [{ filename: "plan.pdf", mimeType: "application/pdf", size: 4 }],
      problem: null
    })
    expect((yield* read()).toString()).toBe(raw)
    expect([...(yield* read(0))]).toEqual([0, 1, 2, 255])
  }
)

scenario("a mail that cannot be parsed is kept and flagged, and blocks nothing", function* () {
  const { pull, user, documents } = yield* mailboxWith()
  yield* wait(() => user.receiveRaw(Buffer.from([0, 255, 254, 1, 2])))
  yield* wait(() => user.receive("fine"))

  expect(yield* pull()).toMatchObject({ added: 2, flagged: 1 })
  expect((yield* documents).filter(({ problem }) => problem !== null)).toMatchObject([{ size: 5 }])
})

for (const G45 of [false, true]) {
  scenario(
    `G43, G45: spam, trash, drafts and chats are left out (history ${G45 ? "lacks" : "has"} labels)`,
    function* () {
      const { pull, user, subjects, fetched, simulator } = yield* mailboxWith()
      const receiveAll = (when: string) =>
        Effect.forEach(["INBOX", "SPAM", "TRASH", "DRAFT", "CHAT"], (label) =>
          wait(() => user.receive(`${label} ${when}`, { labels: [label] }))
        )
      yield* wait(() => simulator.setSwitches({ G45 }))

      yield* receiveAll("before")
      yield* pull()
      yield* receiveAll("after")
      yield* pull()
      expect(yield* subjects).toEqual(["INBOX after", "INBOX before"])
      expect(yield* fetched).toHaveLength(G45 ? 6 : 2)

      expect(yield* pull({ filter: { labels: ["spam"] } })).toMatchObject({ added: 2, deleted: 0 })
    }
  )
}

scenario(
  "G39, G51: widening a date filter backfills only what is new, and narrowing removes nothing",
  function* () {
    const { pull, user, subjects, fetched } = yield* mailboxWith()
    for (const date of ["2024-05-01", "2025-05-01", "2026-05-01"])
      yield* wait(() => user.receive(date, { date: day(date) }))

    yield* pull({ filter: { since: day("2026-05-01") } })
    expect(yield* subjects).toEqual(["2026-05-01"])

    yield* wait(() => user.receive("2023-05-01", { date: day("2023-05-01") }))
    expect(yield* pull(), "the filter is remembered").toMatchObject({ added: 0 })
    expect(yield* pull({ filter: { since: day("2025-01-01") } })).toMatchObject({ added: 1 })
    expect(yield* pull({ filter: { since: day("2026-01-01") } })).toMatchObject({ added: 0, deleted: 0 })
    expect(yield* pull({ filter: {} })).toMatchObject({ added: 2 })
    expect((yield* fetched).length, "only the one that history brought was fetched twice").toBe(5)
  }
)

scenario(
  "G37, G47, G51: labels select any of several, by name, and a label added later brings a mail in",
  function* () {
    const { pull, user, subjects } = yield* mailboxWith()
    const work = yield* wait(() => user.createLabel("Work"))
    yield* wait(() => user.receive("work", { labels: [work] }))
    yield* wait(() => user.receive("starred", { labels: ["STARRED"] }))
    const later = yield* wait(() => user.receive("later"))
    yield* wait(() => user.receive("other"))

    yield* pull({ filter: { labels: ["work"] } })
    expect(yield* subjects).toEqual(["work"])

    yield* wait(() => user.relabel(later, [work]))
    yield* pull({ filter: { labels: ["Work", "STARRED"] } })
    expect(yield* subjects).toEqual(["later", "starred", "work"])

    const error = yield* Effect.flip(pull({ filter: { labels: ["Wrok"] } }))
    expect(error.message).toMatch(/ana@example.com has no label "Wrok". Its labels are: .*Work/)
  }
)

scenario("G36, G46, G49: what happens during a backfill is not lost", function* () {
  const { pull, user, documents, simulator } = yield* mailboxWith(40)
  const [newest, ...older] = yield* wait(() => user.ids("labelIds=INBOX"))
  yield* wait(() => simulator.setSwitches({ G49: true, G38: true, G50: true, G53: true, pageSize: 7 }))

  let added: string | undefined
  const meddle = wait(async () => {
    added = await user.receive("meanwhile")
    await user.relabel(newest!, ["STARRED", "IMPORTANT"])
    for (const id of older.slice(-9)) await user.remove(id)
  })
  yield* pull({ onProgress: (progress) => (progress.added > 0 && !added ? meddle : Effect.void) })

  const found = yield* documents
  yield* wait(() => simulator.setSwitches({ reset: true }))
  expect(found.map(({ sourceId }) => sourceId)).toEqual(yield* wait(() => user.ids("q=-in:drafts -in:chats")))
  expect(found.map(({ sourceId }) => sourceId)).toContain(added)
  expect(found.find(({ sourceId }) => sourceId === newest)?.labels).toContain("STARRED")
})

scenario("a second pull of one mailbox is refused while the first runs", function* () {
  const { pull } = yield* mailboxWith(3)
  const [started, release] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
  const first = yield* Effect.fork(
    pull({ onProgress: () => Effect.zipRight(Deferred.succeed(started, undefined), release) })
  )
  yield* started

  expect(yield* Effect.flip(pull())).toMatchObject({ _tag: "LeaseHeld" })
  yield* Deferred.succeed(release, undefined)
  expect((yield* Fiber.join(first)).added).toBeGreaterThan(0)
})

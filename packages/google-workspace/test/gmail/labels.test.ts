/** A filter's labels can be renamed or deleted while it is in use. */
import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { Mailboxes, type MailboxReport } from "@moorings/mail/Mailboxes"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Queue } from "effect"
import { expect } from "vitest"
import { mailboxWith } from "../support/mailbox.ts"

const scenario = scenarios(TestMoorings.layer())

scenario("G42: a watch stays with a label that is renamed, even if another takes its name", function* () {
  const { user, organization, subjects } = yield* mailboxWith()
  const work = yield* wait(() => user.createLabel("Work"))
  const [reports, turns] = [yield* Queue.unbounded<MailboxReport>(), yield* Queue.unbounded<void>()]
  yield* (yield* Mailboxes)
    .watch({
      organizationId: organization.id,
      filter: { labels: ["Work"] },
      interval: "10 millis",
      onPull: (report) => Effect.zipRight(Queue.offer(reports, report), turns)
    })
    .pipe(Actor.asHost, Effect.forkScoped)
  yield* reports

  yield* wait(async () => {
    await user.renameLabel(work, "Job")
    await user.receive("followed", { labels: [work] })
    await user.receive("other", { labels: [await user.createLabel("Work")] })
  })
  yield* Queue.offer(turns, undefined)
  expect([(yield* reports).error, yield* subjects]).toEqual([undefined, ["followed"]])
})

scenario("G42: a renamed label's old name works until another label takes it", function* () {
  const { user, pull, subjects } = yield* mailboxWith()
  const work = yield* wait(() => user.createLabel("Work"))
  const filter = { labels: ["Work"] }
  yield* pull({ filter })

  yield* wait(() => user.renameLabel(work, "Job"))
  for (const subject of ["first", "second"]) {
    yield* wait(() => user.receive(subject, { labels: [work] }))
    expect(yield* pull({ filter })).toMatchObject({ added: 1 })
  }

  yield* wait(async () => user.receive("third", { labels: [await user.createLabel("Work")] }))
  yield* pull({ filter })
  expect(yield* subjects).toEqual(["first", "second", "third"])
})

scenario("G42: a deleted label is reported by name, and the filter's other labels go on", function* () {
  const { user, pull, subjects } = yield* mailboxWith()
  const work = yield* wait(() => user.createLabel("Work"))
  const filter = { labels: ["Work", "STARRED"] }
  yield* pull({ filter })

  yield* wait(() => user.removeLabel(work))
  const deleted = { reason: "unknown_label", detail: expect.stringMatching(/"Work".*deleted/) }
  expect(yield* Effect.flip(pull())).toMatchObject(deleted)

  yield* wait(() => Promise.all([user.receive("starred", { labels: ["STARRED"] }), user.receive("plain")]))
  for (const options of [{ filter }, {}]) expect(yield* Effect.flip(pull(options))).toMatchObject(deleted)
  expect(yield* subjects).toEqual(["starred"])
  expect(yield* pull({ filter: {} })).toMatchObject({ added: 1 })
})

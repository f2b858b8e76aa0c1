/** A mailbox changes during pulls, while requests fail and pulls are stopped. The documents must end up equal to it. */
import { databases } from "#test/databases"
import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { MailStore } from "@moorings/domain/restricted/MailStore"
import { Blobs } from "@moorings/storage/restricted/Blobs"
import { Documents } from "@moorings/storage/Documents"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import * as HttpClient from "@effect/platform/HttpClient"
import { Chunk, Effect, Exit, Stream } from "effect"
import { describe, expect } from "vitest"
import { seeded, soakSeeds } from "#test/random"
import { mailboxWith } from "../support/mailbox.ts"

const email = "ana@example.com"
const unwanted = ["SPAM", "TRASH", "DRAFT"]
const labels = ["INBOX", "INBOX", "STARRED", "UNREAD", "IMPORTANT", "SPAM", "TRASH"]

const storm = (seed: number) =>
  Effect.gen(function* () {
    const random = seeded(seed)
    const { pull, user, simulator, documents, clock } = yield* mailboxWith()
    const truth = new Map<string, { subject: string; labelIds: Set<string> }>()
    let received = 0

    const receive = async () => {
      const subject = `mail ${received++}`
      const labelIds = [random.pick([...labels, "DRAFT"])]
      const date = new Date(Date.UTC(2020 + random.below(6), 0, 1 + random.below(300)))
      truth.set(await user.receive(subject, { labels: labelIds, date }), {
        subject,
        labelIds: new Set(labelIds)
      })
    }

    const change = async () => {
      const [id, label, what] = [random.pick([...truth.keys()]), random.pick(labels), random.below(10)]
      if (id === undefined || what < 3) return receive()
      if (what === 3) return truth.delete(id) && user.remove(id)

      const { labelIds } = truth.get(id)!
      return labelIds.delete(label)
        ? user.relabel(id, [], [label])
        : labelIds.add(label) && user.relabel(id, [label])
    }

    // Changes fall between any two requests, and a pull dies just before or after any commit.
    const oneAtATime = (yield* Effect.makeSemaphore(1)).withPermits(1)
    const meddle = oneAtATime(Effect.uninterruptible(wait(async () => random.chance(0.4) && change())))
    const fate = seeded(~seed)
    const perhapsDie = Effect.suspend(() => (fate.chance(0.04) ? Effect.die("killed") : Effect.void))
    const fragile = (store: MailStore["Type"]): MailStore["Type"] => ({
      open: (use) =>
        store.open((mailbox, quota) =>
          use(
            {
              ...mailbox,
              commit: (changes) =>
                Effect.zipLeft(Effect.zipRight(perhapsDie, mailbox.commit(changes)), perhapsDie)
            },
            quota
          )
        )
    })

    for (let index = 0; index < 20; index++) yield* wait(receive)

    for (let round = 0; round < 7; round++) {
      const flags = Object.fromEntries(
        ["G38", "G45", "G50", "G53", "G55"].map((id) => [id, random.chance(0.3)])
      )
      const path = random.pick(["/history", "/messages\\?", "format=raw", "^/batch"])
      const trouble = random.pick([
        { status: 500 },
        { status: 429 },
        { status: 401, times: 1 },
        { connection: "cut" as const, afterBytes: 900 }
      ])
      yield* wait(async () => {
        await simulator.clearFaults()
        await simulator.setSwitches({ ...flags, pageSize: random.pick([4, 9, 500]) })
        await simulator.addFault({ path, skip: random.below(3), times: random.pick([1, 2, 30]), ...trouble })
        if (random.chance(0.2)) await simulator.expire({ email, what: "cursors" })
      })
      for (let left = random.below(5); left > 0; left--) yield* oneAtATime(wait(change))

      const filter = random.pick([
        {},
        {},
        { since: new Date("2023-01-01") },
        { labels: ["INBOX", "STARRED"] }
      ])
      const exit = yield* pull({ filter }).pipe(
        Effect.updateService(
          HttpClient.HttpClient,
          HttpClient.tap(() => meddle)
        ),
        Effect.updateService(MailStore, fragile),
        Effect.exit
      )
      if (Exit.isFailure(exit)) expect(String(exit.cause)).toMatch(/killed|GmailError/)
    }

    yield* oneAtATime(
      wait(() => Promise.all([simulator.clearFaults(), simulator.setSwitches({ reset: true })]))
    )
    clock.skip(10 * 60_000)
    yield* pull({ filter: {} })
    yield* (yield* Blobs).collect()

    const found = yield* documents
    const wanted = [...truth].filter(([, { labelIds }]) => !unwanted.some((label) => labelIds.has(label)))
    expect(
      Object.fromEntries(
        found.map(({ sourceId, subject, labelIds }) => [sourceId, { subject, labelIds: new Set(labelIds) }])
      )
    ).toEqual(Object.fromEntries(wanted))

    // A host that follows the feed arrives at the same set, and every original can be read.
    const store = yield* Documents
    const followed = new Set<string>()
    for (const { kind, documentId } of yield* Stream.runCollect(store.changes({ follow: false }))) {
      expect(followed.has(documentId)).toBe(kind !== "added")
      if (kind === "added") followed.add(documentId)
      if (kind === "deleted") followed.delete(documentId)
    }
    expect(followed).toEqual(new Set(found.map(({ id }) => id)))

    for (const document of found) {
      const original = Buffer.concat(
        Chunk.toArray(yield* Actor.asHost(Stream.runCollect(store.content(document))))
      )
      expect(original.toString()).toContain(`Subject: ${document.subject}\r\n`)
    }
  })

describe.each(databases)("on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  for (const index of soakSeeds(3)) {
    const seed = index * 2 + databases.indexOf(database)
    scenario(`the documents equal the mailbox after a storm, seed ${seed}`, function* () {
      yield* storm(seed)
    })
  }
})

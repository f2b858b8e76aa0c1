/** The port and the engine with a provider that is unlike Gmail: one folder to a mail, and a cursor for each folder. */
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import type { MailChange, MailSource } from "@moorings/domain/MailSource"
import { GmailError } from "@moorings/domain/restricted/GmailError"
import * as Pull from "@moorings/mail/restricted/Pull"
import { Documents } from "@moorings/storage/Documents"
import * as Given from "@moorings/testing/Given"
import * as MailSourceContract from "@moorings/testing/MailSourceContract"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { it } from "@effect/vitest"
import { Effect, Exit } from "effect"
import { expect } from "vitest"

const mailboxOfFolders = () => {
  const mails = new Map<string, { folder: string; subject: string; date: Date }>()
  /** The ids that came to or left each folder. */
  const logs: Record<string, Array<string>> = { INBOX: [], TRASH: [], Work: [] }
  const fetched: Array<string> = []

  const move = (id: string, folder: string | undefined) =>
    Effect.sync(() => {
      const mail = mails.get(id)!
      for (const each of [mail.folder, folder]) if (each) logs[each].push(id)
      return folder ? mails.set(id, { ...mail, folder }) : mails.delete(id)
    })

  const source: MailSource = {
    labels: Effect.succeed({ INBOX: "Inbox", TRASH: "Deleted Items", Work: "Work" }),
    presentCursor: Effect.sync(() => JSON.stringify(Object.values(logs).map((log) => log.length))),

    // A page is one folder's news. A folder cannot tell a move from a deletion, so each mail is looked up.
    changes: ({ cursor, page = "0" }, known) =>
      Effect.gen(function* () {
        const [positions, index] = [JSON.parse(cursor), Number(page)]
        const log = Object.values(logs)[index]
        const ids = log.slice(positions[index])
        const stored = yield* known.find(ids)

        const changes = ids.flatMap((sourceId): Array<MailChange> => {
          const [mail, before] = [mails.get(sourceId), stored.find((each) => each.sourceId === sourceId)]
          if (mail === undefined) return [{ _tag: "Deleted", sourceId }]
          if (before === undefined) return [{ _tag: "Arrived", sourceId, labelIds: [mail.folder] }]
          return [
            { _tag: "Unlabelled", ...before },
            { _tag: "Labelled", sourceId, labelIds: [mail.folder] }
          ]
        })
        return {
          changes,
          cursor: JSON.stringify(positions.with(index, log.length)),
          next: index < 2 ? `${index + 1}` : undefined
        }
      }),

    list: ({ labelId }) =>
      Effect.sync(() => ({
        sourceIds: [...mails]
          .filter(([, { folder }]) => folder === (labelId ?? folder))
          .map(([id]) => id)
          .toReversed(),
        next: undefined
      })),

    largestBatch: 4,

    fetch: (ids, take) =>
      Effect.forEach(ids, (sourceId) => {
        expect(ids.length).toBeLessThanOrEqual(4)
        fetched.push(sourceId)
        const mail = mails.get(sourceId)
        const original = Buffer.from(`Subject: ${mail?.subject}\r\n\r\nText`)
        return take(
          sourceId,
          mail && { sourceId, threadId: sourceId, labelIds: [mail.folder], date: mail.date, original }
        )
      }).pipe(Effect.as(new Map()))
  }

  return {
    source,
    fetched,
    move,
    receive: (mail: { subject: string; date: Date }) =>
      Effect.sync(() => {
        const id = `m${logs.INBOX.length}`
        mails.set(id, { ...mail, folder: "INBOX" })
        logs.INBOX.push(id)
        return id
      }),
    trash: (id: string) => move(id, "TRASH"),
    deleteForGood: (id: string) => move(id, undefined)
  }
}

for (const { name, run } of MailSourceContract.cases) it.live(name, () => run(mailboxOfFolders()))

it.live("the contract fails a source that takes a move for a deletion", () =>
  Effect.gen(function* () {
    const exits = yield* Effect.forEach(MailSourceContract.cases, ({ run }) => {
      const mailbox = mailboxOfFolders()
      const trash = (id: string) => Effect.zipRight(mailbox.trash(id), mailbox.deleteForGood(id))
      return Effect.exit(run({ ...mailbox, trash }))
    })
    expect(exits.map(Exit.isFailure).at(-1)).toBe(true)
  })
)

scenarios(TestMoorings.layer())(
  "the engine pulls it, and a mail that moves keeps its id and is fetched once",
  function* () {
    const { selection } = (yield* Given.organizationWith([{ provider: "google", email: "ana@example.com" }]))
      .accounts[0]!
    const { source, fetched, receive, move, trash } = mailboxOfFolders()
    const costs = { fetch: 1, list: 1, changes: 1, presentCursor: 1, labels: 1 }
    const provider = {
      budget: Effect.succeed({ unitsPerMinute: 0, costs }),
      source: Effect.succeed(source),
      error: (fields: never) => new GmailError(fields)
    }
    const pull = Connections.use(selection)(Pull.pull(provider, {}))
    const documents = Effect.map(Actor.asHost((yield* Documents).list(selection)), ({ items }) => items)

    const ids = yield* Effect.forEach([1, 2, 3, 4, 5, 6], (day) =>
      receive({ subject: `${day}`, date: new Date(2026, 0, day) })
    )
    expect(yield* pull).toMatchObject({ added: 6 })
    const [newest] = yield* documents

    yield* Effect.all([move(ids[5], "Work"), trash(ids[0])])
    expect(yield* pull).toMatchObject({ added: 0, relabelled: 1, deleted: 1 })
    expect((yield* documents)[0]).toMatchObject({ id: newest.id, labels: ["Work"] })
    expect(fetched).toHaveLength(6)
  }
)

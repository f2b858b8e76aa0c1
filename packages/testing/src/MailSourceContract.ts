/**
 * What every `MailSource` must do, as cases for any test runner. Give each case an empty mailbox. It dies with an
 * assertion error if the source falls short.
 */
import type {
  KnownMail,
  MailChange,
  MailQuery,
  MailSource,
  MailSourceFailure,
  SourceMail
} from "@moorings/domain/MailSource"
import * as Effect from "effect/Effect"
import * as assert from "node:assert/strict"

/** A source, and what the mailbox's holder can do behind its back. */
export interface Subject {
  readonly source: MailSource
  /** A mail arrives in the inbox. Gives its source id. */
  readonly receive: (mail: { readonly subject: string; readonly date: Date }) => Effect.Effect<string>
  /** Moves a mail from the inbox to the trash. */
  readonly trash: (sourceId: string) => Effect.Effect<unknown>
  readonly deleteForGood: (sourceId: string) => Effect.Effect<unknown>
}

export interface Case {
  readonly name: string
  readonly run: (subject: Subject) => Effect.Effect<void, MailSourceFailure>
}

type Asking<A> = Effect.Effect<A, MailSourceFailure>

const day = (number: number): Date => new Date(Date.UTC(2026, 0, number))

/** One mail on each of the first `count` days. Gives their ids, the newest first. */
const receiveSome = ({ receive }: Subject, count: number): Effect.Effect<ReadonlyArray<string>> =>
  Effect.map(
    Effect.forEach(
      Array.from({ length: count }, (_, index) => index + 1),
      (number) => receive({ subject: `Mail ${number}`, date: day(number) })
    ),
    (ids) => ids.toReversed()
  )

const listAll = (
  source: MailSource,
  query: Partial<MailQuery>,
  page: string | null = null
): Asking<ReadonlyArray<string>> =>
  Effect.flatMap(
    source.list({ labelId: null, since: null, leftOut: [], ...query }, page),
    ({ sourceIds, next }) =>
      next === undefined
        ? Effect.succeed(sourceIds)
        : Effect.map(listAll(source, query, next), (rest) => [...sourceIds, ...rest])
  )

/** The engine has stored these, in the inbox. */
const stored = (ids: ReadonlyArray<string>): KnownMail => {
  const mails = ids.toSorted().map((sourceId) => ({ sourceId, labelIds: ["INBOX"] }))

  return {
    find: (wanted) => Effect.succeed(mails.filter(({ sourceId }) => wanted.includes(sourceId))),
    known: (after) => Effect.succeed(mails.filter(({ sourceId }) => sourceId > after))
  }
}

interface CaughtUp {
  readonly changes: ReadonlyArray<MailChange>
  readonly cursor: string
}

const catchUp = (source: MailSource, cursor: string, known: KnownMail, page?: string): Asking<CaughtUp> =>
  Effect.flatMap(source.changes({ cursor, page }, known), (first): Asking<CaughtUp> =>
    first.next === undefined
      ? Effect.succeed(first)
      : Effect.map(catchUp(source, first.cursor, known, first.next), (rest) => ({
          ...rest,
          changes: [...first.changes, ...rest.changes]
        }))
  )

const idsOf = ({ changes }: CaughtUp, tag: MailChange["_tag"]): ReadonlyArray<string> =>
  [...new Set(changes.flatMap((change) => (change._tag === tag ? [change.sourceId] : [])))].toSorted()

const fetchAll = (
  source: MailSource,
  ids: ReadonlyArray<string>
): Asking<ReadonlyMap<string, SourceMail | undefined>> =>
  Effect.gen(function* () {
    const taken = new Map<string, SourceMail | undefined>()

    for (let start = 0; start < ids.length; start += source.largestBatch) {
      const batch = ids.slice(start, start + source.largestBatch)
      const failures = yield* source.fetch(batch, (id, mail) => Effect.sync(() => taken.set(id, mail)))
      assert.deepEqual([...failures], [])
    }
    return taken
  })

export const cases: ReadonlyArray<Case> = [
  {
    name: "knows the inbox and the trash by their usual ids",
    run: ({ source }) =>
      Effect.map(source.labels, (labels) => assert.ok("INBOX" in labels && "TRASH" in labels))
  },
  {
    name: "lists all mail, or one label's, newest first, and all that is not older than a date",
    run: (subject) =>
      Effect.gen(function* () {
        const { source } = subject
        const ids = yield* receiveSome(subject, 5)
        assert.deepEqual(yield* listAll(source, {}), ids)
        assert.deepEqual((yield* listAll(source, { since: day(4).getTime() })).slice(0, 2), ids.slice(0, 2))

        yield* Effect.forEach(ids.slice(0, 1), subject.trash)
        assert.deepEqual(yield* listAll(source, { labelId: "INBOX" }), ids.slice(1))
        assert.deepEqual(yield* listAll(source, { labelId: "TRASH" }), ids.slice(0, 1))
      })
  },
  {
    name: "hands over each message whole, and tells one that has vanished from a failure",
    run: (subject) =>
      Effect.gen(function* () {
        const kept = yield* subject.receive({ subject: "Kept", date: day(1) })
        const gone = yield* subject.receive({ subject: "Gone", date: day(2) })
        yield* subject.deleteForGood(gone)

        const taken = yield* fetchAll(subject.source, [gone, kept])
        const mail = taken.get(kept)
        assert.ok(mail !== undefined && taken.has(gone) && taken.get(gone) === undefined)
        assert.deepEqual([mail.sourceId, mail.date, mail.labelIds.includes("INBOX")], [kept, day(1), true])
        assert.match(Buffer.from(mail.original).toString(), /^Subject: Kept\r?$/m)
      })
  },
  {
    name: "reports what arrives after a cursor, again from the same cursor, and not from the next",
    run: (subject) =>
      Effect.gen(function* () {
        const { source } = subject
        const cursor = yield* source.presentCursor
        const ids = yield* receiveSome(subject, 5)

        assert.deepEqual(idsOf(yield* catchUp(source, cursor, stored([])), "Arrived"), ids.toSorted())
        const again = yield* catchUp(source, cursor, stored([]))
        assert.deepEqual(idsOf(again, "Arrived"), ids.toSorted())
        assert.deepEqual((yield* catchUp(source, again.cursor, stored(ids))).changes, [])
      })
  },
  {
    name: "loses nothing when only a page's cursor is kept, as after a crash",
    run: (subject) =>
      Effect.gen(function* () {
        const { source } = subject
        const cursor = yield* source.presentCursor
        const ids = yield* receiveSome(subject, 5)

        const first = yield* source.changes({ cursor, page: undefined }, stored([]))
        const rest = yield* catchUp(source, first.cursor, stored([]))
        assert.deepEqual(
          idsOf({ ...rest, changes: [...first.changes, ...rest.changes] }, "Arrived"),
          ids.toSorted()
        )
      })
  },
  {
    name: "reports a move as a change of labels under the same id, and only what is gone as deleted",
    run: (subject) =>
      Effect.gen(function* () {
        const { source } = subject
        const moved = yield* subject.receive({ subject: "Moved", date: day(1) })
        const gone = yield* subject.receive({ subject: "Gone", date: day(2) })
        const known = stored([moved, gone])
        const { cursor } = yield* catchUp(source, yield* source.presentCursor, known)

        yield* subject.trash(moved)
        yield* subject.deleteForGood(gone)
        const seen = yield* catchUp(source, cursor, known)

        assert.deepEqual(idsOf(seen, "Deleted"), [gone])
        assert.ok(
          seen.changes.some(
            (change) =>
              change._tag === "Labelled" && change.sourceId === moved && change.labelIds.includes("TRASH")
          )
        )
      })
  }
]

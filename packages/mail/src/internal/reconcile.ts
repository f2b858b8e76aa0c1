/**
 * Brings known documents up to date when the cursor has expired (G48). It only lists ids, all of them and then each
 * label's, which at Gmail costs 5 units for 500 messages where asking about each would cost 10,000.
 */
import type { Labelled, MailPage, MailSource, MailSourceFailure } from "@moorings/domain/MailSource"
import type { Mailbox, MailboxChanges, MailStoreError } from "@moorings/domain/restricted/MailStore"
import * as Effect from "effect/Effect"
import { type Filter, isThrownOut } from "./Filter.ts"

const listAll = (
  source: MailSource,
  labelId: string | null,
  visit: (id: string) => void
): Effect.Effect<void, MailSourceFailure> =>
  Effect.gen(function* () {
    let pageToken: string | null = null

    do {
      const page: MailPage = yield* source.list({ labelId, since: null, leftOut: [] }, pageToken)
      for (const id of page.sourceIds) visit(id)
      pageToken = page.next ?? null
    } while (pageToken !== null)
  })

/** Every message's id, with those of the labels that it has. */
const survey = (
  source: MailSource,
  labelIds: ReadonlyArray<string>
): Effect.Effect<ReadonlyMap<string, ReadonlyArray<string>>, MailSourceFailure> =>
  Effect.gen(function* () {
    const present = new Map<string, Array<string>>()
    yield* listAll(source, null, (id) => present.set(id, []))
    for (const labelId of labelIds) yield* listAll(source, labelId, (id) => present.get(id)?.push(labelId))

    return present
  })

/** Nothing is removed until every listing is complete. Pages are no snapshot, so an absence is checked twice. */
export const reconcile = (
  source: MailSource,
  known: Mailbox["known"],
  commit: (changes: MailboxChanges) => Effect.Effect<void, MailStoreError>,
  filter: Filter,
  labelIds: ReadonlyArray<string>
): Effect.Effect<void, MailSourceFailure | MailStoreError> =>
  Effect.gen(function* () {
    let page = yield* known("")
    if (page.length === 0) return

    const present = yield* survey(source, labelIds)
    const secondLook = yield* Effect.cached(survey(source, labelIds))

    for (let last = page.at(-1); last !== undefined; last = page.at(-1)) {
      const relabel: Array<Labelled> = []
      const remove: Array<string> = []

      for (const { sourceId, labelIds: before } of page) {
        const after = present.get(sourceId) ?? (yield* secondLook).get(sourceId)
        if (after === undefined || isThrownOut(filter, before, after)) remove.push(sourceId)
        else relabel.push({ sourceId, labelIds: after })
      }

      yield* commit({ relabel, remove })
      page = yield* known(last.sourceId)
    }
  })

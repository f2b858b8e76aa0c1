/** Turns a page of history into changes to the mailbox. Replaying a page changes nothing further (G49). */
import type { Labelled, MailboxChanges } from "@moorings/domain/restricted/MailStore"
import { type Filter, isThrownOut, mayBringIn, wantsLabels } from "./filter.ts"
import type { HistoryRecord } from "./replies.ts"

export const idsIn = (records: ReadonlyArray<HistoryRecord>): ReadonlyArray<string> => [
  ...new Set(
    records
      .flatMap((record) => [record.messagesAdded, record.labelsAdded, record.labelsRemoved].flat())
      .map(({ message }) => message.id)
  )
]

/** `known` are the documents among `idsIn(records)`. New mail ranks ahead of any backfill, newest first. */
export const changesOf = (
  records: ReadonlyArray<HistoryRecord>,
  known: ReadonlyArray<Labelled>,
  filter: Filter,
  now: number
): MailboxChanges => {
  const labels = new Map(known.map((mail) => [mail.sourceId, new Set(mail.labelIds)]))
  const wanted = new Set<string>()
  const deleted = new Set<string>()

  for (const record of records) {
    // Where the labels are given, a draft or spam need not be fetched to find that out.
    for (const { message } of record.messagesAdded) {
      if (message.labelIds === undefined || wantsLabels(filter, message.labelIds)) wanted.add(message.id)
    }

    for (const { message, labelIds } of record.labelsAdded) {
      for (const id of labelIds) labels.get(message.id)?.add(id)
      if (mayBringIn(filter, "added", labelIds)) wanted.add(message.id)
    }

    for (const { message, labelIds } of record.labelsRemoved) {
      for (const id of labelIds) labels.get(message.id)?.delete(id)
      if (mayBringIn(filter, "removed", labelIds)) wanted.add(message.id)
    }

    for (const { message } of record.messagesDeleted) deleted.add(message.id)
  }

  const relabel: Array<Labelled> = []
  for (const { sourceId, labelIds: before } of known) {
    const labelIds = [...(labels.get(sourceId) ?? [])]
    if (isThrownOut(filter, before, labelIds)) deleted.add(sourceId)
    else relabel.push({ sourceId, labelIds })
  }

  return {
    enqueue: [...wanted]
      .filter((id) => !deleted.has(id))
      .map((sourceId, index) => ({ sourceId, rank: -now - index })),
    relabel,
    remove: [...deleted]
  }
}

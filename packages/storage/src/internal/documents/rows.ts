/** How a mail is laid out in `moorings_documents`, and read back. */
import * as Columns from "@moorings/database/restricted/Columns"
import type { Connection } from "@moorings/domain/Connection"
import { Attachment, Document, DocumentSummary } from "@moorings/domain/Document"
import { ConnectionId, DocumentId } from "@moorings/domain/Ids"
import type { NewMail } from "@moorings/domain/restricted/MailStore"
import * as Schema from "effect/Schema"
import { createHash } from "node:crypto"
import { indexedWords } from "./search.ts"

/** Whose mail it is. */
export type Owner = Pick<Connection, "id" | "organizationId" | "providerAccountId">

const Summary = DocumentSummary.pick(
  "threadId",
  "subject",
  "from",
  "to",
  "snippet",
  "size",
  "attachmentCount",
  "problem"
)
const Details = Document.pick("cc", "bcc", "replyTo", "messageId")

export const LabelIds = Schema.parseJson(Schema.Array(Schema.String))
export const Attachments = Schema.parseJson(Schema.Array(Attachment))

export const SummaryRow = Schema.Struct({
  id: DocumentId,
  connection_id: ConnectionId,
  source_id: Schema.String,
  received_at: Columns.Timestamp,
  label_ids: LabelIds,
  summary: Schema.parseJson(Summary)
})

export const DocumentRow = Schema.Struct({
  ...SummaryRow.fields,
  original_hash: Schema.String,
  attachments: Attachments,
  details: Schema.parseJson(Details),
  body_text: Schema.String
})

/** The same mail gets the same id whenever it is pulled, so a host's references survive a purge. */
export const documentId = (owner: Owner, sourceId: string): DocumentId =>
  DocumentId.make(createHash("sha256").update(`${owner.id}/${sourceId}`).digest("hex").slice(0, 24))

/** Sorted, so that equal sets compare equal as text. */
export const encodeLabelIds = (labelIds: ReadonlyArray<string>): string =>
  JSON.stringify([...new Set(labelIds)].sort())

const snippetOf = (text: string): string =>
  Array.from(text.slice(0, 1000).replace(/\s+/g, " ").trim()).slice(0, 160).join("")

export const toRow = (
  owner: Owner,
  mail: NewMail,
  originalHash: string,
  attachments: ReadonlyArray<Attachment>
): Record<string, string | number> => {
  const { threadId, subject, from, to, problem, cc, bcc, replyTo, messageId } = mail
  const summary: typeof Summary.Type = {
    threadId,
    subject,
    from,
    to,
    snippet: snippetOf(mail.text),
    size: mail.original.length,
    attachmentCount: attachments.length,
    problem
  }

  return {
    id: documentId(owner, mail.sourceId),
    organization_id: owner.organizationId,
    connection_id: owner.id,
    provider_account_id: owner.providerAccountId,
    source_id: mail.sourceId,
    received_at: mail.date.getTime(),
    label_ids: encodeLabelIds(mail.labelIds),
    original_hash: originalHash,
    summary: JSON.stringify(summary),
    attachments: JSON.stringify(attachments),
    details: JSON.stringify({ cc, bcc, replyTo, messageId }),
    // Postgres cannot store NUL in text.
    body_text: mail.text.replaceAll("\0", "")
  }
}

/** The text comes last, because the index takes only so many words of one mail. */
export const searchableWords = (mail: NewMail): string =>
  indexedWords(
    [
      mail.subject,
      ...[mail.from ?? [], mail.to, mail.cc, mail.bcc]
        .flat()
        .map(({ name, address }) => `${name} ${address}`),
      ...mail.attachments.map((attachment) => attachment.filename),
      mail.text
    ].join("\n")
  )

export const toSummary = (
  row: typeof SummaryRow.Type,
  owner: Owner,
  labelNames: Readonly<Record<string, string>>
): DocumentSummary => ({
  id: row.id,
  organizationId: owner.organizationId,
  connectionId: owner.id,
  providerAccountId: owner.providerAccountId,
  sourceId: row.source_id,
  date: row.received_at,
  labelIds: row.label_ids,
  labels: row.label_ids.map((id) => labelNames[id] ?? id),
  ...row.summary
})

/** What we read of Gmail's replies. Empty arrays are left out of them (G38, G42). */
import * as Schema from "effect/Schema"

const listOf = <A, I>(
  entry: Schema.Schema<A, I>
): Schema.optionalWith<Schema.Array$<Schema.Schema<A, I>>, { default: () => ReadonlyArray<A> }> =>
  Schema.optionalWith(Schema.Array(entry), { default: (): ReadonlyArray<A> => [] })

const Id = Schema.String.pipe(Schema.pattern(/^[\w-]+$/))
const nextPageToken = Schema.optional(Schema.String)

export const Profile = Schema.Struct({ historyId: Schema.NonEmptyString })

/** Every mailbox has the system labels. */
export const Labels = Schema.Struct({
  labels: Schema.NonEmptyArray(Schema.Struct({ id: Schema.String, name: Schema.String }))
})

/** Even an empty page has its estimate, which tells it from any other JSON. Mail is deleted on a listing's word. */
export const MessagePage = Schema.Struct({
  messages: listOf(Schema.Struct({ id: Id })),
  nextPageToken,
  resultSizeEstimate: Schema.optional(Schema.Number)
}).pipe(
  Schema.filter(
    (page) => page.messages.length > 0 || (page.nextPageToken ?? page.resultSizeEstimate) !== undefined
  )
)
export type MessagePage = typeof MessagePage.Type

/** Only the id is sure to be there (G45). */
const message = Schema.Struct({ id: Id, labelIds: Schema.optional(Schema.Array(Schema.String)) })
const LabelChange = Schema.Struct({ message, labelIds: listOf(Schema.String) })

const HistoryRecord = Schema.Struct({
  messagesAdded: listOf(Schema.Struct({ message })),
  messagesDeleted: listOf(Schema.Struct({ message })),
  labelsAdded: listOf(LabelChange),
  labelsRemoved: listOf(LabelChange)
})
export type HistoryRecord = typeof HistoryRecord.Type

export const HistoryPage = Schema.Struct({ history: listOf(HistoryRecord), nextPageToken, ...Profile.fields })
export type HistoryPage = typeof HistoryPage.Type

export const RawMessage = Schema.Struct({
  id: Id,
  threadId: Schema.String,
  labelIds: listOf(Schema.String),
  internalDate: Schema.compose(Schema.NumberFromString, Schema.DateFromNumber).pipe(Schema.validDate()),
  /** Base64url, padded or not (G60). */
  raw: Schema.optionalWith(Schema.String, { default: () => "" })
})
export type RawMessage = typeof RawMessage.Type

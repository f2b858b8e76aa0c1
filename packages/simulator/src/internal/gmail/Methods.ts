/** Gmail's methods on single messages, threads and labels. Each returns the reply's JSON, or nothing for a 204. */
import * as Schema from "effect/Schema"
import * as Content from "../Content.ts"
import * as Errors from "../google/Errors.ts"
import * as Mime from "../google/Mime.ts"
import * as Multipart from "../google/Multipart.ts"
import * as Http from "../Http.ts"
import { checkLabels, type MailCaller } from "./Listing.ts"
import { type Message, SYSTEM_LABELS } from "./Mailbox.ts"
import * as Present from "./Present.ts"

const SIZE_LIMIT = 150 * 1024 * 1024

const Ids = Schema.optionalWith(Schema.Array(Schema.String), { default: () => [], nullable: true })
const Relabelling = Schema.Struct({ ids: Ids, addLabelIds: Ids, removeLabelIds: Ids })
const Label = Schema.Struct({ name: Schema.NonEmptyString })
const NewMessage = Schema.Struct({
  raw: Schema.optional(
    Schema.String.pipe(Schema.filter((raw) => !/[^\w+/=-]/.test(raw) || "must be base64url"))
  ),
  labelIds: Ids,
  threadId: Schema.optional(Schema.String),
  internalDate: Schema.optional(Schema.NumberFromString.pipe(Schema.int()))
})

const find = ({ mailbox }: MailCaller, id: string): Message => {
  if (!/^[\da-f]{1,16}$/.test(id)) throw Errors.invalid("Invalid id value")

  const message = mailbox.messages.get(id)
  if (message === undefined) throw Errors.notFound()
  return message
}

export const profile = ({ control, mailbox, user }: MailCaller): object => {
  if (!control) mailbox.firstProfileCursor = Math.min(mailbox.firstProfileCursor, mailbox.historyId)
  return {
    emailAddress: user.email,
    messagesTotal: mailbox.messages.size,
    threadsTotal: new Set(mailbox.listing().map((message) => message.threadId)).size,
    historyId: String(mailbox.historyId)
  }
}

export const formatOf = (request: Http.Request): Present.Format =>
  Http.decode(Present.Format, request.query.get("format")?.toLowerCase() ?? "full", Errors.invalid)

const present = ({ request, world }: MailCaller, message: Message): object =>
  Present.message(world.switches, message, formatOf(request), request.query.getAll("metadataHeaders"))

export const get = (caller: MailCaller, id: string): object => present(caller, find(caller, id))

export const attachment = (caller: MailCaller, id: string, attachmentId: string): object =>
  Present.attachment(caller.world.switches, find(caller, id), attachmentId)

export const thread = (caller: MailCaller, id: string): object => {
  if (formatOf(caller.request) === "raw") throw Errors.invalid("Threads have no raw format.")

  const messages = caller.mailbox
    .listing()
    .filter((message) => message.threadId === id)
    .reverse()
  if (messages.length === 0) throw Errors.notFound()
  return {
    id,
    historyId: String(Math.max(...messages.map((message) => message.historyId))),
    messages: messages.map((message) => present(caller, message))
  }
}

/** `import` takes the date from the Date header unless told otherwise; `insert` takes the present time. */
export const add = (
  { mailbox, request }: MailCaller,
  usualDateSource: "dateHeader" | "receivedTime"
): object => {
  const upload = request.path.startsWith("/upload/") ? Multipart.upload(request) : undefined
  const body = Http.decodeJson(NewMessage, upload?.metadata ?? request.body, Errors.invalid)
  const raw = upload ? Content.toBuffer(upload.media) : Buffer.from(body.raw ?? "", "base64url")
  if (raw.length === 0)
    throw Errors.invalid(
      "'raw' RFC822 payload message string or uploading message via /upload/* URL required"
    )
  if (raw.length > SIZE_LIMIT) throw Errors.error(413, "uploadTooLarge", "The message is too large.")
  checkLabels(mailbox, body.labelIds)

  const entity = Mime.parse(raw.toString("latin1"))
  const usesHeader = (request.query.get("internalDateSource") ?? usualDateSource) === "dateHeader"
  const written = usesHeader ? Date.parse(Mime.header(entity, "date") ?? "") : NaN
  const date = body.internalDate ?? (Number.isNaN(written) ? Date.now() : written)
  const threadId = body.threadId ?? mailbox.threads.get(Mime.header(entity, "in-reply-to") ?? "")

  const message = mailbox.add(() => raw, [...new Set(body.labelIds)], date, threadId)
  const messageId = Mime.header(entity, "message-id")
  if (messageId) mailbox.threads.set(messageId, message.threadId)
  return Present.reference(message)
}

export const relabel = (
  caller: MailCaller,
  id: string,
  added: ReadonlyArray<string>,
  removed: ReadonlyArray<string>
): object => {
  const message = find(caller, id)
  checkLabels(caller.mailbox, [...added, ...removed])
  caller.mailbox.relabel(message, added, removed)
  return Present.reference(message)
}

export const modify = (caller: MailCaller, id: string): object => {
  const { addLabelIds, removeLabelIds } = Http.decodeJson(Relabelling, caller.request.body, Errors.invalid)
  if (addLabelIds.length + removeLabelIds.length === 0)
    throw Errors.invalid("No label add or removes specified")
  return relabel(caller, id, addLabelIds, removeLabelIds)
}

export const modifyMany = (caller: MailCaller): undefined => {
  const { addLabelIds, ids, removeLabelIds } = Http.decodeJson(
    Relabelling,
    caller.request.body,
    Errors.invalid
  )
  for (const id of ids) if (caller.mailbox.messages.has(id)) relabel(caller, id, addLabelIds, removeLabelIds)
}

export const remove = (caller: MailCaller, id: string): undefined => {
  caller.mailbox.remove(find(caller, id))
}

export const removeMany = (caller: MailCaller): undefined => {
  const { ids } = Http.decodeJson(Relabelling, caller.request.body, Errors.invalid)
  for (const id of ids) if (caller.mailbox.messages.has(id)) remove(caller, id)
}

const presentLabel = ({ mailbox }: MailCaller, id: string): object => {
  const name = mailbox.labels.get(id)
  if (name === undefined) throw Errors.notFound()
  return { id, name, type: SYSTEM_LABELS.includes(id) ? "system" : "user" }
}

export const labels = (caller: MailCaller): object => ({
  labels: [...caller.mailbox.labels.keys()].map((id) => presentLabel(caller, id))
})

export const label = (caller: MailCaller, id: string): object => ({
  ...presentLabel(caller, id),
  messagesTotal: caller.mailbox.listing().filter((message) => message.labelIds.includes(id)).length
})

const freeName = ({ mailbox, request }: MailCaller, forId?: string): string => {
  const { name } = Http.decodeJson(Label, request.body, Errors.invalid)
  if ([...mailbox.labels].some(([id, taken]) => id !== forId && taken.toLowerCase() === name.toLowerCase())) {
    throw Errors.error(409, "aborted", "Label name exists or conflicts")
  }
  return name
}

const checkUserLabel = ({ mailbox }: MailCaller, id: string): void => {
  if (!mailbox.labels.has(id)) throw Errors.notFound()
  if (SYSTEM_LABELS.includes(id)) throw Errors.invalid("System labels cannot be changed.")
}

export const createLabel = (caller: MailCaller): object =>
  presentLabel(caller, caller.mailbox.addLabel(freeName(caller)))

export const renameLabel = (caller: MailCaller, id: string): object => {
  checkUserLabel(caller, id)
  caller.mailbox.labels.set(id, freeName(caller, id))
  return presentLabel(caller, id)
}

export const removeLabel = (caller: MailCaller, id: string): undefined => {
  checkUserLabel(caller, id)
  for (const message of caller.mailbox.messages.values()) caller.mailbox.relabel(message, [], [id])
  caller.mailbox.labels.delete(id)
}

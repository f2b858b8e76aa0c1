/** The two ways to learn which messages exist: listing (G37–G39) and history (G44–G50). */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Api from "../google/Api.ts"
import * as Errors from "../google/Errors.ts"
import * as Http from "../Http.ts"
import { type HistoryRecord, type Mailbox, type Message, newestFirst } from "./Mailbox.ts"
import * as Query from "./Query.ts"

export interface MailCaller extends Caller {
  readonly mailbox: Mailbox
}

/** G50: an id that is well formed and belongs to no message. */
const PHANTOM = { id: "19affffffffffff0", threadId: "19affffffffffff0" }

const ListToken = Schema.Struct({ id: Schema.String, internalDate: Schema.Number, paused: Schema.Boolean })
const HistoryToken = Schema.Struct({ id: Schema.Number, paused: Schema.Boolean })
const Changes = Schema.Array(Schema.Literal("messageAdded", "messageDeleted", "labelAdded", "labelRemoved"))

const pageToken = <A, I>({ request }: Caller, schema: Schema.Schema<A, I>): A | undefined => {
  const token = request.query.get("pageToken")
  return token ? Http.decodeToken(schema, token, () => Errors.invalid("Invalid pageToken")) : undefined
}

/** The first index at which `isPast` holds; it must hold from there on. */
const firstIndex = <A>(values: ReadonlyArray<A>, isPast: (value: A) => boolean): number => {
  let [low, high] = [0, values.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    const value = values[middle]
    if (value === undefined || isPast(value)) high = middle
    else low = middle + 1
  }
  return low
}

/** Up to `limit` matches from `start`, and the last of them if more follow. */
const takePage = <A>(
  values: ReadonlyArray<A>,
  start: number,
  limit: number,
  test: (value: A) => boolean
): [Array<A>, A | undefined] => {
  const page: Array<A> = []
  for (let index = start; index < values.length; index++) {
    const value = values[index]
    if (value === undefined || !test(value)) continue
    if (page.length === limit) return [page, page.at(-1)]
    page.push(value)
  }
  return [page, undefined]
}

export const checkLabels = (mailbox: Mailbox, ids: ReadonlyArray<string>): void => {
  const unknown = ids.find((id) => !mailbox.labels.has(id))
  if (unknown !== undefined) throw Errors.invalid(`Invalid label: ${unknown}`)
}

export const messages = (caller: MailCaller): object => {
  const { control, mailbox, request, world } = caller
  const query = request.query.get("q") ?? ""
  const labelIds = request.query.getAll("labelIds")
  checkLabels(mailbox, labelIds)

  const from = pageToken(caller, ListToken)
  if (from?.paused)
    return { nextPageToken: Http.encodeToken({ ...from, paused: false }), resultSizeEstimate: 0 }

  const showsAll =
    Api.flag(caller, "includeSpamTrash") ||
    /(?<!-)\b(in|label):(spam|trash|anywhere)/i.test(query) ||
    labelIds.some((id) => id === "SPAM" || id === "TRASH")
  const matches = Query.compile(mailbox, query)
  const test = (message: Message): boolean =>
    (showsAll || !message.labelIds.some((id) => id === "SPAM" || id === "TRASH")) &&
    labelIds.every((id) => message.labelIds.includes(id)) &&
    matches(message)

  const all = mailbox.listing()
  const start = from === undefined ? 0 : firstIndex(all, (message) => newestFirst(message, from) > 0)
  const [page, last] = takePage(all, start, Api.pageSize(caller, "maxResults", 100, 500), test)
  const phantoms = !control && from === undefined && world.switches.on("G50") ? [PHANTOM] : []

  return {
    messages: Api.orAbsent([...phantoms, ...page.map(({ id, threadId }) => ({ id, threadId }))]),
    nextPageToken:
      last &&
      Http.encodeToken({ id: last.id, internalDate: last.internalDate, paused: world.switches.on("G38") }),
    // Gmail counts no further than the next page or so.
    resultSizeEstimate: last === undefined ? page.length : Math.max(201, page.length + 1)
  }
}

const MEMBERS = {
  messageAdded: "messagesAdded",
  messageDeleted: "messagesDeleted",
  labelAdded: "labelsAdded",
  labelRemoved: "labelsRemoved"
}

const presentRecord = ({ world }: Caller, record: HistoryRecord): object => {
  const message = { id: record.message.id, threadId: record.message.threadId }
  const labelIds = world.switches.on("G45") ? undefined : Api.orAbsent(record.labelIds)
  return {
    id: String(record.id),
    messages: [message],
    [MEMBERS[record.change]]: [{ message: { ...message, labelIds }, labelIds: record.changedLabelIds }]
  }
}

export const history = (caller: MailCaller): object => {
  const { control, mailbox, request, world } = caller
  const given = request.query.get("startHistoryId") ?? ""
  if (!/^\d+$/.test(given)) throw Errors.invalid("Missing or invalid startHistoryId")

  const cursor = Number(given)
  const oldest = Math.max(
    mailbox.oldestCursor,
    !control && world.switches.on("G49") ? mailbox.firstProfileCursor : 0
  )
  if (cursor < oldest || cursor > mailbox.historyId) throw Errors.notFound()

  const historyId = String(mailbox.historyId)
  const from = pageToken(caller, HistoryToken)
  if (from?.paused) return { nextPageToken: Http.encodeToken({ ...from, paused: false }), historyId }

  const changes = Http.decode(Changes, request.query.getAll("historyTypes"), Errors.invalid)
  const labelId = request.query.get("labelId")
  const test = (record: HistoryRecord): boolean =>
    (changes.length === 0 || changes.includes(record.change)) &&
    (labelId === null || [...record.labelIds, ...(record.changedLabelIds ?? [])].includes(labelId))

  const start = firstIndex(mailbox.history, (record) => record.id > (from?.id ?? cursor))
  const [page, last] = takePage(mailbox.history, start, Api.pageSize(caller, "maxResults", 100, 500), test)
  const records = page.map((record) => presentRecord(caller, record))
  if (!control && world.switches.on("G50") && page[0] !== undefined) {
    records.unshift({
      id: String(page[0].id - 1),
      messages: [PHANTOM],
      messagesAdded: [{ message: PHANTOM }]
    })
  }

  return {
    history: Api.orAbsent(records),
    nextPageToken: last && Http.encodeToken({ id: last.id, paused: world.switches.on("G38") }),
    historyId
  }
}

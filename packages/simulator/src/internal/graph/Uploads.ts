/** Simple uploads and upload sessions (M39–M46). */
import * as Schema from "effect/Schema"
import { type Caller, contentUrl } from "../Caller.ts"
import * as Content from "../Content.ts"
import * as Http from "../Http.ts"
import { secret } from "../Random.ts"
import { type Exchange, perWorld } from "../World.ts"
import * as Access from "./Access.ts"
import * as Address from "./Address.ts"
import { childNamed, type Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"
import * as Names from "./Names.ts"
import * as Present from "./Present.ts"
import * as Writes from "./Writes.ts"

const SIMPLE_LIMIT = 250 * 1024 * 1024
const FILE_LIMIT = 250 * 1024 ** 3
const FRAGMENT_LIMIT = 60 * 1024 * 1024
const FRAGMENT_UNIT = 327_680
const SESSION_LIFETIME_MS = 900_000

/** Where an upload will land: on a file named by id, or at a path below a folder. */
interface Destination {
  readonly item: Item
  readonly path: ReadonlyArray<string>
  readonly behavior: Names.ConflictBehavior
}

export interface UploadSession {
  readonly opener: Pick<Caller, "user" | "scopes" | "control">
  readonly destination: Destination
  readonly times: Writes.FileSystemInfo | undefined
  /** The cTag that a conditional session expects to replace. */
  readonly expected: string | undefined
  readonly fragments: Array<Content.Content>
  received: number
  total: number | undefined
  expiresAt: number
}

export const sessionsIn = perWorld(() => new Map<string, UploadSession>())

const SessionRequest = Schema.Struct({
  item: Schema.optional(
    Schema.Struct({
      fileSize: Schema.optional(Schema.NonNegativeInt),
      fileSystemInfo: Schema.optional(Writes.FileSystemInfo),
      [Names.CONFLICT_BEHAVIOR]: Schema.optional(Names.ConflictBehavior)
    })
  )
})

const locate = (caller: Address.Addressed, behavior: Names.ConflictBehavior): Destination => {
  const { item, missing } = Address.walk(caller)
  if (missing.length > 0) return { item: Address.asFolder(caller, item), path: missing, behavior }
  if (caller.address.segments.length > 0 && item.parent)
    return { item: item.parent, path: caller.address.segments.slice(-1), behavior }
  if (item.kind !== "file") throw Errors.invalid("Only a file has content.")
  return { item, path: [], behavior: "replace" }
}

const occupant = ({ item, path }: Destination): Item | undefined =>
  path.reduce<Item | undefined>((folder, name) => folder && childNamed(folder, name), item)

/** M41: on work drives, an unfinished upload of a new file holds its name. */
const isReserved = (caller: Caller, destination: Destination): boolean =>
  !caller.control &&
  caller.world.switches.on("M41") &&
  destination.item.drive.type !== "personal" &&
  [...sessionsIn(caller.world).values()].some(
    ({ destination: other, expiresAt }) =>
      expiresAt > Date.now() &&
      other.item === destination.item &&
      other.path.join("/").toLowerCase() === destination.path.join("/").toLowerCase()
  )

/** Returns the file that the upload would replace. */
const check = (caller: Caller, destination: Destination): Item | undefined => {
  if (destination.item.deleted) throw Errors.notFound()
  Access.demand(caller, destination.item, "write")
  destination.path.forEach((name, depth) =>
    Names.check(caller.world.switches, destination.item, name, destination.path.slice(0, depth))
  )

  const existing = occupant(destination)
  if (existing === undefined && isReserved(caller, destination)) throw Errors.nameTaken()
  if (existing === undefined || destination.behavior === "rename") return undefined
  if (destination.behavior === "fail" || existing.kind !== "file") throw Errors.nameTaken()

  Writes.checkWritable(caller, existing)
  return existing
}

/** M46 */
const asStored = (caller: Caller, { item, path }: Destination, content: Content.Content): Content.Content =>
  caller.world.switches.on("M46") &&
  item.drive.type !== "personal" &&
  /\.(docx|xlsx|pptx|pdf|html?)$/i.test(path.at(-1) ?? item.name)
    ? Content.concat([content, Content.fromBytes(`\n<!-- SharePoint metadata ${item.drive.log.length} -->`)])
    : content

const commit = (
  caller: Caller,
  destination: Destination,
  uploaded: Content.Content,
  times?: Writes.FileSystemInfo
): Http.Reply => {
  const { drive } = destination.item
  const existing = check(caller, destination)
  const content = asStored(caller, destination, uploaded)
  Writes.checkQuota(drive, content.size - (existing?.size ?? 0))

  if (existing !== undefined) {
    drive.write(existing, content)
    Writes.setTimes(existing, times)
    return Writes.written(caller, existing, 200)
  }

  let parent = destination.item
  for (const name of destination.path.slice(0, -1)) {
    parent = Address.asFolder(
      caller,
      childNamed(parent, name) ?? drive.create(parent, name, "folder", caller.user)
    )
  }
  const name = Names.firstFree(parent, destination.path.at(-1) ?? "")
  const item = drive.create(parent, name, "file", caller.user, content)
  Writes.setTimes(item, times)
  return Writes.written(caller, item, 201)
}

export const put = (caller: Address.Addressed): Http.Reply => {
  const { request, world } = caller
  if (request.body.size > SIMPLE_LIMIT)
    throw Errors.error(413, "maxFileSizeExceeded", "Use an upload session.")

  const destination = locate(caller, Writes.conflictBehavior(caller, undefined, "replace"))
  const { item } = destination
  const hidesRefusal = world.switches.has("M35", "put404") && item.drive.type === "personal"
  if (hidesRefusal && !occupant(destination) && Access.roleOf(caller.user, item) === "read")
    throw Errors.notFound()

  const existing = check(caller, destination)
  if (!world.switches.on("M43")) Writes.checkIfMatch(caller, existing)
  return commit(caller, destination, request.body)
}

const progress = (session: UploadSession): Present.Json => ({
  expirationDateTime: new Date(session.expiresAt).toISOString(),
  nextExpectedRanges: [`${session.received}-`]
})

export const createSession = (caller: Address.Addressed): Http.Reply => {
  const { control, request, scopes, user, world } = caller
  const { item: wanted } = Http.decodeJson(SessionRequest, request.body, Errors.invalid)
  const usual = world.switches.on("M42") ? "replace" : "fail"
  const destination = locate(
    caller,
    Writes.conflictBehavior(caller, wanted?.[Names.CONFLICT_BEHAVIOR], usual)
  )

  const existing = check(caller, destination)
  Writes.checkIfMatch(caller, existing)
  Writes.checkQuota(destination.item.drive, (wanted?.fileSize ?? 0) - (existing?.size ?? 0))

  const id = secret()
  const session: UploadSession = {
    opener: { control, scopes, user },
    destination,
    times: wanted?.fileSystemInfo,
    expected: existing && Http.header(request, "if-match") !== undefined ? Present.cTag(existing) : undefined,
    fragments: [],
    received: 0,
    total: undefined,
    expiresAt: Date.now() + SESSION_LIFETIME_MS
  }
  sessionsIn(world).set(id, session)

  const uploadUrl = world.switches.on("M38")
    ? `${request.origin}/v1.0/uploadSessions/${id}`
    : contentUrl(caller, `/upload-session/${id}`)
  return Http.json({ uploadUrl, ...progress(session) })
}

const accept = (session: UploadSession, request: Http.Request): void => {
  const range = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(Http.header(request, "content-range") ?? "")
  if (range === null) throw Errors.invalid("The Content-Range header is missing or malformed.")

  const [first = 0, last = 0, total = 0] = range.slice(1).map(Number)
  const { size } = request.body
  if (size === 0 || size !== last - first + 1 || last >= total) {
    throw Errors.invalid("The Content-Range header does not match the length of the body.")
  }
  if (total !== (session.total ?? total)) throw Errors.invalid("The declared total size has changed.")
  if (total > FILE_LIMIT) throw Errors.error(413, "maxFileSizeExceeded", "The file is too large.")
  if (size >= FRAGMENT_LIMIT)
    throw Errors.error(413, "maxFragmentLengthExceeded", "The fragment is too large.")
  if (first !== session.received) {
    const inner = first < session.received ? "fragmentOverlap" : "fragmentOutOfOrder"
    throw Errors.error(416, "invalidRange", `The next expected byte is ${session.received}.`, inner)
  }
  if (last + 1 < total && size % FRAGMENT_UNIT !== 0) {
    throw Errors.invalid(`Each fragment but the last must be a multiple of ${FRAGMENT_UNIT} bytes.`)
  }

  session.fragments.push(request.body)
  session.received += size
  session.total = total
  session.expiresAt = Date.now() + SESSION_LIFETIME_MS
}

const finish = (caller: Caller, session: UploadSession): Http.Reply => {
  if (session.expected !== undefined) {
    const { switches } = caller.world
    const current = occupant(session.destination)
    const drifts =
      !caller.control && switches.has("M44", "lastFragment") && switches.once(`last ${session.expected}`)
    if (drifts || current === undefined || Present.cTag(current) !== session.expected)
      throw Writes.mismatch(caller)
  }
  return commit(caller, session.destination, Content.concat(session.fragments), session.times)
}

/** GET, PUT and DELETE on an upload URL. */
export const onSession = ({ request, world }: Exchange, id: string): Http.Reply => {
  const session = sessionsIn(world).get(id)
  if (session === undefined || session.expiresAt < Date.now())
    throw world.switches.on("M71") ? Errors.denied() : Errors.notFound()
  if (request.method === "GET") return Http.json(progress(session))
  if (request.method === "DELETE") {
    sessionsIn(world).delete(id)
    return Http.bare(204)
  }

  if (
    !session.opener.control &&
    world.switches.on("M78") &&
    world.switches.once(`M78 ${id} ${session.received}`)
  )
    throw Errors.notFound()

  accept(session, request)
  if (session.received !== session.total) return Http.json(progress(session), 202)

  sessionsIn(world).delete(id)
  return finish({ request, world, ...session.opener }, session)
}

/** Listing files and shared drives (G66–G70). */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Api from "../google/Api.ts"
import * as Errors from "../google/Errors.ts"
import * as Http from "../Http.ts"
import * as Access from "./Access.ts"
import * as Present from "./Present.ts"
import * as Query from "./Query.ts"
import { type File, FOLDER } from "./Store.ts"

const Corpora = Schema.Literal("user", "drive", "domain", "allDrives")

const ORDERS = new Map<string, (left: File, right: File) => number>([
  ["name", (left, right) => left.name.localeCompare(right.name)],
  ["folder", (left, right) => Number(right.mimeType === FOLDER) - Number(left.mimeType === FOLDER)],
  ["createdTime", (left, right) => left.createdAt - right.createdAt],
  ["modifiedTime", (left, right) => left.modifiedAt - right.modifiedAt]
])

export const pageSize = (caller: Caller, usual: number, maximum: number): number => {
  if (Number(caller.request.query.get("pageSize")) > maximum) {
    throw Errors.error(
      400,
      "invalid",
      `Invalid value for pageSize. Values must be within the range: [1, ${maximum}]`
    )
  }
  return Api.pageSize(caller, "pageSize", usual, maximum)
}

const startOf = ({ request }: Caller): number => {
  const token = request.query.get("pageToken")
  return token
    ? Http.decodeToken(Schema.NonNegativeInt, token, () => Errors.error(400, "invalid", "Invalid pageToken"))
    : 0
}

/** G69 */
const corpus = (caller: Caller, query: Query.Query): ((file: File) => boolean) => {
  const corpora = Http.decode(Corpora, caller.request.query.get("corpora") ?? "user", Errors.invalid)
  const driveId = caller.request.query.get("driveId")
  const includesDrives =
    Api.flag(caller, "includeItemsFromAllDrives") && Api.flag(caller, "supportsAllDrives")

  if ((corpora === "drive") !== (driveId !== null)) {
    throw Errors.error(
      403,
      "teamDriveIdRequiresTeamDriveCorpora",
      "Give driveId if, and only if, corpora is drive."
    )
  }
  if (!includesDrives && (corpora === "drive" || corpora === "allDrives")) {
    const message = "includeItemsFromAllDrives and supportsAllDrives must be true for these corpora."
    throw Errors.error(403, "includeItemsFromAllDrivesRequired", message)
  }

  const store = caller.world.googleDrive
  const drive = driveId === null ? undefined : Access.findDrive(caller, driveId)
  const isComplete = corpora === "allDrives" ? !caller.world.switches.on("G68") : query.parents !== undefined
  return (file) =>
    store.sharedDriveOf(file) === drive || (drive === undefined && includesDrives && isComplete)
}

const ordered = (files: ReadonlyArray<File>, orderBy: string): ReadonlyArray<File> =>
  orderBy.split(",").reduceRight((sorted, key) => {
    const [name = "", direction] = key.trim().split(/\s+/)
    const compare = ORDERS.get(name)
    if (compare === undefined) throw Errors.error(400, "invalid", `Invalid orderBy: ${key}`)
    return sorted.toSorted((left, right) =>
      direction === "desc" ? compare(right, left) : compare(left, right)
    )
  }, files)

export const files = (caller: Caller): Http.Reply => {
  const { control, request, world } = caller
  const { switches } = world
  const mask = Present.maskOf(
    request,
    `kind,nextPageToken,incompleteSearch,files(${Present.USUAL_FILE_FIELDS})`
  )
  const query = Query.compile(caller, request.query.get("q") ?? "")
  const inCorpus = corpus(caller, query)

  const parents = query.parents && [...new Set(query.parents)]
  const findsNothing = !control && switches.has("G70", "orParents") && (parents?.length ?? 0) > 1
  const candidates =
    parents
      ?.flatMap((parent) => [...(parent.children ?? [])])
      .sort((left, right) => left.serial - right.serial) ?? world.googleDrive.bySerial
  const matches = (file: File): boolean =>
    file.parent !== undefined &&
    query.test(file) &&
    Access.canSee(caller, file) &&
    (parents !== undefined || world.googleDrive.namedRoleOf(caller.user, file) !== undefined) &&
    inCorpus(file) &&
    !(!control && file.madeByApp && switches.has("G70", "lag") && switches.once(`G70 ${file.id}`))

  const orderBy = request.query.get("orderBy")
  const all = findsNothing ? [] : orderBy === null ? candidates : ordered(candidates, orderBy)
  const wanted = pageSize(caller, 100, 1000)
  const limit = switches.on("G66") ? (switches.every(2, "G66") ? 0 : Math.ceil(wanted / 2)) : wanted

  // Unordered pages continue from a serial number, so that writes between two of them hide nothing.
  const start = startOf(caller)
  const page: Array<object> = []
  let next: number | undefined
  for (const [index, file] of all.entries()) {
    const position = orderBy === null ? file.serial : index
    if (position < start || !matches(file)) continue
    if (page.length === limit) {
      next = position
      break
    }
    page.push(Present.file(caller, file))
  }

  return Present.reply(mask, {
    kind: "drive#fileList",
    nextPageToken: next === undefined ? undefined : Http.encodeToken(next),
    incompleteSearch: switches.on("G68") && request.query.get("corpora") === "allDrives",
    files: page
  })
}

export const drives = (caller: Caller): Http.Reply => {
  const all = [...caller.world.googleDrive.sharedDrives.keys()].filter((root) => root.roles?.has(caller.user))
  const start = startOf(caller)
  const end = start + pageSize(caller, 10, 100)

  return Present.reply(Present.maskOf(caller.request, "kind,nextPageToken,drives(kind,id,name)"), {
    kind: "drive#driveList",
    nextPageToken: end < all.length ? Http.encodeToken(end) : undefined,
    drives: all.slice(start, end).map((root) => Present.drive(caller, root))
  })
}

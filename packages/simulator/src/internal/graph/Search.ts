/** The two searches through which shared folders are found (M16, M17). */
import * as Schema from "effect/Schema"
import { type Caller, hasScope } from "../Caller.ts"
import * as Http from "../Http.ts"
import * as Access from "./Access.ts"
import { demandWorkAccount } from "./Discovery.ts"
import { descendants, type Drive, type Item } from "./Drive.ts"
import * as Errors from "./Errors.ts"
import * as Paging from "./Paging.ts"
import * as Present from "./Present.ts"

const isIndexed = (item: Item): boolean => item.kind !== "shortcut" && !Access.isInVault(item)

const isReachable = (caller: Caller, drive: Drive): boolean =>
  Access.scopeAllows(caller, drive, "read") &&
  !(caller.world.switches.has("M16", "noCrossOrganization") && drive.creator.tenant !== caller.user.tenant)

const sharedWith = (caller: Caller, drive: Drive): Array<Item> =>
  [...drive.shares].flatMap(([item, share]) => (!item.deleted && share.roles.has(caller.user) ? [item] : []))

function* driveHits(caller: Caller, folder: Item, text: string): Generator<Item> {
  const matches = (item: Item): boolean => isIndexed(item) && item.name.toLowerCase().includes(text)

  for (const item of descendants(folder)) if (matches(item)) yield item
  if (folder !== caller.world.graph.driveOf(caller.user).root) return

  for (const drive of caller.world.graph.drives.values()) {
    if (drive !== folder.drive && isReachable(caller, drive)) yield* sharedWith(caller, drive).filter(matches)
  }
}

/** `search(q='…')`, where `quoted` is what stands between the parentheses. */
export const inDrive = (caller: Caller, folder: Item, quoted: string): Http.Reply => {
  Access.demand(caller, folder, "read")
  const literal = /^q='((?:[^']|'')*)'$/.exec(Errors.decodeSegment(quoted))?.[1]
  if (literal === undefined)
    throw Errors.invalid("Write search(q='text'), doubling any apostrophe in the text.")

  const { switches } = caller.world
  if (switches.has("M16", "flaky") && switches.every(2, "M16")) return Http.json({ value: [] })

  const select = Present.selector(caller.request)
  const text = literal.replaceAll("''", "'").replaceAll("*", "").toLowerCase()
  return Paging.page(caller, driveHits(caller, folder, text), (item) =>
    select(
      item.drive === folder.drive
        ? Present.item(caller, item, false)
        : {
            id: Present.issuedId(caller, item),
            name: item.name,
            remoteItem: Present.remoteItem(caller, item)
          }
    )
  )
}

const Query = Schema.Struct({
  requests: Schema.Tuple(
    Schema.Struct({
      entityTypes: Schema.Tuple(Schema.Literal("driveItem")),
      query: Schema.Struct({ queryString: Schema.NonEmptyString }),
      from: Schema.optional(Schema.NonNegativeInt),
      size: Schema.optional(Schema.Int.pipe(Schema.between(1, 500)))
    })
  )
})

const termMatches = (item: Item, property: string | undefined, value: string): boolean => {
  switch (property) {
    case "path":
      return decodeURIComponent(Present.webUrl(item)).toLowerCase().startsWith(value.replaceAll("%20", " "))
    case "author":
    case "createdby":
      return item.author.name.toLowerCase() === value || item.author.email === value
    case "isdocument":
      return (item.kind === "file") === /^(true|1)$/.test(value)
    case "iscontainer":
      return (item.kind !== "file") === /^(true|1)$/.test(value)
    case "contenttype":
      return (item.kind === "file" ? "document" : "folder") === value
    case undefined:
    case "filename":
      return item.name.toLowerCase().includes(value)
    default:
      throw Errors.invalid(`The simulator's search does not know the property ${property}.`)
  }
}

/** The part of KQL that discovery uses: words and properties, joined by AND and OR and negated by - or NOT. */
const compile = (queryString: string): ((item: Item) => boolean) => {
  const alternatives = queryString.split(/\s+OR\s+/).map((alternative) =>
    [
      ...alternative.replace(/\bAND\b/g, "").matchAll(/(-|NOT[\s(]+)?(?:(\w+)[:=])?(?:"([^"]*)"|([^\s()]+))/g)
    ].map(([, negation, property, phrase, word]) => ({
      isWanted: negation === undefined,
      property: property?.toLowerCase(),
      value: (phrase ?? word ?? "").replaceAll("*", "").toLowerCase()
    }))
  )
  return (item) =>
    alternatives.some((terms) =>
      terms.every((term) => termMatches(item, term.property, term.value) === term.isWanted)
    )
}

const presentHit = (caller: Caller, item: Item): Present.Json => {
  const posesAsFile = item.kind === "folder" && caller.world.switches.on("M17")
  return {
    hitId: item.drive.idOf(item),
    resource: {
      "@odata.type": "#microsoft.graph.driveItem",
      ...Present.item(caller, item, false),
      "@microsoft.graph.downloadUrl": undefined,
      shared: undefined,
      ...(posesAsFile && { folder: undefined, size: 0, file: { mimeType: "application/octet-stream" } })
    }
  }
}

export const query = (caller: Caller): Http.Reply => {
  demandWorkAccount(caller)
  if (!hasScope(caller, ["Files.Read.All", "Files.ReadWrite.All", "Sites.Read.All", "Sites.ReadWrite.All"])) {
    throw Errors.denied("Search needs Files.Read.All or Sites.Read.All.")
  }

  const [{ from = 0, query: asked, size = 25 }] = Http.decodeJson(
    Query,
    caller.request.body,
    Errors.invalid
  ).requests
  const visible = [...caller.world.graph.drives.values()]
    .filter((drive) => drive.type !== "personal" && isReachable(caller, drive))
    .flatMap((drive) =>
      drive.members.has(caller.user)
        ? [...descendants(drive.root)]
        : sharedWith(caller, drive).flatMap((item) => [item, ...descendants(item)])
    )
  const hits = [...new Set(visible)].filter(isIndexed).filter(compile(asked.queryString))

  const end = from + caller.world.switches.pageSize(size)
  const page = hits.slice(from, end).map((item) => presentHit(caller, item))
  const container = {
    hits: page.length > 0 ? page : undefined,
    total: hits.length,
    moreResultsAvailable: end < hits.length
  }
  return Http.json({ value: [{ searchTerms: [], hitsContainers: [container] }] })
}

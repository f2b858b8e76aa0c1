/** SharePoint's document libraries, by search, by name and by address (M13). */
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { FoundDrive } from "@moorings/domain/DriveCatalog"
import { RemoteError } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { maybe } from "@moorings/microsoft/restricted/maybe"
import { pathRoute } from "../DriveItem.ts"
import type { Graph, GraphFailure } from "@moorings/microsoft/restricted/Graph"
import * as Paging from "@moorings/microsoft/restricted/Paging"
import { hasStatus, refusedWith } from "@moorings/microsoft/restricted/Refusal"

const text = maybe(Schema.String)

const Site = Schema.Struct({ id: Schema.String, name: text, displayName: text, webUrl: text })
type Site = typeof Site.Type

const Drive = Schema.Struct({ id: Schema.String, name: text, driveType: text, webUrl: text })

interface Library {
  readonly drive: FoundDrive
  readonly name: string
  /** The names in its address, after the host. */
  readonly path: ReadonlyArray<string>
}

const same = (a: string | null | undefined, b: string | undefined): boolean =>
  a?.toLowerCase() === b?.toLowerCase()

const decodeName = (name: string): string => {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

const namesIn = (url: URL | null): ReadonlyArray<string> =>
  (url?.pathname ?? "").split("/").filter(Boolean).map(decodeName)

const librariesOf = (
  graph: Graph,
  email: string,
  site: Site
): Effect.Effect<ReadonlyArray<Library>, GraphFailure> => {
  const siteName = site.name || site.displayName || URL.parse(site.webUrl ?? "")?.host || site.id

  return Effect.map(Paging.all(graph, Drive, { url: `/sites/${encodeURI(site.id)}/drives` }), (drives) =>
    drives
      .filter((drive) => (drive.driveType ?? "documentLibrary") === "documentLibrary")
      .map((drive) => {
        const name = drive.name || drive.id
        return {
          name,
          path: namesIn(URL.parse(drive.webUrl ?? "")),
          drive: {
            canonicalId: CanonicalID.sharepoint(email, siteName, name),
            driveId: drive.id,
            name: `${site.displayName || siteName} / ${name}`
          }
        }
      })
  )
}

const search = (graph: Graph, words: string): Effect.Effect<ReadonlyArray<Site>, GraphFailure> =>
  Paging.all(graph, Site, { url: `/sites?search=${encodeURIComponent(words)}` })

/** Search also finds sites whose libraries the account may not open. One that fails hides no other. */
const librariesOfAll = (
  graph: Graph,
  email: string,
  sites: ReadonlyArray<Site>
): Effect.Effect<readonly [failures: ReadonlyArray<GraphFailure>, libraries: ReadonlyArray<Library>]> =>
  Effect.partition(
    sites,
    (site) =>
      Effect.catchIf(
        librariesOf(graph, email, site),
        (error) => refusedWith(403, 404)(error) || hasStatus(423)(error),
        () => Effect.succeed([])
      ),
    { concurrency: 8 }
  ).pipe(Effect.map(([failures, libraries]) => [failures, libraries.flat()] as const))

export const discover = (
  graph: Graph,
  email: string
): Effect.Effect<readonly [failures: ReadonlyArray<GraphFailure>, libraries: ReadonlyArray<FoundDrive>]> =>
  search(graph, "*").pipe(
    Effect.flatMap((sites) => librariesOfAll(graph, email, sites)),
    Effect.match({
      onFailure: (error) => [[error], []] as const,
      onSuccess: ([failures, libraries]) => [failures, libraries.map((library) => library.drive)] as const
    })
  )

const choose = (
  libraries: ReadonlyArray<Library>,
  none: string,
  several: string
): Effect.Effect<Library, RemoteError> => {
  const [first, second] = libraries
  if (first === undefined) return new RemoteError({ kind: "not_found", detail: none })
  return second === undefined ? Effect.succeed(first) : new RemoteError({ kind: "refused", detail: several })
}

export const find = (
  graph: Graph,
  id: { readonly email: string; readonly site: string; readonly library: string }
): Effect.Effect<FoundDrive, GraphFailure> =>
  Effect.gen(function* () {
    const called = (hits: ReadonlyArray<Site>): ReadonlyArray<Site> => {
      const named = hits.filter((site) => same(site.name, id.site))
      return named.length > 0 ? named : hits.filter((site) => same(site.displayName, id.site))
    }

    // Search looks at titles, which need not contain the name that is in a site's address.
    const found = called(yield* search(graph, id.site))
    const sites = found.length > 0 ? found : called(yield* search(graph, "*"))

    // The site that failed may be the one that is meant.
    const [[failure], libraries] = yield* librariesOfAll(graph, id.email, sites)
    if (failure !== undefined) return yield* Effect.fail(failure)

    const library = yield* choose(
      libraries.filter(({ name }) => same(name, id.library)),
      `${id.email} can see no SharePoint site "${id.site}" with a library "${id.library}"`,
      `Several SharePoint sites are called "${id.site}". Add the library by its URL`
    )
    return library.drive
  })

/** Sharing links begin with a segment such as `:f:`, and `/personal/` is somebody's OneDrive. */
export const isSiteAddress = (link: URL): boolean =>
  /\.sharepoint(-mil)?\.\w+$/.test(link.hostname) &&
  !/-my\./.test(link.hostname) &&
  !/^\/(:\w+:|.*_layouts)\//.test(link.pathname)

const isNamed = ({ name, path }: Library, wanted: string | undefined): boolean =>
  wanted === undefined || same(path.at(-1), wanted) || same(name, wanted)

interface SiteInAddress {
  /** How many of the address's names are the site's. */
  readonly depth: number
  readonly libraries: ReadonlyArray<Library>
}

/** M80: a name that is no library of the site before it may be a subsite, which can be open where its parent is not. */
const siteIn = (
  graph: Graph,
  email: string,
  host: string,
  names: ReadonlyArray<string>,
  depth: number
): Effect.Effect<SiteInAddress, GraphFailure> => {
  const top = `/sites/${host}`
  const wanted = names[depth]
  const here = graph.json(Site, { url: depth > 0 ? pathRoute(top, names.slice(0, depth)) : top }).pipe(
    Effect.flatMap((site) => librariesOf(graph, email, site)),
    Effect.map((libraries) => ({ depth, libraries }))
  )
  if (wanted === undefined) return here

  const deeperOr = (
    otherwise: Effect.Effect<SiteInAddress, GraphFailure>
  ): Effect.Effect<SiteInAddress, GraphFailure> =>
    Effect.catchIf(siteIn(graph, email, host, names, depth + 1), refusedWith(400, 404), () => otherwise)

  return Effect.matchEffect(here, {
    onFailure: (error) => (refusedWith(403)(error) ? deeperOr(Effect.fail(error)) : Effect.fail(error)),
    onSuccess: (site) =>
      site.libraries.some((library) => isNamed(library, wanted))
        ? Effect.succeed(site)
        : deeperOr(Effect.succeed(site))
  })
}

/** The library that a browser's address shows, and the names of the folders or file below it. */
export const atAddress = (
  graph: Graph,
  email: string,
  link: URL
): Effect.Effect<{ readonly drive: FoundDrive; readonly below: ReadonlyArray<string> }, GraphFailure> =>
  Effect.gen(function* () {
    // A library's page is `…/Forms/AllItems.aspx`, with the folder that is open in the query.
    const opened = link.searchParams.get("id") ?? link.searchParams.get("RootFolder")
    const shown = opened?.startsWith("/") ? opened.split("/").filter(Boolean) : namesIn(link)
    const page = shown.at(-1) ?? ""
    const names = /\.aspx$/i.test(page) ? shown.slice(0, same(page, "default.aspx") ? -1 : -2) : shown

    const least = /^(sites|teams)$/i.test(names[0] ?? "") ? 2 : 0
    const { depth, libraries } = yield* siteIn(graph, email, link.hostname, names, least)
    const wanted = names[depth]
    const library = yield* choose(
      libraries.filter((each) => isNamed(each, wanted)),
      `That SharePoint site has no library${wanted === undefined ? "" : ` "${wanted}"`}`,
      `That SharePoint site has several libraries. Choose one of: ${libraries.map(({ drive }) => CanonicalID.format(drive.canonicalId)).join(", ")}`
    )
    return { drive: library.drive, below: names.slice(depth + 1) }
  })

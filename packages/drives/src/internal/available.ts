/** Looks for drives at the providers: all that are available, or the one that an id, a name or a link means. */
import { Connections } from "@moorings/domain/Connections"
import type { Directory } from "@moorings/domain/Directory"
import { PairRegistry } from "../restricted/PairRegistry.ts"
import * as Policy from "@moorings/domain/restricted/Policy"
import type { Actor } from "@moorings/domain/Actor"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { Connection } from "@moorings/domain/Connection"
import type { FoundDrive, LinkTarget } from "@moorings/domain/DriveCatalog"
import { type OrganizationId, providerName } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import { onlyAccount } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import type { RemoteFailure } from "@moorings/domain/RemoteDrive"
import type { ConfiguredPair } from "../restricted/Pair.ts"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Option from "effect/Option"
import { DriveNotFound } from "./errors.ts"
import { Catalogs, type AccountFailure, type CatalogFailure, hasEmailOf } from "./Catalogs.ts"
import { atMostOne, fold, matches, type Named } from "./match.ts"
import * as Naming from "./names.ts"
import type { SelectionError } from "./selection.ts"

type Needs = Catalogs | Connections | Directory | PairRegistry

export interface Where {
  readonly organizationId: OrganizationId
  readonly account?: string | undefined
}

export type FindError =
  | SelectionError
  | AccountFailure
  | CatalogFailure
  | RemoteFailure
  | CanonicalID.InvalidCanonicalID

export interface Located {
  readonly connection: Connection
  readonly drive: FoundDrive
  /** A folder inside the drive, when a link named one. */
  readonly path?: string | undefined
}

interface Candidate extends Located, Named {
  readonly isConfigured: boolean
}

interface Survey {
  readonly candidates: ReadonlyArray<Candidate>
  readonly errors: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<string>
}

export const ownerOf = (drive: FoundDrive): string | undefined => drive.owner?.email ?? drive.owner?.name

/** An account that was linked for mail alone is not asked, since that would mark it as lacking a scope. */
const withDrives = ({
  organizationId,
  account
}: Where): Effect.Effect<ReadonlyArray<Connection>, SelectionError, Actor | Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    const connections = yield* (yield* Connections).select({ organizationId, account })

    return yield* Effect.filter(connections.filter(catalogs.hasDrives), (connection) =>
      Effect.map(
        catalogs.accountOf(connection),
        Option.match({
          onNone: () => true,
          onSome: ({ providerId, scopes, features }) =>
            OAuthScope.allows(providerId, scopes, "files-read") ||
            features.some((feature) => feature !== "mail")
        })
      )
    )
  })

const order: ReadonlyArray<CanonicalID.DriveType> = [
  "personal",
  "business",
  "gdrive",
  "sharepoint",
  "gshared",
  "shared"
]

/** Names that several drives could have go to none of them, so that a listed name always means one drive. */
const nameAll = (
  found: ReadonlyArray<Located>,
  pairs: ReadonlyArray<ConfiguredPair>
): ReadonlyArray<Candidate> => {
  const pairOf = ({ drive }: Located): ConfiguredPair | undefined =>
    pairs.find(
      (pair) =>
        CanonicalID.equals(pair.canonicalId, drive.canonicalId) &&
        (pair.remoteDriveId ?? drive.driveId) === drive.driveId
    )

  const taken = new Set(pairs.map((pair) => fold(pair.displayName)))
  const seen = new Set<string>()
  for (const located of found.filter((other) => pairOf(other) === undefined)) {
    for (const name of new Set(Naming.namesFor(located.drive).map(fold)))
      (seen.has(name) ? taken : seen).add(name)
  }

  return found
    .map((located): Candidate => {
      const { drive } = located
      const pair = pairOf(located)
      const displayName = pair?.displayName ?? Naming.displayName(drive, taken)
      taken.add(fold(displayName))

      return {
        ...located,
        canonicalId: drive.canonicalId,
        displayName,
        owner: ownerOf(drive),
        aliases: Naming.namesFor(drive),
        isConfigured: pair !== undefined
      }
    })
    .sort(
      (a, b) =>
        order.indexOf(a.canonicalId.type) - order.indexOf(b.canonicalId.type) ||
        a.displayName.localeCompare(b.displayName)
    )
}

/** Every pair whose name a new one in this organization must differ from. */
export const pairsOf = (
  organizationId: OrganizationId
): Effect.Effect<ReadonlyArray<ConfiguredPair>, SelectionError, Needs> =>
  Effect.gen(function* () {
    const registry = yield* PairRegistry
    const local = yield* registry.localPairs

    return [
      ...local.filter((pair) => (pair.organizationId ?? organizationId) === organizationId),
      ...(yield* registry.storagePairs(organizationId))
    ]
  })

export const survey = (where: Where): Effect.Effect<Survey, SelectionError, Actor | Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    const connections = yield* withDrives(where)
    const pairs = yield* pairsOf(where.organizationId)

    const [errors, discoveries] = yield* Effect.partition(
      connections,
      (connection) =>
        catalogs
          .withCatalog(connection, (catalog) => catalog.discover)
          .pipe(
            Effect.mapBoth({
              onSuccess: (discovery) => ({ ...discovery, connection }),
              onFailure: (error) =>
                `The drives of ${connection.displayLabel} could not be listed: ${error.message}`
            })
          ),
      { concurrency: 8 }
    )

    const found = discoveries.flatMap(({ connection, drives }) =>
      drives.map((drive) => ({ connection, drive }))
    )
    return { candidates: nameAll(found, pairs), errors, warnings: discoveries.flatMap(({ gaps }) => gaps) }
  })

export const asLink = (words: string): URL | undefined =>
  /^https?:\/\//i.test(words) ? (URL.parse(words) ?? undefined) : undefined

/** The one account that can open a link. Trying it grants no lasting access, and its owner's account gives way. */
export const connectionForLink = (
  where: Where,
  link: URL
): Effect.Effect<Connection, FindError, Actor | Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    const provider = catalogs.providers.find((candidate) => candidate.claimsLink(link))
    if (provider === undefined) {
      return yield* new InvalidRequest({
        problem: `Links on ${link.host} do not lead to a drive that Moorings supports.`
      })
    }

    const connections = (yield* withDrives(where)).filter(
      ({ providerId }) => providerId === provider.providerId
    )
    const [only, second] = connections
    if (only === undefined) {
      return yield* new InvalidRequest({
        problem: `That link needs a ${providerName(provider.providerId)} account. Link and connect one first.`
      })
    }
    if (second === undefined) return only

    const isOwnedBy = (connection: Connection, target: LinkTarget): boolean =>
      target._tag === "Drive" && target.drive.owner?.email === connection.displayLabel

    const [refusals, able] = yield* Effect.partition(
      connections,
      (connection) =>
        catalogs
          .withCatalog(connection, (catalog) => catalog.resolveLink(link, { lasting: false }))
          .pipe(
            Effect.mapBoth({
              onSuccess: (target) => ({ connection, isOwner: isOwnedBy(connection, target) }),
              onFailure: (error) => `  ${connection.displayLabel}: ${error.message}`
            })
          ),
      { concurrency: 8 }
    )

    const guests = able.some(({ isOwner }) => !isOwner) ? able.filter(({ isOwner }) => !isOwner) : able
    const accounts = yield* Effect.forEach(guests, ({ connection }) => catalogs.accountOf(connection))
    yield* onlyAccount(accounts.flatMap(Option.toArray))

    return (
      guests[0]?.connection ??
      (yield* new InvalidRequest({
        problem: ["No connected account can open that link.", ...refusals].join("\n")
      }))
    )
  })

const byLink = (where: Where, link: URL): Effect.Effect<Located, FindError, Actor | Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    const connection = yield* connectionForLink(where, link)
    const target = yield* catalogs.withCatalog(connection, (catalog) =>
      catalog.resolveLink(link, { lasting: true })
    )
    if (target._tag === "Drive") return { connection, drive: target.drive, path: target.path }

    return yield* new InvalidRequest({
      problem: `That link leads to the file "${target.file.name}". Only folders can be synced; use "get" to download it.`
    })
  })

const byId = (
  { organizationId, account }: Where,
  id: CanonicalID.CanonicalID
): Effect.Effect<Located, FindError, Actor | Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    const connections = yield* account === undefined
      ? (yield* Connections).list(organizationId)
      : (yield* Connections).select({ organizationId, account })
    if (account !== undefined && !connections.some((connection) => hasEmailOf(connection, id))) {
      return yield* new InvalidRequest({
        problem: `${CanonicalID.format(id)} is not a drive of the account ${account}.`
      })
    }

    const connection = yield* catalogs.connectionFor(id, connections)
    yield* Policy.authorize(organizationId, "operate", connection.userId)

    return { connection, drive: yield* catalogs.withCatalog(connection, (catalog) => catalog.find(id)) }
  })

export const locate = (where: Where, words: string): Effect.Effect<Located, FindError, Actor | Needs> =>
  Effect.gen(function* () {
    const link = asLink(words)
    if (link !== undefined) return yield* byLink(where, link)

    const id = CanonicalID.parse(words)
    if (Either.isRight(id)) return yield* byId(where, id.right)

    const { candidates, errors, warnings } = yield* survey(where)
    const found = matches(words, candidates)
    const fresh = found.filter((candidate) => !candidate.isConfigured)

    const chosen = yield* atMostOne(words, fresh.length > 0 ? fresh : found)
    if (chosen !== undefined) return chosen
    if (/^\w+:\S/.test(words)) return yield* id.left

    const problems =
      candidates.length + errors.length === 0
        ? ["No account with drives is connected."]
        : [...errors, ...warnings]
    return yield* new DriveNotFound({ drive: words, among: "available", problems })
  })

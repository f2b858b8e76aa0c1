/** Which connection a drive takes its token from, and running a job under it. */
import type { AccountError } from "@moorings/domain/AccountErrors"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { type Connection, ConnectionNotFound } from "@moorings/domain/Connection"
import type { Selection, UseError } from "@moorings/domain/Connections"
import type { DriveCatalog, DriveProvider } from "@moorings/domain/DriveCatalog"
import { type ProviderId, providerName } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import {
  type MultipleAccountsNoSelection,
  type OAuthAccount,
  type OAuthAccountsError,
  onlyAccount
} from "@moorings/domain/OAuthApi"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Services } from "./Services.ts"

export type AccountFailure =
  | OAuthAccountsError
  | MultipleAccountsNoSelection
  | ConnectionNotFound
  | InvalidRequest

export type CatalogFailure = UseError | AccountError | InvalidRequest

const providerFor = (
  services: Services,
  providerId: ProviderId
): Effect.Effect<DriveProvider, InvalidRequest> => {
  const provider = services.providers.find((candidate) => candidate.providerId === providerId)
  return provider
    ? Effect.succeed(provider)
    : new InvalidRequest({ problem: `${providerName(providerId)} drives are not supported.` })
}

export const hasDrives = (services: Services, connection: Connection): boolean =>
  connection.status !== "revoked" &&
  services.providers.some(({ providerId }) => providerId === connection.providerId)

export const accountOf = (
  services: Services,
  { providerId, userId, providerAccountId }: Connection
): Effect.Effect<Option.Option<OAuthAccount>, OAuthAccountsError | MultipleAccountsNoSelection> =>
  services.oauth.getProviderAccount({ providerId, userId, accountId: providerAccountId })

export const hasEmailOf = (connection: Connection, id: CanonicalID.CanonicalID): boolean =>
  connection.providerId === CanonicalID.providerOf(id) && connection.displayLabel.toLowerCase() === id.email

/** Of these connections, the one with the id's email and the right kind of account. Several are an error (R1). */
export const connectionFor = (
  services: Services,
  id: CanonicalID.CanonicalID,
  among: ReadonlyArray<Connection>
): Effect.Effect<Connection, AccountFailure> =>
  Effect.gen(function* () {
    const provider = yield* providerFor(services, CanonicalID.providerOf(id))
    const namesakes = among.filter((connection) => hasEmailOf(connection, id))

    const accounts = (yield* Effect.forEach(namesakes, (connection) =>
      accountOf(services, connection)
    )).flatMap(Option.toArray)
    const fitting = accounts.filter((account) => provider.reaches(account, id))
    const connectionOf = (account: OAuthAccount): Connection | undefined =>
      namesakes.find((connection) => connection.providerAccountId === account.id)

    const inUse = fitting.filter((account) => connectionOf(account)?.status !== "revoked")
    const chosen = Option.flatMapNullable(
      yield* onlyAccount(inUse.length > 0 ? inUse : fitting),
      connectionOf
    )
    if (Option.isSome(chosen)) return chosen.value

    // An orphaned connection has no account to look at. Using it says how to mend it.
    const orphaned = namesakes.find((connection) => connection.status === "orphaned")
    if (orphaned) return orphaned

    return yield* accounts[0] === undefined
      ? new ConnectionNotFound({ account: id.email })
      : new InvalidRequest({
          problem: `${id.email} is a ${accounts[0].kind} account, which has no ${id.type} drive.`
        })
  })

export const withCatalog = <A, E, R>(
  services: Services,
  account: Selection & { readonly providerId: ProviderId },
  job: (catalog: DriveCatalog) => Effect.Effect<A, E, R>
): Effect.Effect<A, E | CatalogFailure, R> =>
  Effect.flatMap(providerFor(services, account.providerId), (provider) =>
    services.connections.run(
      { organizationId: account.organizationId, providerAccountId: account.providerAccountId },
      Effect.flatMap(provider.catalog, job)
    )
  )

/** Holds a pair to the organization, account and drive that it was set up for. */
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { ConnectionNotFound } from "@moorings/domain/Connection"
import type { RemoteFailure } from "@moorings/domain/RemoteDrive"
import { type Pair, PairMismatch, type PairRefused, type UnpinnedPair } from "../restricted/Pair.ts"
import { PairRegistry, type RegistryError } from "../restricted/PairRegistry.ts"
import * as Effect from "effect/Effect"
import { Catalogs, type AccountFailure, type CatalogFailure, hasEmailOf } from "./Catalogs.ts"
import { ownerOf } from "./available.ts"
import { fold } from "./match.ts"
import * as Naming from "./names.ts"
import type { Selected } from "./selection.ts"

type Needs = Catalogs | PairRegistry

export type PinFailure =
  | AccountFailure
  | CatalogFailure
  | RemoteFailure
  | RegistryError
  | PairRefused
  | PairMismatch

const accountMismatch = ({ pair }: Selected, found: string): PairMismatch =>
  new PairMismatch({
    displayName: pair.displayName,
    key: "provider_account_id",
    pinned: pair.providerAccountId ?? "",
    found
  })

/** The email may have passed to another account, whose files are not this pair's. */
const checkAccount = (selected: Selected): Effect.Effect<void, PairMismatch | ConnectionNotFound> => {
  const { pair, connection, connections } = selected
  if (pair.providerAccountId === undefined || connection !== undefined) return Effect.void

  const namesake = connections.find((other) => hasEmailOf(other, pair.canonicalId))
  return namesake === undefined
    ? new ConnectionNotFound({ account: pair.canonicalId.email })
    : accountMismatch(
        selected,
        `${pair.canonicalId.email} is now the account "${namesake.providerAccountId}"`
      )
}

const pin = (selected: Selected, pair: UnpinnedPair): Effect.Effect<Pair, PinFailure, Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    if (selected.connection !== undefined && !hasEmailOf(selected.connection, pair.canonicalId)) {
      return yield* accountMismatch(selected, `that account is ${selected.connection.displayLabel}`)
    }

    const connection = yield* catalogs.connectionFor(
      pair.canonicalId,
      selected.connection ? [selected.connection] : selected.connections
    )
    const found = yield* catalogs.withCatalog(connection, (catalog) => catalog.find(pair.canonicalId))

    if (pair.remoteDriveId !== undefined && pair.remoteDriveId !== found.driveId) {
      return yield* new PairMismatch({
        displayName: pair.displayName,
        key: "drive_id",
        pinned: pair.remoteDriveId,
        found: `${CanonicalID.format(pair.canonicalId)} is the drive "${found.driveId}"`
      })
    }

    // A share's id holds no name, so only now can it be given one.
    const isNameless = pair.displayName === CanonicalID.format(pair.canonicalId)
    const taken = new Set((yield* (yield* PairRegistry).localPairs).map((other) => fold(other.displayName)))

    return yield* (yield* PairRegistry).pin(
      {
        ...pair,
        displayName: isNameless ? Naming.displayName(found, taken) : pair.displayName,
        owner: pair.owner ?? ownerOf(found)
      },
      {
        organizationId: connection.organizationId,
        providerAccountId: connection.providerAccountId,
        remoteDriveId: found.driveId
      }
    )
  })

/** Pins that have been checked once cost no request. */
export const pinned = (selected: Selected): Effect.Effect<Pair, PinFailure, Needs> =>
  Effect.zipRight(
    checkAccount(selected),
    selected.pair.id === undefined ? pin(selected, selected.pair) : Effect.succeed(selected.pair)
  )

/** One branded id for each kind of thing, so that one kind can never be passed for another. */
import * as Schema from "effect/Schema"

const id = <const Name extends string>(name: Name): Schema.brand<typeof Schema.NonEmptyString, Name> =>
  Schema.NonEmptyString.pipe(Schema.brand(name))

export const ProviderId = Schema.Literal("google", "microsoft")
export type ProviderId = typeof ProviderId.Type

const providerNames: Record<ProviderId, string> = { google: "Google", microsoft: "Microsoft" }

/** @internal */
export const providerName = (providerId: ProviderId): string => providerNames[providerId]

export const UserId = id("UserId")
export type UserId = typeof UserId.Type

export const OrganizationId = id("OrganizationId")
export type OrganizationId = typeof OrganizationId.Type

export const MemberId = id("MemberId")
export type MemberId = typeof MemberId.Type

export const ApiKeyId = id("ApiKeyId")
export type ApiKeyId = typeof ApiKeyId.Type

/** The id of our own row for a linked identity: the only account key that other tables use. */
export const ProviderAccountId = id("ProviderAccountId")
export type ProviderAccountId = typeof ProviderAccountId.Type

/** The provider's id for an identity. It decides uniqueness at link time and never selects an account. */
export const ProviderSubject = id("ProviderSubject")
export type ProviderSubject = typeof ProviderSubject.Type

export const ConnectionId = id("ConnectionId")
export type ConnectionId = typeof ConnectionId.Type

/** One of our own storage tenants. A drive at a provider has a `CanonicalID` instead. */
export const DriveId = id("DriveId")
export type DriveId = typeof DriveId.Type

export const NodeId = id("NodeId")
export type NodeId = typeof NodeId.Type

export const PairId = id("PairId")
export type PairId = typeof PairId.Type

export const DocumentId = id("DocumentId")
export type DocumentId = typeof DocumentId.Type

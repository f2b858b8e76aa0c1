/** What the page remembers of a sign-in while the user is away, and of how it ended. */
import { OrganizationId, ProviderAccountId, ProviderId } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import { Feature } from "@moorings/domain/OAuthScope"
import * as Schema from "effect/Schema"
import { createHash } from "node:crypto"
import { type Memory, memory } from "./cookies.ts"

/** The fields of the form that begins it, so that it can be tried again. */
export const Attempt = Schema.Struct({
  providerId: ProviderId,
  organization: Schema.optional(OrganizationId),
  account: Schema.optional(ProviderAccountId),
  loginHint: Schema.optional(Schema.String.pipe(Schema.maxLength(320))),
  features: Schema.optional(Schema.ArrayEnsure(Feature))
})
export type Attempt = typeof Attempt.Type

export const Outcome = Schema.Struct({
  attempt: Schema.optional(Attempt),
  /** Whoever signed in. */
  account: ProviderAccountId,
  isNew: Schema.Boolean,
  /** Set if that was somebody else. */
  intendedEmail: Schema.optional(Schema.String)
})
export type Outcome = typeof Outcome.Type

const Pending = Schema.Struct({
  attempt: Attempt,
  /** A host's own pages do not say who signed in, so the accounts from before are compared with those after. */
  before: Schema.Array(Schema.String)
})

const shortHash = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 6)

/** Its first half stands for the account, and its second for its sign-in. */
export const fingerprint = ({ id, grantId }: OAuthAccount): string => shortHash(id) + shortHash(grantId)

export const wasAmong = (before: ReadonlyArray<string>, { id }: OAuthAccount): boolean =>
  before.some((known) => known.startsWith(shortHash(id)))

/** One cookie for each OAuth state, so that sign-ins in two tabs do not mix. */
export const pending = (state: string | null): Memory<typeof Pending.Type> =>
  memory(`attempt_${shortHash(state ?? "")}`, Pending, "15 minutes")

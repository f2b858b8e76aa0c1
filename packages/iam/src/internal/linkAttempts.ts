/** Sign-ins under way. A state works once, for ten minutes, and only for the user who began it (G3). */
import * as Columns from "@moorings/database/restricted/Columns"
import { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import {
  OrganizationId,
  ProviderAccountId,
  ProviderId,
  ProviderSubject,
  type UserId
} from "@moorings/domain/Ids"
import { Feature, OAuthScope } from "@moorings/domain/OAuthScope"
import { Secrets } from "@moorings/domain/restricted/Secrets"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { LinkFailed } from "../LinkFailed.ts"
import { digest, randomToken } from "./randomTokens.ts"

const lifeMillis = 10 * 60_000

/** What the user set out to do. */
const Intent = Schema.Struct({
  providerId: ProviderId,
  features: Schema.Array(Feature),
  scopes: Schema.Array(OAuthScope),
  loginHint: Schema.optional(Schema.String),
  relink: Schema.optional(Schema.Struct({ id: ProviderAccountId, subject: ProviderSubject })),
  organizationId: Schema.optional(OrganizationId)
})
export type Intent = typeof Intent.Type

const Attempt = Schema.Struct({
  intent: Intent,
  redirectUri: Schema.String,
  nonce: Schema.String,
  codeVerifier: Schema.Redacted(Schema.String)
})
type Attempt = typeof Attempt.Type

const AttemptRow = Schema.Struct({ sealed: Schema.String, expires_at: Columns.Integer })

interface LinkAttempts {
  readonly open: (
    userId: UserId,
    attempt: Attempt
  ) => Effect.Effect<{ readonly state: string; readonly expiresAt: Date }, DatabaseError>

  readonly dropExpired: Effect.Effect<void, DatabaseError>

  readonly claim: (userId: UserId, state: string) => Effect.Effect<Attempt, LinkFailed | DatabaseError>
}

const contextOf = (state: string): string => `moorings_link_attempts/${digest(state)}`

export const makeLinkAttempts: Effect.Effect<LinkAttempts, never, Database | Secrets> = Effect.gen(
  function* () {
    const { sql, run, one } = yield* Database
    const secrets = yield* Secrets
    const dropExpired = Effect.flatMap(Clock.currentTimeMillis, (now) =>
      run(sql`DELETE FROM moorings_link_attempts WHERE expires_at <= ${now}`)
    )

    return {
      dropExpired,

      open: (userId, attempt) =>
        Effect.gen(function* () {
          const now = yield* Clock.currentTimeMillis
          const state = randomToken()
          const json = Redacted.make(Schema.encodeSync(Schema.parseJson(Attempt))(attempt))
          const sealed = yield* secrets.seal(json, contextOf(state))

          yield* dropExpired
          yield* run(sql`
          INSERT INTO moorings_link_attempts (state_hash, user_id, sealed, expires_at)
          VALUES (${digest(state)}, ${userId}, ${sealed}, ${now + lifeMillis})`)

          return { state, expiresAt: new Date(now + lifeMillis) }
        }),

      claim: (userId, state) =>
        Effect.gen(function* () {
          const unknown = new LinkFailed({ reason: "unknown_attempt" })
          const row = yield* one(
            AttemptRow,
            sql`
            DELETE FROM moorings_link_attempts WHERE state_hash = ${digest(state)} AND user_id = ${userId}
            RETURNING sealed, expires_at`
          )
          if (Option.isNone(row) || row.value.expires_at <= (yield* Clock.currentTimeMillis))
            return yield* unknown

          return yield* secrets.open(row.value.sealed, contextOf(state)).pipe(
            Effect.flatMap((json) => Schema.decode(Schema.parseJson(Attempt))(Redacted.value(json))),
            Effect.mapError(() => unknown)
          )
        })
    }
  }
)

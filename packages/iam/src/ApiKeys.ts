/** Keys with which a program acts in one organization, with one role. Only their hashes are stored. */
import * as Columns from "@moorings/database/restricted/Columns"
import { Database } from "@moorings/database/restricted/Database"
import { migrate } from "@moorings/database/restricted/Migrations"
import { AccessDenied } from "@moorings/domain/AccessDenied"
import type { Actor, Principal } from "@moorings/domain/Actor"
import { AuditLog } from "@moorings/domain/AuditLog"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { type Directory, Role } from "@moorings/domain/Directory"
import { ApiKeyId, OrganizationId } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Policy from "@moorings/domain/restricted/Policy"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { randomUUID } from "node:crypto"
import { apiKeyTables } from "./internal/migrations.ts"
import { validName } from "./internal/names.ts"
import { digest, randomToken } from "./internal/randomTokens.ts"

export const ApiKey = Schema.Struct({
  id: ApiKeyId,
  organizationId: OrganizationId,
  name: Schema.String,
  role: Role,
  createdAt: Schema.Date,
  revokedAt: Schema.NullOr(Schema.Date)
})
export type ApiKey = typeof ApiKey.Type

type Result<A> = Effect.Effect<A, AccessDenied | InvalidRequest | DatabaseError, Actor>

export class ApiKeys extends Context.Tag("@moorings/iam/ApiKeys")<
  ApiKeys,
  {
    /** `secret` is given this once, and cannot be read again. */
    readonly create: (
      key: Pick<ApiKey, "organizationId" | "name" | "role">
    ) => Result<{ readonly key: ApiKey; readonly secret: Redacted.Redacted }>

    readonly list: (organizationId: OrganizationId) => Result<ReadonlyArray<ApiKey>>

    /** `key` is the id, or the name of a key that is still in use. */
    readonly revoke: (request: {
      readonly organizationId: OrganizationId
      readonly key: string
    }) => Result<ApiKey>

    /** Who presents this secret, to be provided as the `Actor`. */
    readonly authenticate: (
      secret: Redacted.Redacted
    ) => Effect.Effect<Option.Option<Principal>, DatabaseError>
  }
>() {}

const KeyRow = Schema.Struct({
  ...ApiKey.fields,
  createdAt: Columns.Timestamp,
  revokedAt: Schema.NullOr(Columns.Timestamp)
})

const make = Effect.gen(function* () {
  yield* migrate(apiKeyTables)
  const { sql, run, one, all, transaction } = yield* Database
  const audit = yield* AuditLog
  const authorize = yield* Policy.authorizer

  const selectKeys = sql.literal(`
    SELECT id, organization_id AS "organizationId", name, role, created_at AS "createdAt", revoked_at AS "revokedAt"
    FROM moorings_api_keys`)

  const list: ApiKeys["Type"]["list"] = (organizationId) =>
    Effect.zipRight(
      authorize(organizationId, "administer"),
      all(KeyRow, sql`${selectKeys} WHERE organization_id = ${organizationId} ORDER BY created_at, id`)
    )

  const record = (key: ApiKey, event: string): Effect.Effect<void, DatabaseError> =>
    audit.record({
      organizationId: key.organizationId,
      action: `api_key.${event}`,
      subject: key.id,
      summary: `"${key.name}", with the role ${key.role}`
    })

  return ApiKeys.of({
    list,

    create: ({ organizationId, role, name: input }) =>
      transaction(
        Effect.gen(function* () {
          const standing = yield* authorize(organizationId, "administer")
          if (role === "owner" && standing.role !== "owner") {
            return yield* new AccessDenied({ reason: "only an owner makes a key with the role owner" })
          }

          const name = yield* validName(input)
          if ((yield* list(organizationId)).some((key) => key.name === name && key.revokedAt === null)) {
            return yield* new InvalidRequest({ problem: `An API key named "${name}" is already in use.` })
          }

          const now = yield* Clock.currentTimeMillis
          const id = ApiKeyId.make(randomUUID())
          const key = { id, organizationId, name, role, createdAt: new Date(now), revokedAt: null }
          const secret = `moorings_${randomToken()}`

          yield* run(sql`
            INSERT INTO moorings_api_keys (id, organization_id, name, role, secret_hash, created_at)
            VALUES (${id}, ${organizationId}, ${name}, ${role}, ${digest(secret)}, ${now})`)
          yield* record(key, "created")

          return { key, secret: Redacted.make(secret) }
        }),
        { lock: `api-keys:${organizationId}` }
      ),

    revoke: ({ organizationId, key: wanted }) =>
      transaction(
        Effect.gen(function* () {
          const keys = yield* list(organizationId)
          const key = keys.find(
            ({ id, name, revokedAt }) => id === wanted || (name === wanted && revokedAt === null)
          )
          if (key === undefined)
            return yield* new InvalidRequest({ problem: `No API key matches "${wanted}".` })
          if (key.revokedAt !== null) return key

          const now = yield* Clock.currentTimeMillis
          yield* run(sql`UPDATE moorings_api_keys SET revoked_at = ${now} WHERE id = ${key.id}`)
          yield* record(key, "revoked")

          return { ...key, revokedAt: new Date(now) }
        }),
        { lock: `api-keys:${organizationId}` }
      ),

    authenticate: (secret) =>
      one(
        KeyRow,
        sql`${selectKeys} WHERE secret_hash = ${digest(Redacted.value(secret))} AND revoked_at IS NULL`
      ).pipe(
        Effect.map(
          Option.map(({ id, organizationId, role }) => ({
            kind: "api_key",
            apiKeyId: id,
            organizationId,
            role
          }))
        )
      )
  })
})

/** @internal */
export const layer: Layer.Layer<ApiKeys, DatabaseError, Database | Directory | AuditLog> = Layer.effect(
  ApiKeys,
  make
)

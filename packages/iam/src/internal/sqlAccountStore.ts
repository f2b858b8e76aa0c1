/** `AccountStore` over our own table. */
import { Database } from "@moorings/database/restricted/Database"
import { Secrets } from "@moorings/domain/restricted/Secrets"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import { randomUUID } from "node:crypto"
import { AccountStore, type StoredAccount } from "../AccountStore.ts"
import { AccountRow, toAccount, tokenContext } from "./accountRows.ts"

const make = Effect.gen(function* () {
  const { sql, all } = yield* Database
  const { seal, open } = yield* Secrets

  const toStored = (row: AccountRow): StoredAccount => ({
    account: toAccount(row),
    version: row.token_version,
    expiresAt: row.expires_at,
    accessToken: open(row.access_token, tokenContext(row.id, "access_token")),
    refreshToken:
      row.refresh_token === null
        ? Effect.succeed(undefined)
        : open(row.refresh_token, tokenContext(row.id, "refresh_token")),

    replaceTokens: (tokens) =>
      Effect.gen(function* () {
        const label = tokens.identity?.subject === row.subject ? tokens.identity : row
        const changes = {
          access_token: yield* seal(tokens.accessToken, tokenContext(row.id, "access_token")),
          refresh_token: yield* seal(tokens.refreshToken, tokenContext(row.id, "refresh_token")),
          expires_at: tokens.expiresAt,
          scopes: JSON.stringify(tokens.scopes),
          email: label.email,
          name: label.name ?? row.name,
          token_version: randomUUID(),
          updated_at: yield* Clock.currentTimeMillis
        }

        const updated = yield* all(
          Schema.Unknown,
          sql`
            UPDATE moorings_iam_account SET ${sql.update(changes)}
            WHERE id = ${row.id} AND token_version = ${row.token_version}
            RETURNING id`
        )
        return updated.length > 0
      })
  })

  return AccountStore.of({
    find: ({ userId, providerId, accountId }) =>
      all(
        AccountRow,
        sql`
          SELECT * FROM moorings_iam_account
          WHERE ${sql.and([
            sql`user_id = ${userId}`,
            ...(providerId === undefined ? [] : [sql`provider_id = ${providerId}`]),
            ...(accountId === undefined ? [] : [sql`id = ${accountId}`])
          ])}
          ORDER BY provider_id, email, id`
      ).pipe(Effect.map((rows) => rows.map(toStored)))
  })
})

export const layer: Layer.Layer<AccountStore, never, Database | Secrets> = Layer.effect(AccountStore, make)

/** `AccountStore` over our own table. */
import { Database } from "@moorings/database/restricted/Database"
import { Secrets } from "@moorings/domain/restricted/Secrets"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { randomUUID } from "node:crypto"
import { AccountStore, type StoredAccount } from "../AccountStore.ts"
import { AccountRow, toAccount, tokenContext } from "./accountRows.ts"

const mostRemembered = 1000

const make = Effect.gen(function* () {
  const { sql, all } = yield* Database
  const { seal, open } = yield* Secrets

  /** By account, the last access token that was decrypted. It serves only a row that was just read, and still holds it. */
  const opened = new Map<string, { readonly sealed: string; readonly token: Redacted.Redacted }>()

  const accessTokenOf = ({ id, access_token: sealed }: AccountRow): StoredAccount["accessToken"] =>
    Effect.suspend(() => {
      const known = opened.get(id)
      if (known?.sealed === sealed) return Effect.succeed(known.token)

      return Effect.tap(open(sealed, tokenContext(id, "access_token")), (token) => {
        if (opened.size >= mostRemembered) opened.clear()
        opened.set(id, { sealed, token })
      })
    })

  const toStored = (row: AccountRow): StoredAccount => ({
    account: toAccount(row),
    version: row.token_version,
    expiresAt: row.expires_at,
    accessToken: accessTokenOf(row),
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

  const columns = sql.literal(Object.keys(AccountRow.fields).join(", "))

  return AccountStore.of({
    // Postgres takes longer to plan a query with several conditions than to run it, so the others are checked here.
    find: ({ userId, providerId, accountId }) =>
      all(
        AccountRow,
        accountId === undefined
          ? sql`SELECT ${columns} FROM moorings_iam_account WHERE user_id = ${userId} ORDER BY provider_id, email, id`
          : sql`SELECT ${columns} FROM moorings_iam_account WHERE id = ${accountId}`
      ).pipe(
        Effect.map((rows) =>
          rows
            .filter((row) => row.user_id === userId && (providerId ?? row.provider_id) === row.provider_id)
            .map(toStored)
        )
      )
  })
})

export const layer: Layer.Layer<AccountStore, never, Database | Secrets> = Layer.effect(AccountStore, make)

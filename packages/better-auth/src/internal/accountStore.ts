/** `AccountStore` over the host's `account` table. Its row id is the provider account id (B23). */
import { Database } from "@moorings/database/restricted/Database"
import { migrate, type Migrations } from "@moorings/database/restricted/Migrations"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { ProviderId } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import type { AccountStore, NewTokens, StoredAccount } from "@moorings/iam/AccountStore"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { fingerprint, HostRow, Notes, toAccount } from "./accountView.ts"
import type { HostTables } from "./HostTables.ts"
import type { TokenCodec } from "./TokenCodec.ts"

export interface AccountOptions {
  readonly features?: Partial<Record<ProviderId, ReadonlyArray<OAuthScope.Feature>>> | undefined
  readonly microsoftScope?: ReadonlyArray<string> | undefined
}

const migrations: Migrations = {
  owner: "better-auth",
  steps: [
    () => [
      "CREATE TABLE moorings_better_auth_accounts (provider_account_id TEXT PRIMARY KEY, notes TEXT NOT NULL)"
    ]
  ]
}

/** B19: the host refreshes these providers' tokens for its configured scopes only, whatever the account was linked for. */
const narrowsOnRefresh: Record<ProviderId, boolean> = { google: false, microsoft: true }

const mayBeTooNarrow = (row: HostRow, account: OAuthAccount, hostScope: ReadonlyArray<string>): boolean =>
  narrowsOnRefresh[row.providerId] &&
  row.refreshToken !== null &&
  row.notes?.accessFingerprint !== fingerprint(row.accessToken) &&
  OAuthScope.missing(
    row.providerId,
    OAuthScope.forSignIn(row.providerId, []).concat(OAuthScope.normalise(row.providerId, hostScope)),
    account.scopes
  ).length > 0

export const makeAccountStore = (
  { account: table }: HostTables,
  codec: TokenCodec,
  options: AccountOptions
): Effect.Effect<AccountStore["Type"], DatabaseError, Database> =>
  Effect.gen(function* () {
    yield* migrate(migrations)
    const { sql, all, run, transaction } = yield* Database
    const { column, target } = table

    /** Better Auth takes no lock of ours (B17), so the update holds only if its tokens are as we read them (B24). */
    const replaceTokens = (
      row: HostRow,
      account: OAuthAccount,
      tokens: NewTokens
    ): Effect.Effect<boolean, DatabaseError> =>
      Effect.gen(function* () {
        const accessToken = codec.write(tokens.accessToken)
        const refreshToken = codec.write(tokens.refreshToken)
        const scope = tokens.scopes.join(",")

        const updated = yield* all(
          Schema.Unknown,
          sql`
            UPDATE ${table.source} SET
              ${target("accessToken")} = ${accessToken},
              ${target("refreshToken")} = ${refreshToken},
              ${target("scope")} = ${scope},
              ${target("accessTokenExpiresAt")} = ${new Date(tokens.expiresAt).toISOString()},
              ${target("updatedAt")} = ${new Date(yield* Clock.currentTimeMillis).toISOString()}
            WHERE ${column("id")} = ${row.id}
              AND ${column("accessToken")} IS NOT DISTINCT FROM ${row.accessToken}
              AND ${column("refreshToken")} IS NOT DISTINCT FROM ${row.refreshToken}
            RETURNING 1`
        )
        if (updated.length === 0) return false

        const { email, name, kind } = tokens.identity ?? account
        const notes = Schema.encodeSync(Notes)({
          grantFingerprint: fingerprint(refreshToken, scope),
          accessFingerprint: fingerprint(accessToken),
          grantId: account.grantId,
          scopes: tokens.scopes,
          features: account.features,
          email,
          name,
          kind
        })
        yield* run(sql`
          INSERT INTO moorings_better_auth_accounts (provider_account_id, notes) VALUES (${row.id}, ${notes})
          ON CONFLICT (provider_account_id) DO UPDATE SET notes = excluded.notes`)
        return true
      }).pipe(transaction)

    const toStored = (row: HostRow): StoredAccount => {
      const account = toAccount(row, options.features?.[row.providerId])
      const usable = row.accessToken !== null && !mayBeTooNarrow(row, account, options.microsoftScope ?? [])

      return {
        account,
        version: fingerprint(row.accessToken, row.refreshToken),
        // B16: a token of unknown age counts as expired.
        expiresAt: usable ? (row.expiresAt ?? 0) : 0,
        accessToken:
          row.accessToken === null ? Effect.succeed(Redacted.make("")) : codec.read(row.accessToken),
        refreshToken: row.refreshToken ? codec.read(row.refreshToken) : Effect.succeed(undefined),
        replaceTokens: (tokens) => replaceTokens(row, account, tokens)
      }
    }

    return {
      find: ({ userId, providerId, accountId }) =>
        all(
          HostRow,
          sql`
            SELECT CAST(${column("id")} AS TEXT) AS id, CAST(${column("userId")} AS TEXT) AS "userId",
              ${column("providerId")} AS "providerId", ${column("accountId")} AS subject,
              ${column("accessToken")} AS "accessToken", ${column("refreshToken")} AS "refreshToken",
              ${column("idToken")} AS "idToken", ${column("scope")} AS scope,
              CAST(EXTRACT(EPOCH FROM ${column("accessTokenExpiresAt")}) * 1000 AS BIGINT) AS "expiresAt", ours.notes
            FROM ${table.source}
            LEFT JOIN moorings_better_auth_accounts ours ON ours.provider_account_id = CAST(${column("id")} AS TEXT)
            WHERE ${column("userId")} = ${userId}
              AND ${column("providerId")} IN ${sql.in(providerId === undefined ? ProviderId.literals : [providerId])}
              ${accountId === undefined ? sql`` : sql`AND CAST(${column("id")} AS TEXT) = ${accountId}`}`
        ).pipe(
          Effect.map((rows) =>
            rows
              .map(toStored)
              .toSorted(
                ({ account: a }, { account: b }) =>
                  a.providerId.localeCompare(b.providerId) || a.email.localeCompare(b.email)
              )
          )
        )
    }
  })

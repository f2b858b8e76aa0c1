/** The names of the host's tables and columns (B1 to B4), checked against the database at start-up. */
import type { Fragment } from "@effect/sql/Statement"
import { Database } from "@moorings/database/restricted/Database"
import { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Effect from "effect/Effect"

const used = {
  user: ["id", "email"],
  organization: ["id", "name"],
  member: ["id", "organizationId", "userId", "role"],
  account: [
    "id",
    "accountId",
    "providerId",
    "userId",
    "accessToken",
    "refreshToken",
    "idToken",
    "accessTokenExpiresAt",
    "scope",
    "updatedAt"
  ]
} as const

type Model = keyof typeof used

export type Renames = {
  readonly [M in Model]?: { readonly modelName?: string; readonly fields?: Readonly<Record<string, string>> }
}

interface Table<M extends Model> {
  /** The table under its usual name as an alias, for a FROM or an UPDATE. */
  readonly source: Fragment
  readonly column: (field: (typeof used)[M][number]) => Fragment
  /** The column without its table, as SET wants it. */
  readonly target: (field: (typeof used)[M][number]) => Fragment
}

export type HostTables = { readonly [M in Model]: Table<M> }

export const hostTables = (renames: Renames): Effect.Effect<HostTables, DatabaseError, Database> =>
  Effect.gen(function* () {
    const { sql, dialect, run } = yield* Database
    if (dialect !== "postgres") {
      return yield* new DatabaseError({ detail: "Better Auth's tables can be shared on Postgres only" })
    }

    const open = <M extends Model>(model: M): Effect.Effect<Table<M>, DatabaseError> => {
      const target = (field: string): Fragment => sql`${sql(renames[model]?.fields?.[field] ?? field)}`
      const column = (field: string): Fragment => sql`${sql(model)}.${target(field)}`
      const source = sql`${sql(renames[model]?.modelName ?? model)} AS ${sql(model)}`
      const fields: ReadonlyArray<string> = used[model]

      return run(sql`SELECT ${sql.csv(fields.map(column))} FROM ${source} LIMIT 0`).pipe(
        Effect.as({ source, column, target }),
        Effect.mapError(
          ({ detail }) =>
            new DatabaseError({
              detail: `Better Auth's "${model}" table cannot be read (${detail}). Run its migrations with the organization plugin, and pass any renames as \`schema\`.`
            })
        )
      )
    }

    return {
      user: yield* open("user"),
      organization: yield* open("organization"),
      member: yield* open("member"),
      account: yield* open("account")
    }
  })

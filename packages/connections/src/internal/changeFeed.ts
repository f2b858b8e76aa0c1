/** Status changes as a stream that can be taken up again from any point. */
import * as Columns from "@moorings/database/restricted/Columns"
import { Database } from "@moorings/database/restricted/Database"
import { StatusChange } from "@moorings/domain/Connection"
import type { Connections } from "@moorings/domain/Connections"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"

type ChangeFeed = Pick<Connections["Type"], "changes" | "latestChange" | "subscribe">

const ChangeRow = Schema.Struct({ ...StatusChange.fields, sequence: Columns.Integer, at: Columns.Timestamp })

const pollInterval = "500 millis"

export const makeChangeFeed: Effect.Effect<ChangeFeed, never, Database> = Effect.gen(function* () {
  const { sql, all, one, run } = yield* Database

  const changes: ChangeFeed["changes"] = (options) =>
    Stream.paginateChunkEffect(options?.after ?? 0, (after) =>
      Effect.gen(function* () {
        const page = yield* all(
          ChangeRow,
          sql`
            SELECT sequence, connection_id AS "connectionId", organization_id AS "organizationId",
              provider_account_id AS "providerAccountId", from_status AS "from", to_status AS "to", reason, at
            FROM moorings_connection_changes WHERE sequence > ${after} ORDER BY sequence LIMIT 200`
        )
        if (page.length === 0) yield* Effect.sleep(pollInterval)

        return [Chunk.fromIterable(page), Option.some(page.at(-1)?.sequence ?? after)] as const
      })
    )

  const subscribe: ChangeFeed["subscribe"] = (name, handle) =>
    Effect.gen(function* () {
      const position = yield* one(
        Schema.Struct({ sequence: Columns.Integer }),
        sql`SELECT sequence FROM moorings_connection_subscribers WHERE name = ${name}`
      )

      yield* Stream.runForEach(changes({ after: Option.getOrUndefined(position)?.sequence ?? 0 }), (change) =>
        Effect.zipRight(
          handle(change),
          run(sql`
            INSERT INTO moorings_connection_subscribers (name, sequence) VALUES (${name}, ${change.sequence})
            ON CONFLICT (name) DO UPDATE SET sequence = excluded.sequence`)
        )
      )
      return yield* Effect.never
    })

  const latestChange = all(
    Schema.Struct({ sequence: Columns.Integer }),
    sql`SELECT sequence FROM moorings_connection_changes ORDER BY sequence DESC LIMIT 1`
  ).pipe(Effect.map(([last]) => last?.sequence ?? 0))

  return { changes, latestChange, subscribe }
})

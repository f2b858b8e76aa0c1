/** SQLite with no spans, pool or lease table around it, which halves the cost of a soak seed. */
import * as Statement from "@effect/sql/Statement"
import { Database } from "@moorings/database/restricted/Database"
import { Leases } from "@moorings/domain/restricted/Leases"
import Sqlite from "better-sqlite3"
import { Effect, Exit, Layer, Option, Schema } from "effect"

export const bareSqlite = Layer.unwrapScoped(
  Effect.gen(function* () {
    const connection = yield* Effect.acquireRelease(
      Effect.sync(() => new Sqlite(":memory:")),
      (opened) => Effect.sync(() => opened.close())
    )
    const prepared = new Map()
    const oneAtATime = (yield* Effect.makeSemaphore(1)).withPermits(1)

    const execute = (query: unknown): Array<unknown> => {
      const [text, values] = (query as Statement.Statement<unknown>).compile()
      if (!prepared.has(text)) prepared.set(text, connection.prepare(text))
      const statement = prepared.get(text)
      return statement.reader ? statement.all(values) : (statement.run(values), [])
    }

    const all: Database["Type"]["all"] = (row, query) =>
      Effect.sync(() => execute(query).map((found) => Schema.decodeUnknownSync(row)(found)))

    const transaction = <A, E, R>(body: Effect.Effect<A, E, R>) =>
      oneAtATime(
        Effect.acquireUseRelease(
          Effect.sync(() => connection.exec("BEGIN")),
          () => body,
          (_, exit) => Effect.sync(() => connection.exec(Exit.isSuccess(exit) ? "COMMIT" : "ROLLBACK"))
        )
      )

    return Layer.merge(
      Layer.succeed(Database, {
        dialect: "sqlite",
        sql: Statement.make(Effect.never, Statement.makeCompilerSqlite(), [], undefined) as never,
        run: (query) => Effect.sync(() => void execute(query)),
        all,
        one: (row, query) => Effect.map(all(row, query), ([found]) => Option.fromNullable(found)),
        transaction
      }),
      Layer.succeed(Leases, {
        hold: (_, use) => use({ fence: 1, commit: transaction }),
        isHeld: () => Effect.succeed(false)
      })
    )
  })
)

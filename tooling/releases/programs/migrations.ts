/** Migrates an empty database, and prints each statement that it was sent as `OWNER STEP: STATEMENT`. */
import { SqlClient, Statement } from "@effect/sql"
import { BetterAuth } from "@moorings/better-auth"
import { Moorings } from "@moorings/runtime"
import { RunHistory } from "@moorings/worker"
import { Effect, FiberId, Layer } from "effect"

const hostTables: Readonly<Record<string, string>> = {
  user: "id email",
  organization: "id name",
  member: "id organizationId userId role",
  account:
    "id accountId providerId userId accessToken refreshToken idToken accessTokenExpiresAt scope updatedAt"
}

const sinceBookkeeping = new Map<string, ReadonlyArray<string>>()

/** A step is what its fiber sends between two statements about `moorings_migrations`, of which the last records it. */
const note: Statement.Statement.Transformer = (statement) =>
  Effect.map(Effect.fiberId, (id) => {
    const fiber = FiberId.threadName(id)
    const [text, [owner, step]] = statement.compile()
    const sent = sinceBookkeeping.get(fiber) ?? []

    if (/^\s*INSERT INTO moorings_migrations/.test(text)) {
      for (const each of sent) console.log(`${String(owner)} ${String(step)}: ${each}`)
    }
    const oneLine = text.trim().replace(/\s+/g, " ")
    sinceBookkeeping.set(fiber, text.includes("moorings_migrations") ? [] : [...sent, oneLine])
    return statement
  })

await Effect.gen(function* () {
  const services = yield* Layer.build(Layer.provideMerge(RunHistory.layer, Moorings.layer()))
  if (process.env["MOORINGS_DATABASE_URL"] === undefined) return

  const sql = yield* Effect.provide(SqlClient.SqlClient, services)
  for (const [table, columns] of Object.entries(hostTables)) {
    const definitions = columns.split(" ").map((column) => `"${column}" TEXT`)
    yield* sql.unsafe(`CREATE TABLE "${table}" (${definitions.join(", ")})`)
  }
  yield* Layer.build(Moorings.layerWithIdentity(BetterAuth.layer()))
}).pipe(Effect.scoped, Statement.withTransformer(note), Effect.runPromise)

/** The Postgres client, over a pool in which every wait has an end. It loads the driver, so import it on demand. */
import * as PgClient from "@effect/sql-pg/PgClient"
import type { SqlClient } from "@effect/sql/SqlClient"
import { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import type * as Scope from "effect/Scope"
import { setTimeout as sleep } from "node:timers/promises"
import pg from "pg"
import { Line } from "./Line.ts"
import { withExplicitSslMode } from "./tls.ts"
import { startWatchdog } from "./watchdog.ts"

const goodbyeMillis = 1000

const openPool = (
  url: Redacted.Redacted
): { readonly pool: pg.Pool; readonly close: () => Promise<void> } => {
  const config: pg.ClientConfig = {
    connectionString: withExplicitSslMode(Redacted.value(url)),
    application_name: "moorings",
    // The pool applies it to waiting for a free connection as well.
    connectionTimeoutMillis: 30_000,
    // A router on the way could otherwise forget a connection whose statement takes long.
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000
  }
  const lines = new Map<pg.ClientBase, Line>()

  /** A connection can fall silent while it is being made, which is before the pool announces it. */
  class WatchedClient extends pg.Client {
    constructor(options?: pg.ClientConfig) {
      super(options)
      lines.set(this, new Line(this))
      this.once("end", () => lines.delete(this))
    }
  }

  const markLent = (client: pg.ClientBase, isLent: boolean): void => {
    const line = lines.get(client)
    if (line !== undefined) line.isLent = isLent
  }
  const pool = new pg.Pool({ ...config, Client: WatchedClient })
    .on("acquire", (client) => markLent(client, true))
    .on("release", (_, client) => markLent(client, false))
    // The pool has dropped a spare connection that broke, and nobody was waiting on it.
    .on("error", () => undefined)
  const stopWatchdog = startWatchdog(lines, config)

  const close = async (): Promise<void> => {
    stopWatchdog()
    const ended = [...lines.keys()].map((client) => new Promise((done) => client.once("end", done)))
    await Promise.race([Promise.all([pool.end(), ...ended]), sleep(goodbyeMillis, undefined, { ref: false })])

    for (const line of lines.values()) line.cut("the database was closed")
  }
  return { pool, close }
}

const connectedPool = (url: Redacted.Redacted): Effect.Effect<pg.Pool, SqlError, Scope.Scope> =>
  Effect.gen(function* () {
    const { pool } = yield* Effect.acquireRelease(
      Effect.sync(() => openPool(url)),
      ({ close }) => Effect.promise(close)
    )
    yield* Effect.tryPromise({ try: () => pool.query("SELECT 1"), catch: (cause) => new SqlError({ cause }) })
    return pool
  })

export const layerClient = (url: Redacted.Redacted): Layer.Layer<SqlClient, SqlError> =>
  PgClient.layerFromPool({ acquire: connectedPool(url) })

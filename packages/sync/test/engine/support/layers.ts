/** The services around the engine in its tests. */
import * as Database from "@moorings/database/restricted/Database"
import * as Sqlite from "@moorings/database/Sqlite"
import * as SqlLeases from "@moorings/database/restricted/SqlLeases"
import { Secrets } from "@moorings/domain/restricted/Secrets"
import { UnreadableSecret } from "@moorings/domain/UnreadableSecret"
import * as Sync from "@moorings/sync/Sync"
import { Effect, Layer, type Redacted } from "effect"
import { randomUUID } from "node:crypto"

/** Keeps each secret to itself, and gives out a ticket that opens it in the same context only. */
export const secrets = Layer.sync(Secrets, () => {
  const kept = new Map<string, Redacted.Redacted>()
  return {
    seal: (secret, context) =>
      Effect.sync(() => {
        const ticket = randomUUID()
        kept.set(ticket + context, secret)
        return ticket
      }),
    open: (ticket, context) =>
      Effect.mapError(
        Effect.fromNullable(kept.get(ticket + context)),
        () => new UnreadableSecret({ detail: "unknown" })
      )
  }
})

export const inMemory = SqlLeases.layer.pipe(
  Layer.provideMerge(Database.layer),
  Layer.provideMerge(Sqlite.layerMemory)
)

export const engineOn = <R, E>(database: Layer.Layer<R, E>) =>
  Sync.layer.pipe(Layer.provide(secrets), Layer.provideMerge(database))

export const engine = engineOn(inMemory)

/** Where a pair's state is kept: in the main database, or with `state_dir` in a SQLite file of its own. */
import * as Database from "@moorings/database/restricted/Database"
import * as Sqlite from "@moorings/database/Sqlite"
import * as SqlLeases from "@moorings/database/restricted/SqlLeases"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { PairId } from "@moorings/domain/Ids"
import type { LeaseHeld, LeaseLost } from "@moorings/domain/LeaseErrors"
import { Secrets } from "@moorings/domain/restricted/Secrets"
import { PairRegistry, type RegistryError, type RetiredPair } from "../restricted/PairRegistry.ts"
import * as Sync from "@moorings/sync/Sync"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as fs from "node:fs/promises"
import * as path from "node:path"

interface Stateful {
  readonly id: PairId
  readonly stateDir?: string | null | undefined
}

const fileOf = ({ id, stateDir }: Stateful): string | undefined =>
  stateDir ? path.join(stateDir, `pair-${id}.db`) : undefined

export class PairStates extends Context.Tag("@moorings/drives/PairStates")<
  PairStates,
  {
    readonly withEngine: <A, E, R>(
      pair: Stateful,
      use: (engine: Sync.Sync["Type"]) => Effect.Effect<A, E, R>
    ) => Effect.Effect<A, E | DatabaseError, R>

    /** Drops the state of pairs that are gone. Gives those that another process is still syncing, which keep theirs for now. */
    readonly sweep: Effect.Effect<
      ReadonlyArray<{ readonly pair: RetiredPair; readonly held: LeaseHeld }>,
      RegistryError
    >
  }
>() {}

const make = Effect.gen(function* () {
  const main = yield* Sync.Sync
  const secrets = yield* Secrets
  const registry = yield* PairRegistry

  // Dropping state takes the pair's lease, which a second sweep would mistake for a sync that is still running.
  const oneSweep = yield* Effect.makeSemaphore(1)

  const withEngine: PairStates["Type"]["withEngine"] = (pair, use) => {
    const file = fileOf(pair)
    if (file === undefined) return use(main)

    const layer = Sync.layer.pipe(
      Layer.provide(SqlLeases.layer),
      Layer.provide(Database.layer),
      Layer.provide([Sqlite.layer(file), Layer.succeed(Secrets, secrets)]),
      Layer.fresh
    )
    return Effect.scopedWith((scope) =>
      Effect.flatMap(Layer.buildWithScope(layer, scope), (context) => use(Context.get(context, Sync.Sync)))
    )
  }

  const drop = (pair: RetiredPair): Effect.Effect<void, LeaseHeld | LeaseLost | DatabaseError> =>
    Effect.gen(function* () {
      yield* withEngine(pair, (engine) =>
        engine.drop({ id: pair.id, name: CanonicalID.format(pair.canonicalId) })
      )

      const file = fileOf(pair)
      for (const name of file === undefined ? [] : [file, `${file}-wal`, `${file}-shm`]) {
        yield* Effect.ignore(Effect.tryPromise(() => fs.rm(name, { force: true })))
      }
      yield* registry.forget(pair.id)
    })

  const sweep: PairStates["Type"]["sweep"] = Effect.flatMap(registry.retired, (retired) =>
    Effect.forEach(retired, (pair) =>
      drop(pair).pipe(
        Effect.as([]),
        Effect.catchAll((error) =>
          error._tag === "LeaseHeld"
            ? Effect.succeed([{ pair, held: error }])
            : Effect.as(Effect.logDebug(`State not dropped: ${error.message}`), [])
        )
      )
    )
  ).pipe(
    Effect.map((running) => running.flat()),
    oneSweep.withPermits(1)
  )

  return PairStates.of({ withEngine, sweep })
})

export const layer: Layer.Layer<PairStates, never, Sync.Sync | Secrets | PairRegistry> = Layer.effect(
  PairStates,
  make
)

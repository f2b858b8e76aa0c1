/** Each pair's status. It asks no provider. */
import type { Catalogs } from "./Catalogs.ts"
import type { Connections } from "@moorings/domain/Connections"
import type { Directory } from "@moorings/domain/Directory"
import type { PairRegistry } from "../restricted/PairRegistry.ts"
import { PairStates } from "./PairStates.ts"
import type { Actor } from "@moorings/domain/Actor"
import type { SyncStatus } from "@moorings/sync/SyncReport"
import * as Effect from "effect/Effect"
import type { DriveStatus } from "../DriveResults.ts"
import { describe, select, type Selected, type SelectionError, type Selector } from "./selection.ts"

type Needs = Catalogs | Connections | Directory | PairRegistry | PairStates

const neverSynced: SyncStatus = {
  running: false,
  lastSyncAt: undefined,
  files: 0,
  pending: 0,
  held: 0,
  conflicts: 0,
  errors: []
}

const statusOf = (selected: Selected): Effect.Effect<DriveStatus, never, Needs> =>
  Effect.gen(function* () {
    const states = yield* PairStates
    const { pair, mayOperate } = selected
    const found =
      pair.id === undefined
        ? neverSynced
        : yield* states
            .withEngine(pair, (engine) => engine.status(pair.id))
            .pipe(Effect.catchAll((error) => Effect.succeed({ ...neverSynced, errors: [error.message] })))

    // An error can name files, which are not everybody's to see.
    const errors = mayOperate || found.errors.length === 0 ? found.errors : ["The last sync had errors."]
    return { ...describe(selected), ...found, errors }
  })

export const status = (
  selector: Selector
): Effect.Effect<ReadonlyArray<DriveStatus>, SelectionError, Actor | Needs> =>
  Effect.flatMap(
    select(selector, "view"),
    Effect.forEach((selected) => statusOf(selected))
  )

/** Keeps a selection in sync, and follows it as pairs are added, edited and removed. */
import type { Catalogs } from "./Catalogs.ts"
import type { Connections } from "@moorings/domain/Connections"
import type { Directory } from "@moorings/domain/Directory"
import type { PairRegistry } from "../restricted/PairRegistry.ts"
import { Home } from "@moorings/domain/restricted/Home"
import type { PairStates } from "./PairStates.ts"
import type { StorageFolders } from "./StorageFolders.ts"
import type { Actor } from "@moorings/domain/Actor"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { LeaseHeld } from "@moorings/domain/LeaseErrors"
import type { ConfiguredPair } from "../restricted/Pair.ts"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import { statSync } from "node:fs"
import { pinned } from "./pins.ts"
import { failedRun, failureOf, type RunChoices, withOpenPair } from "./run.ts"
import {
  isDue,
  nameOf,
  type Selected,
  type SelectionError,
  type Selector,
  selectToRun,
  select
} from "./selection.ts"

type Needs = Catalogs | Connections | Directory | PairRegistry | Home | PairStates | StorageFolders

export interface WatchChoices extends RunChoices {
  /** Told when the set of watched drives changes, and when config.toml cannot be read, which changes nothing. */
  readonly onNotice?: ((notice: string) => Effect.Effect<void>) | undefined
}

interface Watcher {
  /** All that a restart would change. */
  signature: string
  name: string
  fiber?: Fiber.Fiber<never>
}

/** What to do with a hold. It covers a pair's first run only. */
type Decision = Pick<RunChoices, "allowBigDelete" | "undoHeld">

const undecided: Decision = { allowBigDelete: false, undoHeld: false }

const reselectMillis = 2000
/** While only healthy local pairs are watched and config.toml stays as it is, the database is asked less often. */
const calmReselectMillis = 10_000
const longestRetryMillis = 300_000

const keyOf = (pair: ConfiguredPair): string =>
  pair.place._tag === "Local" ? CanonicalID.format(pair.canonicalId) : `${pair.id}`

/** It covers the connection's status, so that an account that has been mended resumes at once. */
const signatureOf = ({ pair, connection }: Pick<Selected, "pair" | "connection">): string =>
  JSON.stringify([pair, connection?.id, connection?.status])

const isHealthyAndLocal = ({ pair, connection }: Selected): boolean =>
  pair.place._tag === "Local" && connection?.status === "active"

/** A file that cannot be looked at has a stamp too. Reading it then says what is wrong. */
const stampOf = (file: string): string => {
  try {
    const { ino, size, ctimeMs } = statSync(file)
    return `${ino} ${size} ${ctimeMs}`
  } catch {
    return "none"
  }
}

/** Watches one pair, and starts it again whenever it fails. A failure that repeats is told once. */
const keepWatching = (
  selected: Selected,
  watcher: Watcher,
  choices: RunChoices,
  onRefused: (held: LeaseHeld) => Effect.Effect<void>
): Effect.Effect<never, never, Needs> => {
  let decision: Decision = { allowBigDelete: choices.allowBigDelete, undoHeld: choices.undoHeld }
  let lastMessage: string | undefined
  let failures = 0

  const watch = Effect.gen(function* () {
    const pair = yield* pinned(selected)
    const drive = nameOf(pair)
    watcher.signature = signatureOf({ ...selected, pair })

    return yield* withOpenPair(pair, (engine, open) =>
      engine.watch(open, {
        direction: choices.direction,
        ...decision,
        pollInterval: pair.settings.pollIntervalMillis,
        onProgress: (progress) => choices.onProgress?.(drive, progress),
        onReport: (report) =>
          Effect.suspend(() => {
            decision = undecided
            lastMessage = undefined
            failures = 0
            return choices.onRun?.({ ...drive, ...report }) ?? Effect.void
          })
      })
    )
  })

  return Effect.catchAllCause(watch, (cause) =>
    Effect.gen(function* () {
      const failure = yield* failureOf(cause)
      decision = undecided

      if (failure instanceof LeaseHeld && failures === 0) yield* onRefused(failure)
      if (failure.message !== lastMessage)
        yield* choices.onRun?.(failedRun(nameOf(selected.pair), failure)) ?? Effect.void

      lastMessage = failure.message
      yield* Effect.sleep(Math.min(longestRetryMillis, 2000 * 2 ** failures++))
    })
  ).pipe(Effect.forever)
}

/** It fails only at the start: when the selection is wrong, or another process is syncing every pair in it. */
export const watch = (
  selector: Selector,
  choices: WatchChoices
): Effect.Effect<never, SelectionError | LeaseHeld, Actor | Needs> =>
  Effect.gen(function* () {
    const { configFile } = yield* Home
    const first = yield* selectToRun(selector)
    const watchers = new Map<string, Watcher>()
    const notice = (text: string): Effect.Effect<void> => choices.onNotice?.(text) ?? Effect.void

    const allRefused = yield* Deferred.make<never, LeaseHeld>()
    const refused = new Set<string>()

    const start = (selected: Selected, isFirst: boolean): Effect.Effect<void, never, Scope.Scope | Needs> =>
      Effect.gen(function* () {
        const key = keyOf(selected.pair)
        const watcher: Watcher = { signature: signatureOf(selected), name: selected.pair.displayName }
        const onRefused = (held: LeaseHeld): Effect.Effect<void> =>
          isFirst && refused.add(key).size === first.length
            ? Effect.zipRight(Deferred.fail(allRefused, held), Effect.never)
            : Effect.void

        const own = isFirst ? choices : { ...choices, ...undecided }
        watcher.fiber = yield* Effect.forkScoped(keepWatching(selected, watcher, own, onRefused))
        watchers.set(key, watcher)
      })

    // Drives that were named stay chosen even if they are renamed.
    const chosen = selector.drives?.length
      ? new Map(first.map(({ pair }) => [keyOf(pair), pair.enabled]))
      : undefined
    const isWanted = (selected: Selected): boolean => {
      if (chosen === undefined) return isDue(selector, selected)
      const wasEnabled = chosen.get(keyOf(selected.pair))
      return wasEnabled !== undefined && (selected.pair.enabled || !wasEnabled)
    }

    const follow = (selection: ReadonlyArray<Selected>): Effect.Effect<void, never, Scope.Scope | Needs> =>
      Effect.gen(function* () {
        const wanted = new Map(selection.filter(isWanted).map((selected) => [keyOf(selected.pair), selected]))
        const before = new Set(watchers.keys())

        // All stop before any starts, since a folder may have passed from one pair to another.
        for (const [key, watcher] of watchers) {
          const now = wanted.get(key)
          if (now !== undefined && signatureOf(now) === watcher.signature) continue

          if (watcher.fiber) yield* Fiber.interrupt(watcher.fiber)
          watchers.delete(key)
          if (now === undefined) yield* notice(`No longer watching "${watcher.name}".`)
        }

        for (const [key, selected] of wanted) {
          if (watchers.has(key)) continue
          if (!before.has(key)) yield* notice(`Now also watching "${selected.pair.displayName}".`)
          yield* start(selected, false)
        }
      })

    let lastProblem: string | undefined
    let isCalm = false
    const reselect = select({ ...selector, drives: undefined }, "operate").pipe(
      Effect.tap((selection) => {
        lastProblem = undefined
        isCalm = selection.length > 0 && selection.every(isHealthyAndLocal)
      }),
      Effect.matchEffect({
        onSuccess: follow,
        onFailure: (error) => {
          const isNews = error.message !== lastProblem
          lastProblem = error.message
          isCalm = false

          if (!isNews) return Effect.void
          return error._tag === "AccessDenied"
            ? Effect.zipRight(notice(error.message), follow([]))
            : notice(`${error.message} The drives go on as they were set up.`)
        }
      })
    )

    for (const selected of first) yield* start(selected, true)

    let seen = { config: "", waited: 0 }
    const reselectIfDue = Effect.suspend(() => {
      const config = stampOf(configFile)
      const waited = seen.waited + reselectMillis
      const isTime = !isCalm || config !== seen.config || waited >= calmReselectMillis

      seen = { config, waited: isTime ? 0 : waited }
      return isTime ? reselect : Effect.void
    })
    return yield* Effect.raceFirst(
      Deferred.await(allRefused),
      Effect.forever(Effect.delay(reselectIfDue, reselectMillis))
    )
  }).pipe(Effect.scoped)

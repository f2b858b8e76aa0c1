/** Keeps a pair in sync: a run after each burst of local events, each hint from the provider, and each poll. */
import type { AccountError } from "@moorings/domain/AccountErrors"
import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import type { WatchOptions } from "../SyncPair.ts"
import type { SyncReport } from "../SyncReport.ts"
import type { Failure } from "./plan/Plan.ts"
import { allSettled } from "./plan/Settling.ts"
import { type Ran, run } from "./run.ts"
import type { CommitError, Session } from "./Session.ts"
import { Sweeps } from "./Sweeps.ts"

const longestRetryMillis = 15 * 60_000
/** A file that is written without pause delays a run by this many quiet periods at most. */
const mostDebounces = 4

/** Each item that keeps failing waits twice as long as the last time. */
class Retries {
  private waits = new Map<
    string,
    { readonly failure: Failure; readonly millis: number; readonly until: number }
  >()
  private readonly firstMillis: number

  constructor(firstMillis: number) {
    this.firstMillis = firstMillis
  }

  notDue(now: number): Map<string, Failure> {
    return new Map(
      [...this.waits].filter(([, { until }]) => until > now).map(([key, { failure }]) => [key, failure])
    )
  }

  record(failures: ReadonlyMap<string, Failure>, now: number): void {
    const waits: typeof this.waits = new Map()

    for (const [key, failure] of failures) {
      // A file that is still being written is worth another try as soon as it has changed again.
      if (failure.isStale && failure.side === "local") continue

      const last = this.waits.get(key)
      const millis = Math.min(last === undefined ? this.firstMillis : last.millis * 2, longestRetryMillis)
      waits.set(key, last?.failure === failure ? last : { failure, millis, until: now + millis })
    }
    this.waits = waits
  }
}

const didSomething = (report: SyncReport): boolean =>
  report.downloaded +
    report.uploaded +
    report.moved +
    report.deletedLocally +
    report.deletedRemotely +
    report.conflicts >
  0

export const watch = (
  session: Session,
  options: WatchOptions
): Effect.Effect<never, AccountError | CommitError> =>
  Effect.gen(function* () {
    const { remote, replica } = session.pair
    const pollMillis = Duration.toMillis(options.pollInterval ?? "30 seconds")
    const rescanMillis = Duration.toMillis(options.rescanInterval ?? "1 hour")
    const sweeps = new Sweeps(Duration.toMillis(options.settle ?? "3 seconds"))
    const retries = new Retries(pollMillis)

    const wakeUps = yield* Queue.dropping<void>(1)
    const wake = (): void => void Queue.unsafeOffer(wakeUps, undefined)
    const wokenWithin = (time: Duration.DurationInput): Effect.Effect<boolean> =>
      Effect.map(Effect.timeoutOption(Queue.take(wakeUps), time), Option.isSome)

    let pollAt = 0
    let rescanAt = 0
    let last: SyncReport | undefined
    let isCaughtUp = false

    const onHint = Effect.sync(() => {
      pollAt = 0
      wake()
    })
    if (remote.hints !== undefined) yield* Effect.forkScoped(Stream.runForEach(remote.hints, () => onHint))
    yield* (replica.watch?.(wake) ?? Effect.void).pipe(
      Effect.catchAll((error) =>
        Effect.logWarning(
          `Local changes to "${session.pair.name}" are noticed only when polling: ${error.detail}`
        )
      )
    )

    for (;;) {
      const now = yield* Clock.currentTimeMillis
      const mustObserve = now >= pollAt
      const mustScanAll = now >= rescanAt
      if (mustObserve) pollAt = now + pollMillis
      if (mustScanAll) rescanAt = now + rescanMillis

      const isFirst = last === undefined
      const isDecided = isFirst && (options.allowBigDelete === true || options.undoHeld === true)
      const failures = retries.notDue(now)
      const { report, losses, wasIdle, wentThrough }: Ran = yield* run(
        session,
        isDecided ? options : { ...options, allowBigDelete: false, undoHeld: false },
        {
          mustObserve,
          mustScanAll,
          mustPlan: sweeps.release(now),
          failures,
          recentLosses: sweeps.recent,
          fleeting: sweeps.fleeting,
          // What the first run finds may have been there for years.
          onNew: isCaughtUp ? (id) => sweeps.came(id, now) : undefined,
          settling: (stirred, at) => (isDecided ? allSettled : sweeps.settling(stirred, at))
        }
      )

      const finishedAt = yield* Clock.currentTimeMillis
      if (!wasIdle) {
        retries.record(failures, finishedAt)
        if (!isDecided) sweeps.record(losses, finishedAt, report.held > 0)
        isCaughtUp ||= wentThrough
        const isNews = isFirst || didSomething(report) || report.errors.join() !== last?.errors.join()
        last = report
        if (isNews) yield* options.onReport(report)
      }

      let isBusy = yield* wokenWithin(
        Math.max(1, Math.min(pollAt, rescanAt, sweeps.nextRelease) - finishedAt)
      )
      for (let count = 0; isBusy && count < mostDebounces; count++) {
        yield* Effect.sleep(options.debounce ?? "300 millis")
        isBusy = Option.isSome(yield* Queue.poll(wakeUps))
      }
    }
  }).pipe(Effect.scoped)

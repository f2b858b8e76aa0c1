/** One pull of the connected account's mailbox, whatever its provider. */
import type { AccountError } from "@moorings/domain/AccountErrors"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { InvalidSetting } from "@moorings/domain/InvalidSetting"
import type { LeaseHeld } from "@moorings/domain/LeaseErrors"
import type { MailSource, MailSourceError, MailSourceFailure } from "@moorings/domain/MailSource"
import {
  type Mailbox,
  type MailboxChanges,
  MailStore,
  type MailStoreError
} from "@moorings/domain/restricted/MailStore"
import type { MailBudget, MailError, MailProvider } from "@moorings/domain/restricted/Provider"
import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { makeFetcher } from "../internal/Fetcher.ts"
import { everything, type Filter } from "../internal/Filter.ts"
import { makePacer, paced, type Pacer } from "../internal/Pacer.ts"
import { addCounts, estimate, noProgress, PullProgress } from "../internal/progress.ts"
import { makeTracker } from "../internal/Tracker.ts"

export { PullProgress }

export interface MailFilter {
  /** Only mail received at or after this time. */
  readonly since?: Date | undefined
  /** Only mail with any of these labels, by name or id. Spam, trash, drafts and chats come only when named. */
  readonly labels?: ReadonlyArray<string> | undefined
}

export interface PullOptions {
  /** Without it, the filter of the last pull, which at first is all mail. `{}` is all mail. */
  readonly filter?: MailFilter | undefined
  /** Returns after about this long, with `remaining` or `listing` set if the backfill is unfinished. */
  readonly timeLimit?: Duration.DurationInput | undefined
  readonly onProgress?: ((progress: PullProgress) => Effect.Effect<void>) | undefined
}

export type PullError = MailError | AccountError | LeaseHeld | MailStoreError | InvalidSetting

/** Between rounds a backfill stops to take in new mail, and to list more of the old. */
const roundMillis = 15_000
const messagesPerRound = 1000
const pagesPerRound = 20

/** Gives the provider's own error. */
type Fail = (reason: MailError["reason"], detail: string, retryAt?: number) => MailError

const reasons: Record<MailSourceError["kind"], MailError["reason"]> = {
  throttled: "throttled",
  transient: "unavailable",
  no_mailbox: "no_mailbox",
  expired: "refused",
  refused: "refused"
}

const resolveFilter = (
  source: MailSource,
  fail: Fail,
  { since, labels = [] }: MailFilter
): Effect.Effect<Filter, MailSourceFailure | MailError> =>
  Effect.gen(function* () {
    if (since !== undefined && Number.isNaN(since.getTime()))
      return yield* Effect.dieMessage("`since` is an invalid Date")
    const known = labels.length === 0 ? [] : Object.entries(yield* source.labels)

    const labelIds = yield* Effect.forEach(labels, (label) => {
      const found =
        known.find(([id, name]) => id === label || name === label) ??
        known.find(([, name]) => name.toLowerCase() === label.toLowerCase())
      if (found !== undefined) return Effect.succeed(found[0])

      const names = known.map(([, name]) => name).sort()
      return Effect.fail(fail("unknown_label", `"${label}". Its labels are: ${names.join(", ")}`))
    })
    return { since: since?.getTime() ?? null, labelIds: [...new Set(labelIds)] }
  })

interface Run {
  readonly fail: Fail
  readonly source: MailSource
  readonly pacer: Pacer
  readonly budget: MailBudget
  readonly mailbox: Mailbox
}

const run = (
  { fail, source, pacer, budget, mailbox }: Run,
  options: PullOptions
): Effect.Effect<PullProgress, MailSourceFailure | MailStoreError | MailError> =>
  Effect.gen(function* () {
    const startedAt = yield* Clock.currentTimeMillis
    const stopAt = startedAt + Duration.toMillis(options.timeLimit ?? Infinity)
    let progress = noProgress

    const report = (next: PullProgress): Effect.Effect<void> =>
      Effect.flatMap(Clock.currentTimeMillis, (now) => {
        progress = { ...next, secondsLeft: estimate(next, now - startedAt, budget) }
        return options.onProgress?.(progress) ?? Effect.void
      })

    const commit = (changes: MailboxChanges): Effect.Effect<void, MailStoreError> =>
      Effect.flatMap(mailbox.commit(changes), (counts) => {
        const flagged = changes.add?.filter((mail) => mail.problem !== null).length ?? 0
        return counts.added + counts.relabelled + counts.deleted > 0
          ? report(addCounts(progress, counts, flagged))
          : Effect.void
      })

    const filter = options.filter
      ? yield* resolveFilter(source, fail, options.filter)
      : (mailbox.state?.filter ?? everything)
    const tracker = yield* makeTracker({ source, mailbox, filter, commit })
    const { fetch, setAside } = makeFetcher({ source, pacer, budget, filter, commit })

    const recount = Effect.flatMap(mailbox.queueLength, (remaining) =>
      report({ ...progress, remaining, listing: tracker.isListing() })
    )

    // Changes and fetching take turns, so that a label change is never applied to a message still in flight.
    for (let round = 1; ; round++) {
      if (round > 1 || mailbox.state !== undefined) yield* tracker.catchUp
      if (tracker.isListing())
        yield* tracker.listMore(round === 1 ? Math.max(filter.labelIds.length, 4) : pagesPerRound)
      yield* recount

      const queued = progress.remaining === 0 ? [] : yield* mailbox.queued(messagesPerRound + setAside.size)
      const ids = queued.filter((id) => !setAside.has(id))
      if (ids.length === 0 && !tracker.isListing()) break

      const deadline = Math.min((yield* Clock.currentTimeMillis) + roundMillis, stopAt)
      if (ids.length > 0) yield* fetch(ids, deadline)

      if ((yield* Clock.currentTimeMillis) >= stopAt) {
        yield* recount
        break
      }
    }

    const [failure] = setAside.values()
    if (failure === undefined || progress.remaining === 0) return progress

    const messages = setAside.size === 1 ? "1 message" : `${setAside.size} messages`
    return yield* fail("incomplete", `${messages} (${failure.detail})`)
  })

export const pull = <R>(
  provider: MailProvider<R>,
  options: PullOptions
): Effect.Effect<PullProgress, PullError, ConnectedAccount | MailStore | R> =>
  Effect.gen(function* () {
    const { id: providerAccountId, providerId, email } = (yield* ConnectedAccount).account
    const store = yield* MailStore
    const budget = yield* provider.budget

    const fail: Fail = (reason, detail, retryAt) =>
      provider.error({
        providerAccountId,
        email,
        reason,
        detail,
        retryAt: retryAt === undefined ? undefined : new Date(retryAt)
      })

    return yield* store.open((mailbox, quota) =>
      Effect.gen(function* () {
        const pacer = makePacer(providerId, quota, budget)
        return yield* run(
          { fail, source: paced(yield* provider.source, pacer), pacer, budget, mailbox },
          options
        )
      }).pipe(
        Effect.catchTag("MailSourceError", ({ kind, detail, retryAt }) =>
          fail(reasons[kind], detail, kind === "throttled" ? retryAt : undefined)
        )
      )
    )
  })

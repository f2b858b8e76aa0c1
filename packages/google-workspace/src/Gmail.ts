/** Extracts the connected account's mail into documents: `Gmail.pull().pipe(Connections.use(selection))`. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { AccountError } from "@moorings/domain/AccountErrors"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { LeaseHeld } from "@moorings/domain/LeaseErrors"
import {
  type Mailbox,
  type MailboxChanges,
  MailStore,
  type MailStoreError
} from "@moorings/domain/restricted/MailStore"
import type { OAuthAccount, OAuthApi } from "@moorings/domain/OAuthApi"
import type { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { GmailError } from "./GmailError.ts"
import type { GoogleSettings } from "./restricted/GoogleSettings.ts"
import type { ApiFailure } from "./internal/failures.ts"
import { type ApiError, type GmailApi, makeApi } from "./internal/gmail/api.ts"
import { type Budget, readBudget } from "./internal/gmail/budget.ts"
import { makeFetcher } from "./internal/gmail/fetcher.ts"
import { everything, type Filter } from "./internal/gmail/filter.ts"
import { makePacer, type Pacer } from "./internal/gmail/pacer.ts"
import { addCounts, estimate, noProgress, PullProgress } from "./internal/gmail/progress.ts"
import { makeTracker } from "./internal/gmail/tracker.ts"

export { PullProgress }

/** @internal */
export { noProgress }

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

export type PullError = GmailError | AccountError | LeaseHeld | MailStoreError | InvalidSetting

/** Between rounds a backfill stops to take in new mail, and to list more of the old. */
const roundMillis = 15_000
const messagesPerRound = 1000
const pagesPerRound = 20

const errorFor = (
  account: OAuthAccount,
  reason: GmailError["reason"],
  detail: string,
  retryAt?: number
): GmailError =>
  new GmailError({
    providerAccountId: account.id,
    email: account.email,
    reason,
    detail,
    retryAt: retryAt === undefined ? undefined : new Date(retryAt)
  })

const explain = (account: OAuthAccount, { kind, detail, retryAt }: ApiFailure): GmailError => {
  if (kind === "throttled") return errorFor(account, "throttled", detail, retryAt)
  if (kind === "transient") return errorFor(account, "unavailable", detail)
  return errorFor(account, /Mail service not enabled/i.test(detail) ? "no_mailbox" : "refused", detail)
}

const resolveFilter = (
  api: GmailApi,
  account: OAuthAccount,
  { since, labels = [] }: MailFilter
): Effect.Effect<Filter, ApiError | GmailError> =>
  Effect.gen(function* () {
    if (since !== undefined && Number.isNaN(since.getTime()))
      return yield* Effect.dieMessage("`since` is an invalid Date")
    const known = labels.length === 0 ? [] : Object.entries(yield* api.labels)

    const labelIds = yield* Effect.forEach(labels, (label) => {
      const found =
        known.find(([id, name]) => id === label || name === label) ??
        known.find(([, name]) => name.toLowerCase() === label.toLowerCase())
      if (found !== undefined) return Effect.succeed(found[0])

      const names = known.map(([, name]) => name).sort()
      return Effect.fail(
        errorFor(account, "unknown_label", `"${label}". Its labels are: ${names.join(", ")}`)
      )
    })
    return { since: since?.getTime() ?? null, labelIds: [...new Set(labelIds)] }
  })

interface Run {
  readonly account: OAuthAccount
  readonly api: GmailApi
  readonly pacer: Pacer
  readonly budget: Budget
  readonly mailbox: Mailbox
}

const run = (
  { account, api, pacer, budget, mailbox }: Run,
  options: PullOptions
): Effect.Effect<PullProgress, ApiError | MailStoreError | GmailError> =>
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
      ? yield* resolveFilter(api, account, options.filter)
      : (mailbox.state?.filter ?? everything)
    const tracker = yield* makeTracker({ api, mailbox, filter, commit })
    const { fetch, setAside } = makeFetcher({ api, pacer, budget, filter, commit })

    const recount = Effect.flatMap(mailbox.queueLength, (remaining) =>
      report({ ...progress, remaining, listing: tracker.isListing() })
    )

    // History and fetching take turns, so that a label change is never applied to a message still in flight.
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
    return yield* errorFor(account, "incomplete", `${messages} (${failure.detail})`)
  })

/**
 * Backfills, newest first, and applies what has changed since the last pull. It can be stopped or killed at any
 * point, and the next pull goes on from there.
 */
export const pull = (
  options: PullOptions = {}
): Effect.Effect<
  PullProgress,
  PullError,
  ConnectedAccount | MailStore | OAuthApi | GoogleSettings | HttpClient
> =>
  Effect.gen(function* () {
    const { account } = yield* ConnectedAccount
    const store = yield* MailStore
    const budget = yield* readBudget

    return yield* store.open((mailbox, quota) =>
      Effect.gen(function* () {
        const pacer = makePacer(quota, budget)
        return yield* run({ account, api: yield* makeApi(pacer), pacer, budget, mailbox }, options)
      }).pipe(Effect.catchTag("ApiFailure", (failure) => explain(account, failure)))
    )
  })

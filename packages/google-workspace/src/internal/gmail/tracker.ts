/**
 * Finds out what is in the mailbox. It applies deletions and label changes, and queues messages for the fetcher.
 * The cursor moves only in a commit that also queues what it has passed, so no failure can lose a message.
 */
import type {
  Mailbox,
  MailboxChanges,
  MailboxState,
  MailStoreError
} from "@moorings/domain/restricted/MailStore"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type { ApiFailure } from "../failures.ts"
import type { ApiError, GmailApi } from "./api.ts"
import { covers, type Filter, listingsFor, queryFor } from "./filter.ts"
import { changesOf, idsIn } from "./history.ts"
import { reconcile } from "./reconcile.ts"
import type { HistoryPage } from "./replies.ts"

type Failure = ApiError | MailStoreError

export interface Tracker {
  /** Applies what has happened since the cursor. */
  readonly catchUp: Effect.Effect<void, Failure>

  /** Queues up to `pages` more pages of the backfill, newest first. */
  readonly listMore: (pages: number) => Effect.Effect<void, Failure>

  readonly isListing: () => boolean
}

interface Dependencies {
  readonly api: GmailApi
  readonly mailbox: Mailbox
  readonly filter: Filter
  readonly commit: (changes: MailboxChanges) => Effect.Effect<void, MailStoreError>
}

const isRefusal = (error: ApiError): error is ApiFailure =>
  error._tag === "ApiFailure" && error.kind === "refused" && (error.status === 400 || error.status === 404)

/** The cursor is read before anything is listed, so that history covers whatever happens meanwhile (G49). */
const startOver = ({ api, mailbox, filter, commit }: Dependencies): Effect.Effect<MailboxState, Failure> =>
  Effect.gen(function* () {
    const cursor = yield* api.presentCursor
    const labelNames = yield* api.labels
    yield* reconcile(api, mailbox.known, commit, filter, Object.keys(labelNames))

    const state = { cursor, filter, listings: listingsFor(filter), labelNames }
    yield* commit({ state, clearQueue: true })
    return state
  })

/** A wider filter needs a new backfill, since history leaves out older mail (G51). Known mail is not fetched again. */
const resume = (
  { mailbox, filter, commit }: Dependencies,
  stored: MailboxState
): Effect.Effect<MailboxState, Failure> =>
  Effect.gen(function* () {
    const narrower = covers(stored.filter, filter)
    if (narrower && covers(filter, stored.filter)) return stored

    const complete = narrower && stored.listings.length === 0 && (yield* mailbox.queueLength) === 0
    const state = { ...stored, filter, listings: complete ? [] : listingsFor(filter) }
    yield* commit({ state, clearQueue: true })
    return state
  })

export const makeTracker = (dependencies: Dependencies): Effect.Effect<Tracker, Failure> =>
  Effect.gen(function* () {
    const { api, mailbox, filter, commit } = dependencies
    let state = yield* mailbox.state ? resume(dependencies, mailbox.state) : startOver(dependencies)

    const advance = (next: MailboxState, changes: MailboxChanges): Effect.Effect<void, MailStoreError> =>
      Effect.map(commit({ ...changes, state: next }), () => void (state = next))

    const apply = (page: HistoryPage): Effect.Effect<void, Failure> =>
      Effect.gen(function* () {
        // The reply's history id is the mailbox's present position, so only the last page may store it (G46).
        const cursor = page.nextPageToken === undefined ? page.historyId : state.cursor
        if (page.history.length === 0 && cursor === state.cursor) return

        const known = yield* mailbox.find(idsIn(page.history))
        const changes = changesOf(page.history, known, filter, yield* Clock.currentTimeMillis)
        yield* advance({ ...state, cursor, labelNames: yield* api.labels }, changes)
      })

    const catchUp = Effect.gen(function* () {
      let pageToken: string | undefined

      do {
        const page: HistoryPage | undefined = yield* api
          .history(state.cursor, pageToken)
          .pipe(
            Effect.catchIf(isRefusal, (error) => (error.status === 404 ? Effect.succeed(undefined) : error))
          )
        if (page === undefined) return void (state = yield* startOver(dependencies))

        yield* apply(page)
        pageToken = page.nextPageToken
      } while (pageToken !== undefined)
    })

    const listNext = Effect.gen(function* () {
      const [listing, ...others] = state.listings
      if (listing === undefined) return

      const { labelId, pageToken, listed } = listing
      const answer = yield* Effect.either(api.list(queryFor(filter, labelId), pageToken))

      if (Either.isLeft(answer)) {
        if (!isRefusal(answer.left)) return yield* Effect.fail(answer.left)

        // Either the stored page token has expired, or the label has been deleted since the backfill began.
        const afresh = pageToken === null ? [] : [{ labelId, pageToken: null, listed: 0 }]
        if (pageToken === null && (labelId === null || labelId in (yield* api.labels)))
          return yield* answer.left
        return yield* advance({ ...state, listings: [...afresh, ...others] }, {})
      }

      const page = answer.right
      // An empty page is not the end (G38).
      const rest = page.nextPageToken
        ? [{ labelId, pageToken: page.nextPageToken, listed: listed + page.messages.length }]
        : []
      const enqueue = page.messages.map(({ id }, index) => ({ sourceId: id, rank: listed + index }))
      yield* advance({ ...state, listings: [...others, ...rest] }, { enqueue })
    })

    return {
      catchUp,
      listMore: (pages) => Effect.repeatN(listNext, pages - 1),
      isListing: () => state.listings.length > 0
    }
  })

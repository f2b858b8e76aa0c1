/** Pulls an organization's mailboxes side by side, each under its own account. One failure stops no other (R3). */
import { HttpClient } from "@effect/platform/HttpClient"
import * as AccountErrors from "@moorings/domain/AccountErrors"
import type { Actor } from "@moorings/domain/Actor"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { Connection } from "@moorings/domain/Connection"
import { Connections, type UseError } from "@moorings/domain/Connections"
import type { ConnectionId, ProviderAccountId } from "@moorings/domain/Ids"
import { MailStore } from "@moorings/domain/restricted/MailStore"
import { type OAuthAccount, OAuthApi } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Gmail from "@moorings/google-workspace/Gmail"
import { GoogleSettings } from "@moorings/google-workspace/restricted/GoogleSettings"
import { Blobs } from "@moorings/storage/restricted/Blobs"
import {
  Documents,
  type MailboxStatus,
  type Selection,
  type SelectionError
} from "@moorings/storage/Documents"
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as FiberMap from "effect/FiberMap"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"

/** Where one mailbox's pull stands, or how it ended. */
export interface MailboxReport extends Gmail.PullProgress {
  readonly connectionId: ConnectionId
  readonly providerAccountId: ProviderAccountId
  readonly email: string
  /** The counts still say what was done before it. */
  readonly error: Gmail.PullError | UseError | Cause.UnknownException | undefined
}

export interface PullRequest extends Selection, Pick<Gmail.PullOptions, "filter" | "timeLimit"> {
  readonly onProgress?: ((report: MailboxReport) => Effect.Effect<void>) | undefined
}

export interface WatchRequest extends PullRequest {
  /** Between two pulls of a healthy mailbox. Default: 10 seconds. */
  readonly interval?: Duration.DurationInput | undefined
  readonly onPull: (report: MailboxReport) => Effect.Effect<void>
}

export class Mailboxes extends Context.Tag("@moorings/runtime/Mailboxes")<
  Mailboxes,
  {
    /** Without `account` it passes over connections that were removed, or whose account was not linked for mail. */
    readonly pull: (
      request: PullRequest
    ) => Effect.Effect<ReadonlyArray<MailboxReport>, SelectionError, Actor>

    /** Pulls again and again until interrupted, and takes in connections as they are added or mended. */
    readonly watch: (request: WatchRequest) => Effect.Effect<never, SelectionError, Actor>

    /** Leaves out connections that have no mail and would get none. */
    readonly status: (
      selection: Selection
    ) => Effect.Effect<ReadonlyArray<MailboxStatus>, SelectionError, Actor>
  }
>() {}

/** A backfill spends most of its time waiting for quota, so this bounds memory, not work. */
const atOnce = 64
const longestRetryMillis = 5 * 60_000

const blankReport = ({ id, providerAccountId, displayLabel }: Connection): MailboxReport => ({
  connectionId: id,
  providerAccountId,
  email: displayLabel,
  ...Gmail.noProgress,
  error: undefined
})

const isForMail = ({ features, scopes }: OAuthAccount): boolean =>
  features.includes("mail") || OAuthScope.allows("google", scopes, "mail")

/** An account that was linked for files alone is healthy, so being asked for mail must not mark its connection. */
const requireMail: Effect.Effect<void, AccountErrors.ScopeExpansionRequiredError, ConnectedAccount> =
  Effect.flatMap(ConnectedAccount, ({ account }) =>
    isForMail(account)
      ? Effect.void
      : Effect.fail(
          AccountErrors.scopeExpansionRequired(account, OAuthScope.forFeatures("google", ["mail"]), ["mail"])
        )
  )

const make = Effect.gen(function* () {
  const connections = yield* Connections
  const documents = yield* Documents
  const blobs = yield* Blobs
  const oauth = yield* OAuthApi
  const services = Context.pick(
    MailStore,
    OAuthApi,
    GoogleSettings,
    HttpClient
  )(yield* Effect.context<MailStore | OAuthApi | GoogleSettings | HttpClient>())

  const getsMail = ({
    status,
    userId,
    providerAccountId
  }: Connection): Effect.Effect<boolean, SelectionError> =>
    status === "revoked"
      ? Effect.succeed(false)
      : oauth
          .getProviderAccount({ providerId: "google", userId, accountId: providerAccountId })
          .pipe(Effect.map(Option.match({ onNone: () => true, onSome: isForMail })))

  const select = ({
    organizationId,
    account
  }: Selection): Effect.Effect<ReadonlyArray<Connection>, SelectionError, Actor> =>
    Effect.flatMap(connections.select({ organizationId, account, providerId: "google" }), (selected) =>
      account === undefined ? Effect.filter(selected, getsMail) : Effect.succeed(selected)
    )

  const pullOne = (
    connection: Connection,
    { filter, timeLimit, onProgress }: PullRequest
  ): Effect.Effect<MailboxReport> =>
    Effect.gen(function* () {
      let report = blankReport(connection)
      const note = (progress: Gmail.PullProgress): Effect.Effect<void> =>
        Effect.suspend(() => {
          report = { ...report, ...progress }
          return onProgress?.(report) ?? Effect.void
        })

      const job = Effect.zipRight(requireMail, Gmail.pull({ filter, timeLimit, onProgress: note }))
      const error = yield* connections.run(connection, Effect.provide(job, services)).pipe(
        Effect.tapDefect(Effect.logError),
        Effect.catchAllDefect(
          (defect) => new Cause.UnknownException(defect, `The pull failed: ${String(defect)}`)
        ),
        Effect.match({ onFailure: (failure) => failure, onSuccess: () => undefined })
      )

      // Deleted mail and second copies of attachments leave the disk. If that fails, a later collection does it.
      if (report.added + report.deleted > 0)
        yield* Effect.ignoreLogged(blobs.collect({ kind: "connection", id: connection.id }))
      return { ...report, error }
    })

  const watch: Mailboxes["Type"]["watch"] = (request) =>
    Effect.gen(function* () {
      const interval = Duration.toMillis(request.interval ?? "10 seconds")
      const turns = yield* FiberMap.make<ConnectionId>()
      const slots = yield* Effect.makeSemaphore(atOnce)
      const failures = new Map<ConnectionId, number>()

      /** One pull, and any wait beyond the interval that its failure calls for. */
      const turn = (connection: Connection): Effect.Effect<void> =>
        Effect.gen(function* () {
          const report = yield* slots.withPermits(1)(pullOne(connection, request))
          yield* request.onPull(report)

          const failed = report.error?._tag === "GmailError" ? report.error : undefined
          const inARow = failed ? (failures.get(connection.id) ?? 0) + 1 : 0
          failures.set(connection.id, inARow)

          const asked = failed?.retryAt ? failed.retryAt.getTime() - (yield* Clock.currentTimeMillis) : 0
          yield* Effect.sleep(Math.max(asked, Math.min(interval * (2 ** inARow - 1), longestRetryMillis)))
        })

      const startTurns = Effect.flatMap(
        select(request),
        Effect.forEach((connection) =>
          FiberMap.run(turns, connection.id, turn(connection), { onlyIfMissing: true })
        )
      )

      // A wrong selection fails at once. Later, an outage of the database is waited out.
      yield* startTurns
      return yield* startTurns.pipe(
        Effect.catchTags({ DatabaseError: Effect.logWarning, OAuthAccountsError: Effect.logWarning }),
        Effect.delay(interval),
        Effect.forever
      )
    }).pipe(Effect.scoped)

  return Mailboxes.of({
    pull: (request) =>
      Effect.flatMap(
        select(request),
        Effect.forEach((connection) => pullOne(connection, request), { concurrency: atOnce })
      ),

    watch,

    status: (selection) =>
      Effect.gen(function* () {
        const pulled = new Set(
          (yield* select({ organizationId: selection.organizationId })).map(({ id }) => id)
        )
        return (yield* documents.status(selection)).filter(
          (mailbox) => mailbox.documents > 0 || pulled.has(mailbox.connectionId)
        )
      })
  })
})

/** @internal */
export const layer: Layer.Layer<
  Mailboxes,
  never,
  Connections | Documents | Blobs | MailStore | OAuthApi | GoogleSettings | HttpClient
> = Layer.effect(Mailboxes, make)

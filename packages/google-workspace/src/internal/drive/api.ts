/** How one account's requests reach Drive: through the googleapis client, with retries and a shared pause. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { drive_v3 } from "@googleapis/drive"
import type { AccountTokens } from "@moorings/domain/restricted/AccountTokens"
import { RemoteError, type RemoteFailure } from "@moorings/domain/RemoteDrive"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Metric from "effect/Metric"
import type * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import type { OAuth2Client } from "google-auth-library"
import { authClient } from "../authClient.ts"
import * as calls from "../calls.ts"
import { attemptsFor, backoff, longestPauseMillis } from "@moorings/domain/restricted/retries"
import { type ApiFailure, automatedQueries, isNotFound, pausedUntil, refusedAfresh } from "../failures.ts"
import { sdkFetch } from "../transport.ts"

export type DriveFailure = ApiFailure | RemoteFailure

interface Clients {
  readonly drive: drive_v3.Drive
  readonly auth: OAuth2Client
  /** Sends no token. It is for upload URLs, which are their own credential (R5). */
  readonly fetch: typeof fetch
}

export type DriveCall = (
  clients: Clients,
  options: calls.CallOptions & { readonly rootUrl: string }
) => ReturnType<calls.Call>

export interface DriveApi {
  /** One attempt. */
  readonly open: (
    call: DriveCall,
    bytesSent?: number
  ) => Effect.Effect<calls.Reply, DriveFailure, Scope.Scope>

  /** The same for an upload URL, whose refusals say nothing about the account's token. */
  readonly openSession: DriveApi["open"]

  readonly once: <A, I>(
    schema: Schema.Schema<A, I>,
    call: DriveCall,
    bytesSent?: number
  ) => Effect.Effect<A, DriveFailure>

  /** Runs an attempt again after throttling or an outage (G33, G34). */
  readonly retrying: <A, R>(attempt: Effect.Effect<A, DriveFailure, R>) => Effect.Effect<A, DriveFailure, R>

  /** `once`, with retries. */
  readonly json: <A, I>(schema: Schema.Schema<A, I>, call: DriveCall) => Effect.Effect<A, DriveFailure>
}

/** Shared by all of an account's jobs in this process (R2). Epoch milliseconds. */
export interface Pause {
  until: number
}

export const hasStatus =
  (...statuses: ReadonlyArray<number>) =>
  (error: DriveFailure): error is ApiFailure =>
    error._tag === "ApiFailure" && error.kind === "refused" && statuses.includes(error.status)

export const isMissing = (error: DriveFailure): error is ApiFailure =>
  error._tag === "ApiFailure" && isNotFound(error)

const refusals: ReadonlyArray<readonly [RegExp, RemoteError["kind"], string]> = [
  [
    /^(storageQuota|teamDriveFileLimit|numChildrenInNonRootLimit)Exceeded$/,
    "full",
    "The Google Drive is full"
  ],
  [/^exportSizeLimitExceeded$/, "refused", "Google Drive exports no document over 10 MB"],
  [/^cannotDownloadAbusiveFile$/, "refused", "Google Drive has flagged the file as malware or spam"],
  [/^downloadQuotaExceeded$/, "unavailable", "Google Drive allows no more downloads of the file for now"],
  [/^insufficient(File|Parent)Permissions$/, "forbidden", "Google Drive does not allow it"],
  [/^teamDriveMembershipRequired$/, "forbidden", "The account is not a member of the shared drive"]
]

/** Only a known refusal about the item becomes `forbidden` or `not_found`, which the engine can take for lost access. */
export const explain = (error: DriveFailure): RemoteFailure => {
  if (error._tag !== "ApiFailure") return error
  if (error.kind === "throttled" || error.kind === "transient") {
    const until = error.retryAt === undefined ? "" : ` until ${new Date(error.retryAt).toISOString()}`
    const state =
      error.kind === "throttled" ? `is limiting requests${until}` : `is unavailable (${error.detail})`
    return new RemoteError({ kind: "unavailable", detail: `Google Drive ${state}` })
  }

  if (isNotFound(error))
    return new RemoteError({ kind: "not_found", detail: "Google Drive has no such item" })

  const [, kind = "refused", detail = `Google Drive refused the request (${error.detail})`] =
    refusals.find(([pattern]) => pattern.test(error.reason)) ?? []
  return new RemoteError({ kind, detail })
}

/** Whether Drive has said that the item does not exist, or that the account may not have it. */
export const isDenial = (error: DriveFailure): boolean => {
  const explained = explain(error)
  return (
    explained._tag === "RemoteError" && (explained.kind === "not_found" || explained.kind === "forbidden")
  )
}

/** `quotaExceeded` does not say which quota, so it means a full drive only for a write (G91). */
export const explainWrite = (error: DriveFailure): RemoteFailure =>
  hasStatus(403)(error) && error.reason === "quotaExceeded"
    ? new RemoteError({ kind: "full", detail: "The Google Drive is full" })
    : explain(error)

/** Asking on prolongs a block for automated queries, so the waits start longer, and end in ten minutes (G89). */
const waitAfter = (failure: ApiFailure, failures: number): Effect.Effect<number> => {
  if (failure.reason !== automatedQueries) return backoff(failures)
  return failures <= 5 ? backoff(failures + 2) : Effect.succeed(10 * 60_000)
}

export const makeApi = (
  tokens: AccountTokens,
  apiUrl: string | undefined,
  pause: Pause
): Effect.Effect<DriveApi, never, HttpClient> =>
  Effect.gen(function* () {
    const rootUrl = apiUrl ?? "https://www.googleapis.com"
    const context = yield* Effect.context<HttpClient>()

    const clients = yield* Effect.gen(function* () {
      const auth = yield* authClient(tokens, apiUrl, refusedAfresh)
      const sdk = yield* Effect.promise(() => import("./sdk.ts"))
      return { auth, drive: sdk.drive({ version: "v3", auth }), fetch: yield* sdkFetch }
    }).pipe(Effect.provide(context), Effect.uninterruptible, Effect.cached)

    // Another request can lengthen the pause while this one waits.
    const waitOutPause: Effect.Effect<void, ApiFailure> = Effect.flatMap(Clock.currentTimeMillis, (now) => {
      const { until } = pause
      if (until <= now) return Effect.void
      if (until - now > longestPauseMillis) return pausedUntil(until)
      return Effect.flatMap(Effect.sleep(until - now), () =>
        pause.until > until ? waitOutPause : Effect.void
      )
    })

    const openSession: DriveApi["open"] = (call, bytesSent) =>
      Effect.flatMap(Effect.zipRight(waitOutPause, clients), (ready) =>
        calls.open((options) => call(ready, { ...options, rootUrl }), bytesSent)
      )

    const open: DriveApi["open"] = (call, bytesSent) =>
      Effect.catchIf(
        openSession(call, bytesSent),
        (error) => error._tag === "ApiFailure" && error.kind === "scopes",
        () => tokens.scopesRefused
      )

    const once: DriveApi["once"] = (schema, call, bytesSent) =>
      Effect.scoped(Effect.flatMap(open(call, bytesSent), (reply) => calls.read(schema, reply)))

    const retrying = <A, R>(
      attempt: Effect.Effect<A, DriveFailure, R>,
      failures = 1
    ): Effect.Effect<A, DriveFailure, R> =>
      Effect.catchTag(attempt, "ApiFailure", (failure) =>
        Effect.gen(function* () {
          const now = yield* Clock.currentTimeMillis
          const wait = yield* waitAfter(failure, failures)
          if (failure.kind === "throttled") {
            yield* Metric.increment(calls.throttleCount)
            pause.until = Math.max(pause.until, failure.retryAt ?? 0, now + wait)
          }
          if (failure.kind === "throttled" && pause.until - now > longestPauseMillis)
            return yield* pausedUntil(pause.until)
          if (failures >= attemptsFor(failure) || pause.until - now > longestPauseMillis)
            return yield* failure

          if (failure.kind !== "throttled") yield* Effect.sleep(wait)
          return yield* retrying(attempt, failures + 1)
        })
      )

    return { open, openSession, once, retrying, json: (schema, call) => retrying(once(schema, call)) }
  })

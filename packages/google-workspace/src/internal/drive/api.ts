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
import { type ApiFailure, pausedUntil } from "../failures.ts"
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

const refusals: ReadonlyArray<readonly [RegExp, RemoteError["kind"], string]> = [
  [
    /^(storageQuota|teamDriveFileLimit|numChildrenInNonRootLimit)Exceeded$/,
    "full",
    "The Google Drive is full"
  ],
  [/^exportSizeLimitExceeded$/, "refused", "Google Drive exports no document over 10 MB"],
  [/^cannotDownloadAbusiveFile$/, "refused", "Google Drive has flagged the file as malware or spam"],
  [/^downloadQuotaExceeded$/, "unavailable", "Google Drive allows no more downloads of the file for now"],
  [
    /^(insufficient(File|Parent)Permissions|appNotAuthorizedToFile)$/,
    "forbidden",
    "Google Drive does not allow it"
  ],
  [/^teamDriveMembershipRequired$/, "forbidden", "The account is not a member of the shared drive"],
  [/^notFound$/, "not_found", "Google Drive has no such item"]
]

/** Only a refusal that is about the item becomes `forbidden`, which the engine can take for lost access. */
export const explain = (error: DriveFailure): RemoteFailure => {
  if (error._tag !== "ApiFailure") return error
  if (error.kind === "throttled" || error.kind === "transient") {
    const until = error.retryAt === undefined ? "" : ` until ${new Date(error.retryAt).toISOString()}`
    const state =
      error.kind === "throttled" ? `is limiting requests${until}` : `is unavailable (${error.detail})`
    return new RemoteError({ kind: "unavailable", detail: `Google Drive ${state}` })
  }

  const reason = error.status === 404 ? "notFound" : error.reason
  const [, kind = "refused", detail = `Google Drive refused the request (${error.detail})`] =
    refusals.find(([pattern]) => pattern.test(reason)) ?? []
  return new RemoteError({ kind, detail })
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
      const auth = yield* authClient(tokens, apiUrl)
      const sdk = yield* Effect.promise(() => import("./sdk.ts"))
      return { auth, drive: sdk.drive({ version: "v3", auth }), fetch: yield* sdkFetch }
    }).pipe(Effect.provide(context), Effect.uninterruptible, Effect.cached)

    const waitOutPause = Effect.flatMap(Clock.currentTimeMillis, (now) => {
      if (pause.until - now <= longestPauseMillis)
        return pause.until > now ? Effect.sleep(pause.until - now) : Effect.void
      return pausedUntil(pause.until)
    })

    const open: DriveApi["open"] = (call, bytesSent) =>
      Effect.zipRight(waitOutPause, clients).pipe(
        Effect.flatMap((ready) => calls.open((options) => call(ready, { ...options, rootUrl }), bytesSent)),
        Effect.catchIf(
          (error) => error._tag === "ApiFailure" && error.kind === "scopes",
          () => tokens.scopesRefused
        )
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
          const wait = yield* backoff(failures)
          if (failure.kind === "throttled") {
            yield* Metric.increment(calls.throttleCount)
            pause.until = Math.max(pause.until, failure.retryAt ?? 0, now + wait)
          }
          if (failures >= attemptsFor(failure) || pause.until - now > longestPauseMillis)
            return yield* failure

          if (failure.kind !== "throttled") yield* Effect.sleep(wait)
          return yield* retrying(attempt, failures + 1)
        })
      )

    return { open, once, retrying, json: (schema, call) => retrying(once(schema, call)) }
  })

/** Sorts the failures of Gmail and Drive by what to do about them. The reason decides, since 403 is often throttling (G29). */
import * as Data from "effect/Data"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"

/**
 * - `token`, `scopes`: the access token will not do (G30, G31).
 * - `throttled`, `transient`: try again later (G33, G34, G35, G89). So is any answer that is not the API's own.
 * - `disabled`: nothing will work until an operator or administrator acts (G25, G32, G35).
 * - `refused`: the API refuses this one request. Only its `reason` can say that something is gone.
 */
export type FailureKind = "token" | "scopes" | "throttled" | "transient" | "disabled" | "refused"

/** It holds nothing of the request, whose URL or headers can be secret (R5). */
export class ApiFailure extends Data.TaggedError("ApiFailure")<{
  readonly kind: FailureKind
  /** 0 when no answer came. */
  readonly status: number
  readonly reason: string
  readonly detail: string
  /** Epoch milliseconds, when Google names a time. */
  readonly retryAt?: number | undefined
}> {}

const Reasons = Schema.optional(Schema.Array(Schema.Struct({ reason: Schema.optional(Schema.String) })))
const Body = Schema.Struct({
  error: Schema.Struct({
    message: Schema.optional(Schema.String),
    status: Schema.optional(Schema.String),
    errors: Reasons,
    details: Reasons
  })
})
const decodeBody = Schema.decodeUnknownOption(Schema.Union(Body, Schema.parseJson(Body)))

/** Our name for the HTML page that a burst of requests gets, which has no reason of its own (G89). */
export const automatedQueries = "automatedQueries"

/** G25 */
export const isAboutMetadataScope = (message: string): boolean => /Metadata scope/i.test(message)

const kindOf = (status: number, reasons: string, message: string): FailureKind => {
  if (status === 401) return "token"
  if (/accessNotConfigured|SERVICE_DISABLED|dailyLimitExceeded|domainPolicy/.test(reasons)) return "disabled"
  if (
    status === 429 ||
    /rate_?limit_?exceeded/i.test(reasons) ||
    /rate limit exceeded|quota metric/i.test(message)
  )
    return "throttled"
  if (status >= 500 || status === 408) return "transient"
  if (/Mail service not enabled/i.test(message) || isAboutMetadataScope(message)) return "disabled"
  if (status === 403 && /insufficientPermissions|ACCESS_TOKEN_SCOPE_INSUFFICIENT/.test(reasons))
    return "scopes"
  return reasons === "" || /failedPrecondition/.test(reasons) ? "transient" : "refused"
}

const retryTime = (message: string, header: string | undefined, now: number): number | undefined => {
  const named = /Retry after (\d{4}-[\dTZ:.+-]*[\dZ])/i.exec(message)?.[1] ?? header ?? ""
  const time = /^\d+$/.test(named) ? now + Number(named) * 1000 : Date.parse(named)
  return Number.isNaN(time) ? undefined : time
}

export interface ErrorReply {
  readonly status: number
  /** Parsed or not. */
  readonly body: unknown
  readonly retryAfter: string | undefined
}

export const classify = ({ status, body, retryAfter }: ErrorReply, now: number): ApiFailure => {
  const error = Option.getOrUndefined(decodeBody(body))?.error
  if (error === undefined && status === 403 && /automated\s+queries/i.test(String(body))) {
    const detail = "HTTP 403: too many automated queries"
    return new ApiFailure({ kind: "throttled", status, reason: automatedQueries, detail })
  }

  const reasons = [...(error?.errors ?? []), ...(error?.details ?? [])].flatMap((entry) => entry.reason ?? [])
  if (error?.status !== undefined) reasons.push(error.status)
  const message = (error?.message ?? "").replace(/\p{Cc}+/gu, " ").slice(0, 300)

  return new ApiFailure({
    kind: kindOf(status, reasons.join(" "), message),
    status,
    reason: reasons[0] ?? "",
    detail: `HTTP ${status}${message === "" ? "" : `: ${message}`}`,
    retryAt: retryTime(message, retryAfter, now)
  })
}

/** A proxy or a load balancer answers 404 too, so the status alone says nothing about the item. */
export const isNotFound = ({ status, reason }: ApiFailure): boolean =>
  status === 404 && (reason === "notFound" || reason === "NOT_FOUND")

export const transient = (detail: string): ApiFailure =>
  new ApiFailure({ kind: "transient", status: 0, reason: "", detail })

/** A 401 after a refresh that succeeded is an outage of that one request (G30). */
export const refusedAfresh = (): ApiFailure => transient("HTTP 401, though the token is fresh")

export const pausedUntil = (retryAt: number): ApiFailure =>
  new ApiFailure({ kind: "throttled", status: 429, reason: "", detail: "it asked for a pause", retryAt })

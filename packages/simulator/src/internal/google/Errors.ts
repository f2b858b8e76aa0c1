/** The error replies that Gmail and Drive share (G29–G35). */
import * as Http from "../Http.ts"

const STATUS_NAMES: Readonly<Record<number, string>> = {
  400: "INVALID_ARGUMENT",
  401: "UNAUTHENTICATED",
  403: "PERMISSION_DENIED",
  404: "NOT_FOUND",
  409: "ALREADY_EXISTS",
  429: "RESOURCE_EXHAUSTED",
  500: "INTERNAL",
  503: "UNAVAILABLE"
}

const USUAL_REASONS: Readonly<Record<number, string>> = {
  400: "badRequest",
  401: "authError",
  403: "forbidden",
  404: "notFound",
  409: "duplicate",
  412: "conditionNotMet",
  429: "rateLimitExceeded"
}

export const error = (
  code: number,
  reason: string,
  message: string,
  details?: ReadonlyArray<object>
): Http.Refusal => {
  const errors = [{ message, domain: /rateLimit/i.test(reason) ? "usageLimits" : "global", reason }]
  const status = reason === "failedPrecondition" ? "FAILED_PRECONDITION" : STATUS_NAMES[code]
  return new Http.Refusal(Http.json({ error: { code, message, errors, status, details } }, code))
}

export const usual = (status: number, message: string): Http.Refusal =>
  error(status, USUAL_REASONS[status] ?? "backendError", message)

export const invalid = (message: string): Http.Refusal => error(400, "invalidArgument", message)

export const notFound = (message = "Requested entity was not found."): Http.Refusal => usual(404, message)

export const unknownRoute = (request: Http.Request): Http.Refusal =>
  notFound(`Unsupported request: ${request.method} ${request.path}`)

/** Graph's error replies (M62). */
import { randomUUID } from "node:crypto"
import * as Http from "../Http.ts"

export const error = (
  status: number,
  code: string,
  message: string,
  innerCode?: string,
  headers: Http.Reply["headers"] = {}
): Http.Refusal => {
  const innerError = {
    code: innerCode,
    date: new Date().toISOString().slice(0, 19),
    "request-id": randomUUID()
  }
  return new Http.Refusal(Http.json({ error: { code, message, innerError } }, status, headers))
}

export const invalid = (message: string): Http.Refusal => error(400, "invalidRequest", message)

export const notFound = (): Http.Refusal => error(404, "itemNotFound", "The resource could not be found.")

export const denied = (message = "Access denied"): Http.Refusal => error(403, "accessDenied", message)

export const nameTaken = (): Http.Refusal =>
  error(409, "nameAlreadyExists", "The specified item name already exists.")

export const invalidHandle = (): Http.Refusal => invalid("ObjectHandle is Invalid")

export const unknownRoute = (request: Http.Request): Http.Refusal =>
  error(400, "BadRequest", `Unsupported request: ${request.method} ${request.path}`)

const USUAL_CODES: Readonly<Record<number, string>> = {
  400: "invalidRequest",
  401: "InvalidAuthenticationToken",
  403: "accessDenied",
  404: "itemNotFound",
  409: "nameAlreadyExists",
  410: "resyncRequired",
  412: "resourceModified",
  416: "invalidRange",
  423: "resourceLocked",
  429: "activityLimitReached",
  501: "notSupported",
  503: "serviceNotAvailable",
  507: "quotaLimitReached",
  509: "activityLimitReached"
}

export const usual = (status: number, message: string): Http.Refusal =>
  error(status, USUAL_CODES[status] ?? "generalException", message)

export const decodeSegment = (segment: string): string => {
  try {
    return decodeURIComponent(segment)
  } catch {
    throw invalid(`The path is not properly percent-encoded: ${segment}`)
  }
}

/** Refuses changes that another site makes a browser ask for (CSRF), by the headers that no page can set. */
import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as Effect from "effect/Effect"
import { CrossSiteRequest } from "../../HttpErrors.ts"

/** A browser names the origin of every change. So a request without one is a program's, and programs post no forms. */
export const checkOrigin = (
  { method, headers }: HttpServerRequest,
  { origins, isForm }: { readonly origins: ReadonlyArray<string>; readonly isForm: boolean }
): Effect.Effect<void, CrossSiteRequest> => {
  if (method === "GET" || method === "HEAD") return Effect.void

  const { origin, host, "sec-fetch-site": site } = headers
  const isOurs = (): boolean => {
    if (origin !== undefined && origins.includes(origin)) return true
    if (site !== undefined) return site === "same-origin"
    if (origin === undefined) return !isForm

    // Browsers leave out Sec-Fetch-Site over plain HTTP, which is also the only case in which this can match.
    return origins[0]?.startsWith("http:") === true && origin === `http://${host}`
  }

  return isOurs() ? Effect.void : new CrossSiteRequest()
}

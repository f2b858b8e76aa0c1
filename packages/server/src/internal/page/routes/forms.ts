/** What the page's routes share: reading a form, and going back to a page with word of how it went. */
import type { RouteContext } from "@effect/platform/HttpRouter"
import { HttpServerRequest, type ParsedSearchParams } from "@effect/platform/HttpServerRequest"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import * as UrlParams from "@effect/platform/UrlParams"
import type { Actor } from "@moorings/domain/Actor"
import type { CoreServices } from "@moorings/runtime/Moorings"
import * as Effect from "effect/Effect"
import type { ParseError } from "effect/ParseResult"
import * as Schema from "effect/Schema"
import type { Jobs } from "../../../Jobs.ts"
import type { Described } from "../../api/failures.ts"
import { notice, type Notice } from "../cookies.ts"
import { Site } from "../../Site.ts"
import { homeUrl } from "../urls.ts"

type Response = HttpServerResponse.HttpServerResponse

/** A part of a route that has an actor. Whatever it fails with is shown as a page. */
export type Step<A = Response> = Effect.Effect<
  A,
  Described,
  CoreServices | Site | Jobs | Actor | HttpServerRequest | ParsedSearchParams | RouteContext
>

export const readForm = <A, I>(
  schema: Schema.Schema<A, I>
): Effect.Effect<A, ParseError, HttpServerRequest> =>
  HttpServerRequest.pipe(
    Effect.flatMap((request) => Effect.orDie(request.urlParamsBody)),
    Effect.flatMap((params) => Schema.decodeUnknown(schema)(UrlParams.toRecord(params)))
  )

/** It must fit in a cookie. */
const longestNotice = 600

/** `path` is one of ours, from below the mount path. No redirect is made of what a request says. */
export const goTo = (path: string, said?: Notice): Effect.Effect<Response, never, Site> =>
  Effect.flatMap(Site, ({ base }) => {
    const redirect = HttpServerResponse.redirect(base + path, { status: 303 })
    return said
      ? notice.write(redirect, { ...said, text: said.text.slice(0, longestNotice) })
      : Effect.succeed(redirect)
  })

export const goHome = (
  organization: string | undefined,
  good: string
): Effect.Effect<Response, never, Site> => goTo(homeUrl("", organization), { tone: "good", text: good })

/** A failure is shown on the page at `path`. A refusal or a malformed form is not one that the page could have caused. */
export const orBackTo =
  (path: string) =>
  <E extends Described, R>(action: Effect.Effect<Response, E, R>): Effect.Effect<Response, E, R | Site> =>
    Effect.catchAll(action, (error) =>
      error._tag === "AccessDenied" || error._tag === "ParseError"
        ? Effect.fail(error)
        : goTo(path, { tone: "bad", text: error.message })
    )

/** Shows the last form's notice once. */
export const withNotice = (
  show: (said: Notice | undefined) => Response
): Effect.Effect<Response, never, HttpServerRequest | Site> =>
  Effect.flatMap(notice.read, (said) =>
    said === undefined ? Effect.succeed(show(said)) : notice.clear(show(said))
  )

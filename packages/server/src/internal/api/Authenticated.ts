/** Marks the routes that need an actor, and gives it to them. */
import * as HttpApiMiddleware from "@effect/platform/HttpApiMiddleware"
import * as HttpApiSecurity from "@effect/platform/HttpApiSecurity"
import { Actor } from "@moorings/domain/Actor"
import { ofAuthentication } from "./failures.ts"

export class Authenticated extends HttpApiMiddleware.Tag<Authenticated>()("@moorings/server/Authenticated", {
  provides: Actor,
  failure: ofAuthentication,
  security: { apiKey: HttpApiSecurity.bearer }
}) {}

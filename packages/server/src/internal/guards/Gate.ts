/** Lets requests in: with an actor or as a stranger, and either way within their rate. */
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import type { Principal } from "@moorings/domain/Actor"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { Authentication } from "../../Authentication.ts"
import { type TooManyRequests, Unauthenticated } from "../../HttpErrors.ts"
import { Site } from "../Site.ts"
import { rateLimit } from "./rates.ts"

export class Gate extends Context.Tag("@moorings/server/Gate")<
  Gate,
  {
    readonly actor: Effect.Effect<
      Principal,
      Unauthenticated | TooManyRequests | DatabaseError,
      HttpServerRequest
    >
    readonly stranger: Effect.Effect<void, TooManyRequests, HttpServerRequest>
  }
>() {}

const make = Effect.gen(function* () {
  const authentication = yield* Authentication
  const { limits } = yield* Site
  const perActor = rateLimit(limits.requestsPerMinute)
  const perAddress = rateLimit(limits.anonymousRequestsPerMinute)

  const stranger = Effect.flatMap(HttpServerRequest, ({ remoteAddress }) =>
    perAddress(Option.getOrElse(remoteAddress, () => "unknown"))
  )

  // Strangers are counted only once they have failed, so that they cannot use up the rate of anybody who is known.
  const actor = Effect.gen(function* () {
    const found = yield* authentication.actor
    if (Option.isNone(found)) return yield* Effect.zipRight(stranger, new Unauthenticated())

    const who = found.value
    if (who.kind !== "host") yield* perActor(who.kind === "user" ? who.userId : who.apiKeyId)
    return who
  })

  return Gate.of({ actor, stranger })
})

export const layerGate: Layer.Layer<Gate, never, Authentication | Site> = Layer.effect(Gate, make)

/** Who sent a request. The host provides this; what the actor may then do is for the services to say (R6). */
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import type { Principal } from "@moorings/domain/Actor"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { UserId } from "@moorings/domain/Ids"
import { ApiKeys } from "@moorings/iam/ApiKeys"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"

export class Authentication extends Context.Tag("@moorings/server/Authentication")<
  Authentication,
  {
    /** `None` for a stranger. */
    readonly actor: Effect.Effect<Option.Option<Principal>, DatabaseError, HttpServerRequest>

    /** Where the page sends a stranger. `returnTo` is the path that they asked for. */
    readonly signInUrl?: ((returnTo: string) => string) | undefined
  }
>() {}

export interface Options {
  /** The id of the signed-in user, from the host's own session. */
  readonly userId: (request: HttpServerRequest) => Effect.Effect<string | undefined, DatabaseError>
  readonly signInUrl?: ((returnTo: string) => string) | undefined
}

/** Accepts Moorings' API keys and the host's users. A request with a bad key never falls back to a session. */
export const layer = ({ userId, signInUrl }: Options): Layer.Layer<Authentication, never, ApiKeys> =>
  Layer.effect(
    Authentication,
    Effect.map(ApiKeys, (keys) => ({
      signInUrl,
      actor: Effect.gen(function* () {
        const request = yield* HttpServerRequest

        const key = /^Bearer +(moorings_\S*)$/i.exec(request.headers.authorization ?? "")?.[1]
        if (key !== undefined) return yield* keys.authenticate(Redacted.make(key))

        const id = yield* userId(request)
        return id ? Option.some<Principal>({ kind: "user", userId: UserId.make(id) }) : Option.none()
      })
    }))
  )

/** For an API that only programs call. */
export const layerApiKeys: Layer.Layer<Authentication, never, ApiKeys> = layer({
  userId: () => Effect.succeed(undefined)
})

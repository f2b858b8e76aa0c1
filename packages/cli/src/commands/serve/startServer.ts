/** Loads the server, which `--help` must not pay for, and starts it for the session's user. */
import type * as Moorings from "@moorings/runtime/Moorings"
import type * as Standalone from "@moorings/server/restricted/Standalone"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Failure } from "../../frame/Failure.ts"
import { Session } from "../../frame/Session.ts"

export const startServer = (
  options: Omit<Standalone.Options, "userId">
): Effect.Effect<Standalone.Running, Failure, Moorings.Services | Session | Scope.Scope> =>
  Effect.gen(function* () {
    const { serve } = yield* Effect.promise(() => import("@moorings/server/restricted/Standalone"))
    const organizationId = options.organizationId ?? (yield* Session.organizationId)

    return yield* serve({ ...options, organizationId, userId: (yield* Session).user.id })
  })

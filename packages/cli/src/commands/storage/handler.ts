/** What a storage or mail command's handler is. */
import type { Actor } from "@moorings/domain/Actor"
import type * as Moorings from "@moorings/runtime/Moorings"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Failure } from "../../frame/Command.ts"
import type { Globals } from "../../frame/Globals.ts"
import type { Session } from "../../frame/Session.ts"

export type Handled<A = void> = Effect.Effect<
  A,
  Failure,
  Moorings.Services | Session | Actor | Globals | Scope.Scope
>

/** What a mail command's handler is, and how it fails on a file. */
import type { Actor } from "@moorings/domain/Actor"
import type * as Moorings from "@moorings/runtime/Moorings"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Failure } from "../../frame/Command.ts"
import type { Globals } from "../../frame/Globals.ts"
import type { Session } from "../../frame/Session.ts"

export type Handled = Effect.Effect<
  void,
  Failure,
  Moorings.Services | Session | Actor | Globals | Scope.Scope
>

export const noMailboxes = "No Google account is connected for mail. Run `moorings link google --connect`."

export class CannotWrite extends Data.TaggedError("CannotWrite")<{
  readonly path: string
  readonly detail: string
}> {
  override get message(): string {
    return `Cannot write ${this.path}: ${this.detail}`
  }
}

export const writing = <A>(path: string, operation: () => Promise<A>): Effect.Effect<A, CannotWrite> =>
  Effect.tryPromise({
    try: operation,
    catch: (error) =>
      new CannotWrite({
        path,
        detail: String(error instanceof Error ? error.message : error).replace(/^E\w+: |, \w+ '.*/g, "")
      })
  })

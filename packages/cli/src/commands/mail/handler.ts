/** What a mail command's handler is, and how it fails on a file. */
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { failureAt } from "../storage/localFiles.ts"

export type { Handled } from "../storage/handler.ts"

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
    catch: (error) => new CannotWrite({ path, detail: failureAt(path)(error).detail })
  })

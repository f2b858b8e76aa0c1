/** The actor's role, or their lack of one, does not allow what they asked for (R6). */
import * as Schema from "effect/Schema"

export class AccessDenied extends Schema.TaggedError<AccessDenied>()("AccessDenied", {
  reason: Schema.String
}) {
  override get message(): string {
    return `Not allowed: ${this.reason}.`
  }
}

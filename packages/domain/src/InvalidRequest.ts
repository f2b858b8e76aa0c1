/** A request that is allowed in principle, but whose content cannot be carried out. */
import * as Schema from "effect/Schema"

export class InvalidRequest extends Schema.TaggedError<InvalidRequest>()("InvalidRequest", {
  problem: Schema.String,
  /** Set for the problems that a caller may want to give advice on. */
  reason: Schema.optional(Schema.Literal("not_a_member"))
}) {
  override get message(): string {
    return this.problem
  }
}

/** A request that is allowed in principle, but whose content cannot be carried out. */
import * as Schema from "effect/Schema"

export class InvalidRequest extends Schema.TaggedError<InvalidRequest>()("InvalidRequest", {
  problem: Schema.String
}) {
  override get message(): string {
    return this.problem
  }
}

/** The one error by which any store reports that its database failed it. */
import * as Schema from "effect/Schema"

export class DatabaseError extends Schema.TaggedError<DatabaseError>()("DatabaseError", {
  detail: Schema.String
}) {
  override get message(): string {
    return `The database failed: ${this.detail}`
  }
}

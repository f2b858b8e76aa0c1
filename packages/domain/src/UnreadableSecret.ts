/** A stored secret that none of the encryption keys opens. */
import * as Schema from "effect/Schema"

export class UnreadableSecret extends Schema.TaggedError<UnreadableSecret>()("UnreadableSecret", {
  detail: Schema.String
}) {
  override get message(): string {
    return `A stored secret cannot be decrypted: ${this.detail}`
  }
}

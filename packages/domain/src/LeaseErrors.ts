/** Each pair and each mailbox has one runner at a time. These say that it is another one. */
import * as Schema from "effect/Schema"

export class LeaseHeld extends Schema.TaggedError<LeaseHeld>()("LeaseHeld", {
  work: Schema.String,
  holder: Schema.String
}) {
  override get message(): string {
    return `${this.work} is already running (${this.holder}). Wait for it to finish, or stop it.`
  }
}

export class LeaseLost extends Schema.TaggedError<LeaseLost>()("LeaseLost", { work: Schema.String }) {
  override get message(): string {
    return `${this.work} was taken over by another process, so this one stopped.`
  }
}

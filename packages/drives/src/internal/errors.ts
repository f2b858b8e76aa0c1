/** The errors that `Drives` adds to those of its parts. */
import * as Schema from "effect/Schema"

export class DriveNotFound extends Schema.TaggedError<DriveNotFound>()("DriveNotFound", {
  /** What was asked for. */
  drive: Schema.String,
  among: Schema.Literal("configured", "available"),
  /** Why some drives could not be looked at. */
  problems: Schema.Array(Schema.String)
}) {
  override get message(): string {
    const advice =
      this.among === "configured"
        ? "Use its name or id from the list of drives."
        : "A shared folder can always be added by its sharing link."

    return [`No ${this.among} drive matches "${this.drive}". ${advice}`, ...this.problems].join("\n")
  }
}

export class AmbiguousDrive extends Schema.TaggedError<AmbiguousDrive>()("AmbiguousDrive", {
  drive: Schema.String,
  candidates: Schema.Array(Schema.Struct({ canonicalId: Schema.String, displayName: Schema.String }))
}) {
  override get message(): string {
    return [
      `"${this.drive}" matches ${this.candidates.length} drives. Choose one by its full name or its id:`,
      ...this.candidates.map((candidate) => `  ${candidate.displayName}  (${candidate.canonicalId})`)
    ].join("\n")
  }
}

export class DownloadFailed extends Schema.TaggedError<DownloadFailed>()("DownloadFailed", {
  destination: Schema.String,
  problem: Schema.String,
  /** `exists`: a file is there, and `overwrite` was not set. */
  reason: Schema.optional(Schema.Literal("exists"))
}) {
  override get message(): string {
    return `Nothing was saved to ${this.destination}: ${this.problem}.`
  }
}

/** How the operations of `Drives` fail. */
import * as Schema from "effect/Schema"

export { TrashError } from "@moorings/sync/restricted/LocalTrash"
export { InvalidConfig, PairMismatch, PairRefused } from "@moorings/sync/restricted/Pair"
export type { GetError } from "./internal/drives/Getting.ts"
export type { ResolveError, TrashFailure } from "./internal/drives/Reviewing.ts"
export type { SelectionError } from "./internal/drives/Selection.ts"
export type { AddError } from "./internal/drives/Setup.ts"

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
  problem: Schema.String
}) {
  override get message(): string {
    return `Nothing was saved to ${this.destination}: ${this.problem}.`
  }
}

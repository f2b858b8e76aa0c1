/** The ways in which a request to organization storage is refused. */
import * as Schema from "effect/Schema"

/** It does not exist, or it is outside what the caller may reach. The two are never told apart. */
export class StorageNotFound extends Schema.TaggedError<StorageNotFound>()("StorageNotFound", {
  what: Schema.Literal("drive", "path", "share", "trash"),
  /** As the caller wrote it. Empty for a link, whose token is a secret. */
  wanted: Schema.String
}) {
  override get message(): string {
    const quoted = this.wanted === "" ? "" : ` "${this.wanted}"`

    switch (this.what) {
      case "drive":
        return `There is no storage drive${quoted} that you can open.`
      case "path":
        return `There is no file or folder${quoted}.`
      case "share":
        return `There is no share${quoted} that you can use. It may have expired or been revoked.`
      case "trash":
        return `The trash holds no${quoted}.`
    }
  }
}

export class NameTaken extends Schema.TaggedError<NameTaken>()("NameTaken", { path: Schema.String }) {
  override get message(): string {
    return `"${this.path}" already exists. Choose another name, or move it away first.`
  }
}

export class VersionMismatch extends Schema.TaggedError<VersionMismatch>()("VersionMismatch", {
  path: Schema.String,
  /** `null` if the file is gone. */
  currentVersion: Schema.NullOr(Schema.String)
}) {
  override get message(): string {
    const now = this.currentVersion === null ? "is not there" : `is now at version ${this.currentVersion}`
    return `"${this.path}" ${now}, so nothing was written. Look at it again before you replace it.`
  }
}

export class QuotaExceeded extends Schema.TaggedError<QuotaExceeded>()("QuotaExceeded", {
  /** In bytes. Both are `null` for the user of a share, who learns nothing about the rest of the drive. */
  quota: Schema.NullOr(Schema.Number),
  used: Schema.NullOr(Schema.Number)
}) {
  override get message(): string {
    return this.quota === null
      ? "This does not fit in the drive's quota. Ask whoever shared it to make room."
      : `This does not fit in the drive's quota: ${this.used} of ${this.quota} bytes are used, the trash ` +
          "included. Purge the trash or raise the quota."
  }
}

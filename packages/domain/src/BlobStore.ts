/** Where the bytes of blobs lie: a folder or a bucket. Each object is written once, under a new key. */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type * as Stream from "effect/Stream"

export class BlobError extends Schema.TaggedError<BlobError>()("BlobError", {
  reason: Schema.Literal("missing", "failed"),
  detail: Schema.String
}) {
  override get message(): string {
    return this.reason === "missing"
      ? `Stored content is missing: ${this.detail}`
      : `The blob store failed: ${this.detail}`
  }
}

/** Bytes `start` up to, but not including, `end`. */
export interface ByteRange {
  readonly start: number
  readonly end: number
}

/** A key is made of letters, digits, `-` and `_`, in parts that `/` separates. */
export class BlobStore extends Context.Tag("@moorings/domain/BlobStore")<
  BlobStore,
  {
    /** When it succeeds the object survives a power cut. When it fails, part of the object may be left. */
    readonly put: <E, R>(
      key: string,
      bytes: Stream.Stream<Uint8Array, E, R>
    ) => Effect.Effect<void, E | BlobError, R>

    /** The range is never empty. An object that is not there fails with `missing` before its first byte. */
    readonly get: (key: string, range: ByteRange) => Stream.Stream<Uint8Array, BlobError>

    /** Removing what is not there succeeds. */
    readonly remove: (key: string) => Effect.Effect<void, BlobError>
  }
>() {}

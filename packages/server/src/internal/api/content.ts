/** What the routes that send or take a file's bytes share. */
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as Schema from "effect/Schema"

export const Bytes = HttpApiSchema.Uint8Array()

export const DownloadHeaders = Schema.Struct({
  range: Schema.optional(Schema.String),
  "if-range": Schema.optional(Schema.String),
  "if-none-match": Schema.optional(Schema.String)
})

export const UploadHeaders = Schema.Struct({
  "if-match": Schema.optional(Schema.String).annotations({ description: "Replace only this version." }),
  "if-none-match": Schema.optional(Schema.Literal("*")).annotations({ description: "Replace nothing." })
})

/** No store is handed a key that could lead outside its folder or prefix. */
import { BlobError } from "@moorings/domain/BlobStore"
import * as Effect from "effect/Effect"

export const isValidKey = (key: string): boolean => /^[\w-]+(\/[\w-]+)*$/.test(key)

export const validKey = (key: string): Effect.Effect<string, BlobError> =>
  isValidKey(key)
    ? Effect.succeed(key)
    : Effect.fail(new BlobError({ reason: "failed", detail: `"${key}" is not a valid key` }))

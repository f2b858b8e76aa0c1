/** Sends and takes the bytes of files, as streams. */
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import type { ByteRange } from "@moorings/domain/BlobStore"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { Scope } from "@moorings/domain/Scope"
import { Files, type ReadError, type WriteError } from "@moorings/storage/Files"
import type { StorageEntry } from "@moorings/storage/StorageEntry"
import { type NameTaken, VersionMismatch } from "@moorings/storage/StorageErrors"
import contentDisposition from "content-disposition"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as EffectScope from "effect/Scope"
import type * as Stream from "effect/Stream"
import parseRange from "range-parser"
import { type BodyTooLarge, RangeNotSatisfiable } from "../../HttpErrors.ts"
import { announcedSize, limitedBody } from "../guards/bodies.ts"
import { Site } from "../Site.ts"

type Response = HttpServerResponse.HttpServerResponse

interface Download {
  readonly name: string
  readonly size: number
  readonly version: string
}

const etagOf = (version: string): string => `"${version}"`

/** Several ranges, a malformed one, or one of another version get the whole file, as RFC 9110 allows. */
const wantedRange = (
  { headers }: HttpServerRequest,
  { size, version }: Download
): Effect.Effect<ByteRange | undefined, RangeNotSatisfiable> => {
  const { range = "", "if-range": ifRange = etagOf(version) } = headers
  if (!/^bytes=(\d+-\d*|-\d+)$/.test(range) || ifRange !== etagOf(version)) return Effect.succeed(undefined)

  // The parser refuses a suffix longer than the file, which means all of it.
  if (Number(/^bytes=-(\d+)$/.exec(range)?.[1]) > size) return Effect.succeed(undefined)

  const parsed = parseRange(size, range)
  const [only] = typeof parsed === "number" ? [] : parsed
  return only === undefined
    ? new RangeNotSatisfiable({ size })
    : Effect.succeed({ start: only.start, end: only.end + 1 })
}

/** Always an attachment of no particular type, so that nothing stored can run on our origin. */
export const send = <E>(
  file: Download,
  open: (range: ByteRange | undefined) => Effect.Effect<Stream.Stream<Uint8Array, unknown>, E>
): Effect.Effect<Response, E | RangeNotSatisfiable, HttpServerRequest> =>
  Effect.gen(function* () {
    const request = yield* HttpServerRequest
    const etag = etagOf(file.version)
    const cached = { etag, "cache-control": "private, no-cache" }

    if (request.headers["if-none-match"]?.split(/\s*,\s*(?:W\/)?|^W\//).includes(etag)) {
      return HttpServerResponse.empty({ status: 304, headers: cached })
    }

    const range = yield* wantedRange(request, file)
    const name = Buffer.from(file.name).toString()
    const { start = 0, end = file.size } = range ?? {}

    return HttpServerResponse.stream(yield* open(range), {
      status: range === undefined ? 200 : 206,
      contentType: "application/octet-stream",
      contentLength: end - start,
      headers: {
        ...cached,
        "accept-ranges": "bytes",
        "content-disposition": contentDisposition(name, { fallback: name.replace(/[^ -~]/g, "_") }),
        ...(range && { "content-range": `bytes ${start}-${end - 1}/${file.size}` })
      }
    })
  })

export const download = (
  scope: Scope,
  path: string
): Effect.Effect<Response, ReadError | RangeNotSatisfiable, Files | HttpServerRequest> =>
  Effect.gen(function* () {
    const files = yield* Files
    const whole = yield* files.read(scope, path)
    const { id, version } = whole.entry

    return yield* send(whole.entry, (range) =>
      range === undefined
        ? Effect.succeed(whole.bytes)
        : Effect.flatMap(files.read(scope, { id }, range), (part) =>
            part.entry.version === version
              ? Effect.succeed(part.bytes)
              : new InvalidRequest({ problem: "The file was replaced just now. Ask for it again." })
          )
    )
  })

export const upload = (
  scope: Scope,
  path: string
): Effect.Effect<
  StorageEntry,
  WriteError | BodyTooLarge,
  Files | Site | HttpServerRequest | EffectScope.Scope
> =>
  Effect.gen(function* () {
    const files = yield* Files
    const request = yield* HttpServerRequest
    const bytes = yield* limitedBody(request, (yield* Site).limits.uploadBytes)

    const { "if-match": ifMatch, "if-none-match": ifNoneMatch } = request.headers
    const toReplace =
      ifMatch === "*" ? (yield* files.stat(scope, path)).version : ifMatch?.replaceAll('"', "")
    const expectedVersion = ifNoneMatch === "*" ? null : toReplace

    // HTTP calls a file that is in the way of `If-None-Match` a failed precondition, not a conflict.
    const explain = (taken: NameTaken): Effect.Effect<never, WriteError> =>
      Effect.flatMap(Effect.option(files.stat(scope, path)), (found): Effect.Effect<never, WriteError> =>
        expectedVersion === null && Option.isSome(found)
          ? new VersionMismatch({ path, currentVersion: found.value.version })
          : taken
      )

    const options = { expectedVersion, size: announcedSize(request), parents: true }
    return yield* Effect.catchTag(files.write(scope, path, bytes, options), "NameTaken", explain)
  })

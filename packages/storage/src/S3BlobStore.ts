/**
 * The blob store in an S3 bucket. It talks only to the endpoint that it is given, with the credentials that it is
 * given: it never looks for others in files or at a metadata address. The SDK is loaded on first use.
 */
import { BlobError, BlobStore } from "@moorings/domain/BlobStore"
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Settings from "@moorings/domain/restricted/Settings"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Stream from "effect/Stream"
import type { Agent } from "node:https"
import { Readable } from "node:stream"
import { isValidKey, validKey } from "./internal/blobs/keys.ts"
import type * as Sdk from "./internal/s3/Sdk.ts"

export interface Options {
  /** Such as `https://s3.eu-west-1.amazonaws.com`. */
  readonly endpoint: string
  readonly region: string
  readonly bucket: string
  /** A folder in the bucket, such as `moorings/production`. */
  readonly prefix?: string | undefined
  readonly accessKeyId: string
  readonly secretAccessKey: Redacted.Redacted
  readonly sessionToken?: Redacted.Redacted | undefined
  /** For going through a proxy. */
  readonly httpsAgent?: Agent | undefined
}

/** S3 allows 10,000 parts, so an object can have 160 GiB. An upload holds about three parts in memory. */
const partSize = 16 * 1024 * 1024

const required = <A>(
  setting: string,
  read: (setting: string) => Effect.Effect<A | undefined, InvalidSetting>
): Effect.Effect<A, InvalidSetting> =>
  Effect.filterOrFail(
    read(setting),
    (value) => value !== undefined,
    () => new InvalidSetting({ setting, problem: "must be set to keep blobs in S3." })
  )

const essentials = ["ENDPOINT", "BUCKET", "ACCESS_KEY_ID", "SECRET_ACCESS_KEY"].map(
  (name) => `MOORINGS_S3_${name}`
)

/**
 * From `MOORINGS_S3_*`, or nothing if none is set. Only some of them is an error, never a reason to use the disk.
 * @internal
 */
export const settings: Effect.Effect<Options | undefined, InvalidSetting> = Effect.gen(function* () {
  if ((yield* Effect.forEach(essentials, Settings.text)).every((value) => value === undefined))
    return undefined

  const prefix = (yield* Settings.text("MOORINGS_S3_PREFIX"))?.replace(/^\/+|\/+$/g, "") || undefined
  if (prefix !== undefined && !isValidKey(prefix)) {
    const problem = 'may hold only letters, digits, "-", "_" and "/".'
    return yield* new InvalidSetting({ setting: "MOORINGS_S3_PREFIX", problem })
  }
  const sessionToken = yield* Settings.text("MOORINGS_S3_SESSION_TOKEN")

  return {
    endpoint: yield* required("MOORINGS_S3_ENDPOINT", Settings.endpoint),
    region: (yield* Settings.text("MOORINGS_S3_REGION")) ?? "us-east-1",
    bucket: yield* required("MOORINGS_S3_BUCKET", Settings.text),
    prefix,
    accessKeyId: yield* required("MOORINGS_S3_ACCESS_KEY_ID", Settings.text),
    secretAccessKey: Redacted.make(yield* required("MOORINGS_S3_SECRET_ACCESS_KEY", Settings.text)),
    sessionToken: sessionToken === undefined ? undefined : Redacted.make(sessionToken)
  }
})

/** The SDK's error holds the signed request, so only its name and message go on (R5). */
const blobErrorOf = (error: unknown): BlobError => {
  const { name, message } = error instanceof Error ? error : { name: "Error", message: String(error) }
  return new BlobError({
    reason: name === "NoSuchKey" ? "missing" : "failed",
    detail: `S3: ${name}: ${message}`
  })
}

const attempt = <A>(request: (signal: AbortSignal) => Promise<A>): Effect.Effect<A, BlobError> =>
  Effect.tryPromise({ try: request, catch: blobErrorOf })

/** For a request that moves no content of ours, and for each piece of a download. It holds in a finalizer too. */
const promptly = <A>(request: (signal: AbortSignal) => Promise<A>): Effect.Effect<A, BlobError> =>
  Effect.timeoutFail(Effect.interruptible(attempt(request)), {
    duration: "1 minute",
    onTimeout: () => new BlobError({ reason: "failed", detail: "S3 gave no answer for a minute" })
  })

/** `Stream.fromAsyncIterable` could not be stopped while it waits for a piece that never comes. */
const piecesOf = (body: Readable): Stream.Stream<Uint8Array, BlobError> => {
  const pieces: AsyncIterator<Uint8Array, unknown> = body[Symbol.asyncIterator]()

  return Stream.repeatEffectOption(
    promptly(() => pieces.next()).pipe(
      Effect.mapError(Option.some),
      Effect.flatMap((piece) => (piece.done ? Effect.fail(Option.none()) : Effect.succeed(piece.value)))
    )
  )
}

/** An upload takes as long as it needs while bytes move. The SDK sends a request three times before it gives up. */
const silentUploadMillis = 120_000

interface Connection {
  readonly sdk: typeof Sdk
  readonly uploader: Sdk.S3Client
  /** Its sockets have no time limit, which a reader that pauses would run into. Use it `promptly`. */
  readonly client: Sdk.S3Client
}

const connect = async (options: Options): Promise<Connection> => {
  const sdk = await import("./internal/s3/Sdk.ts")
  const clientWith = (socketTimeout: number): Sdk.S3Client =>
    new sdk.S3Client({
      endpoint: options.endpoint,
      region: options.region,
      credentials: {
        accessKeyId: options.accessKeyId,
        secretAccessKey: Redacted.value(options.secretAccessKey),
        ...(options.sessionToken && { sessionToken: Redacted.value(options.sessionToken) })
      },
      // AWS_DEFAULTS_MODE=auto in the environment would otherwise ask the metadata address for the region.
      defaultsMode: "standard",
      forcePathStyle: true,
      // Many S3-compatible servers lack the newer checksums. The signature already covers each body's SHA-256.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
      requestHandler: {
        connectionTimeout: 30_000,
        socketTimeout,
        // A download keeps its socket for as long as its reader takes, so a limit would let slow readers block writes.
        httpAgent: { keepAlive: true, maxSockets: Infinity },
        httpsAgent: options.httpsAgent ?? { keepAlive: true, maxSockets: Infinity }
      }
    })
  return { sdk, uploader: clientWith(silentUploadMillis), client: clientWith(0) }
}

const make = (options: Options, connection: Effect.Effect<Connection, BlobError>): BlobStore["Type"] => {
  const objectAt = (key: string): Effect.Effect<{ Bucket: string; Key: string }, BlobError> =>
    Effect.map(validKey(key), () => ({
      Bucket: options.bucket,
      Key: options.prefix ? `${options.prefix}/${key}` : key
    }))

  const put = <E, R>(
    key: string,
    bytes: Stream.Stream<Uint8Array, E, R>
  ): Effect.Effect<void, E | BlobError, R> =>
    Effect.gen(function* () {
      const object = yield* objectAt(key)
      const { sdk, uploader } = yield* connection

      let sourceFailure: Cause.Cause<E> | undefined
      const source = Stream.tapErrorCause(bytes, (cause) => Effect.sync(() => (sourceFailure = cause)))
      const body = Readable.from(yield* Stream.toAsyncIterableEffect(source), { objectMode: false })
      const done = new sdk.Upload({
        client: uploader,
        params: { ...object, Body: body },
        partSize,
        queueSize: 2
      }).done()

      // Breaking the body off makes the SDK abort its parts. Waiting for that keeps an object from appearing late.
      const breakOff = Effect.sync(() =>
        body.on("error", () => {}).destroy(new Error("the write was stopped"))
      ).pipe(
        Effect.zipRight(
          attempt(() => done).pipe(Effect.interruptible, Effect.timeout("30 seconds"), Effect.ignore)
        )
      )
      yield* attempt(() => done).pipe(
        Effect.catchAll((error) =>
          sourceFailure ? Effect.failCause<E | BlobError>(sourceFailure) : Effect.fail(error)
        ),
        Effect.onError(() => breakOff)
      )
    })

  const get: BlobStore["Type"]["get"] = (key, { start, end }) =>
    Effect.gen(function* () {
      const object = yield* objectAt(key)
      const { sdk, client } = yield* connection

      const command = new sdk.GetObjectCommand({ ...object, Range: `bytes=${start}-${end - 1}` })
      const reply = yield* promptly((abortSignal) => client.send(command, { abortSignal }))
      const body = reply.Body
      if (!(body instanceof Readable))
        return yield* new BlobError({ reason: "failed", detail: "S3 sent no content" })
      yield* Effect.addFinalizer(() => Effect.sync(() => body.destroy()))

      const offset = Number(/\d+/.exec(reply.ContentRange ?? "")?.[0] ?? 0)
      if (offset !== start || (reply.ContentLength ?? 0) < end - start) {
        return yield* new BlobError({
          reason: "failed",
          detail: `S3 did not send bytes ${start} up to ${end} of ${key}`
        })
      }

      // Some servers take a range that ends at byte 0 for one without an end.
      return piecesOf(body).pipe(
        Stream.mapAccum(end - start, (left, chunk) => [
          Math.max(left - chunk.length, 0),
          chunk.subarray(0, left)
        ]),
        Stream.filter((chunk) => chunk.length > 0)
      )
    }).pipe(Stream.unwrapScoped)

  const remove: BlobStore["Type"]["remove"] = (key) =>
    Effect.gen(function* () {
      const object = yield* objectAt(key)
      const { sdk, client } = yield* connection

      yield* promptly((abortSignal) =>
        client.send(new sdk.DeleteObjectCommand(object), { abortSignal })
      ).pipe(
        // Google Cloud Storage answers NoSuchKey where AWS succeeds.
        Effect.catchIf(
          (error) => error.reason === "missing",
          () => Effect.void
        )
      )
    })

  return { put, get, remove }
}

export const layer = (options: Options): Layer.Layer<BlobStore> =>
  Layer.scoped(
    BlobStore,
    Effect.gen(function* () {
      let connecting: Promise<Connection> | undefined
      yield* Effect.addFinalizer(() =>
        Effect.ignore(
          attempt(async () => {
            const connection = await connecting
            connection?.uploader.destroy()
            connection?.client.destroy()
          })
        )
      )

      return make(
        options,
        attempt(() => (connecting ??= connect(options)))
      )
    })
  )

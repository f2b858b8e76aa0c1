/** The S3 store against a loopback stand-in that answers as s3rver cannot. */
import { it } from "@effect/vitest"
import { BlobStore } from "@moorings/domain/BlobStore"
import { ConnectionId } from "@moorings/domain/Ids"
import * as Blobs from "@moorings/storage/restricted/Blobs"
import * as S3BlobStore from "@moorings/storage/S3BlobStore"
import { Deferred, Effect, Fiber, Layer, Redacted, Stream, TestClock } from "effect"
import * as http from "node:http"
import { buffer } from "node:stream/consumers"
import { expect } from "vitest"
import { clockOf } from "#test/clocks"
import { databaseAt } from "#test/databases"
import { listen } from "#test/loopback"
import { untilEffect } from "#test/waiting"

const tenant: Blobs.Tenant = { kind: "connection", id: ConnectionId.make("one") }

const storeBehind = (handler: http.RequestListener) =>
  Effect.promise(() => listen(http.createServer(handler))).pipe(
    Effect.map((endpoint) =>
      S3BlobStore.layer({
        endpoint,
        region: "us-east-1",
        bucket: "blobs",
        accessKeyId: "id",
        secretAccessKey: Redacted.make("secret")
      })
    ),
    Layer.unwrapEffect
  )

/** Like Google Cloud Storage, it answers 404 to deleting a missing key. It refuses objects by their content. */
const makeBucket = () => {
  const objects = new Map<string, string>()
  const refusal: Record<"put" | "delete", (content: string) => boolean> = {
    put: () => false,
    delete: () => false
  }

  const store = storeBehind(async (request, response) => {
    const key = request.url!.split("?")[0]
    const body = (await buffer(request)).toString()
    const refuse = (status: number, code: string) =>
      void response.writeHead(status).end(`<Error><Code>${code}</Code><Message>No.</Message></Error>`)

    if (request.method === "PUT") {
      if (refusal.put(body)) return refuse(403, "AccessDenied")
      objects.set(key, body)
    } else {
      if (!objects.has(key)) return refuse(404, "NoSuchKey")
      if (refusal.delete(objects.get(key)!)) return refuse(403, "AccessDenied")
      objects.delete(key)
    }
    response.end()
  })
  const blobs = Layer.provide(Blobs.layer, [store, databaseAt(":memory:")])
  return { refusal, blobs, contents: () => [...objects.values()].sort() }
}

const writeAndRelease = (text: string) =>
  Effect.gen(function* () {
    const blobs = yield* Blobs.Blobs
    const staged = yield* blobs.stage(tenant, Stream.make(Buffer.from(text)))
    yield* blobs.retain(tenant, [staged])
    yield* blobs.release(tenant, [staged.hash])
  }).pipe(Effect.scoped)

const collect = Effect.flatMap(Blobs.Blobs, (blobs) => blobs.collect(tenant))

it.live(
  "D4: after a failed upload, collection empties a bucket that answers 404 to deleting a missing key",
  () => {
    const { refusal, blobs, contents } = makeBucket()
    refusal.put = (text) => text === "lost"

    return Effect.gen(function* () {
      yield* Effect.flip(writeAndRelease("lost"))
      yield* writeAndRelease("mail")

      expect(yield* collect).toEqual({ blobs: 1, bytes: 4 })
      expect(contents()).toEqual([])
    }).pipe(Effect.provide(blobs))
  }
)

it.live("D4: an object that cannot be deleted is reported, shields no other, and goes when it can", () => {
  const { refusal, blobs, contents } = makeBucket()
  refusal.delete = (text) => text.startsWith("held")

  return Effect.gen(function* () {
    yield* Effect.forEach(["held 1", "a", "b", "held 2", "c", "d", "held 3"], writeAndRelease)

    expect((yield* Effect.flip(collect)).message).toContain("AccessDenied")
    expect(contents()).toEqual(["held 1", "held 2", "held 3"])

    refusal.delete = () => false
    yield* collect
    expect(contents()).toEqual([])
  }).pipe(Effect.provide(blobs))
})

it.live("a write that is stopped still removes its object", () => {
  const { blobs, contents } = makeBucket()

  return Effect.gen(function* () {
    const stage = (yield* Blobs.Blobs).stage(tenant, Stream.make(Buffer.from("draft")))
    const writer = yield* Effect.fork(Effect.scoped(Effect.zipRight(stage, Effect.never)))
    yield* untilEffect(() => contents().length > 0)
    yield* Fiber.interrupt(writer)

    expect(contents()).toEqual([])
  }).pipe(Effect.provide(blobs))
})

it.live("collection does not wait out every object of a store whose failures are slow", () => {
  const { refusal, blobs } = makeBucket()
  let minutes = 0
  refusal.delete = () => ++minutes > 0

  return Effect.gen(function* () {
    yield* Effect.forEach("abcdefghij".split(""), writeAndRelease)
    yield* Effect.flip(
      Effect.withClock(
        collect,
        clockOf(() => minutes * 60_000)
      )
    )

    expect(minutes).toBe(5)
  }).pipe(Effect.provide(blobs))
})

const range = { start: 0, end: 2 }

/** It sends the first byte of "half", and of "slow" the second too when told to. Nothing else gets a reply. */
const makeSilent = () => {
  const responses: Array<http.ServerResponse> = []
  const store = storeBehind((request, response) => {
    responses.push(response)
    if (/half|slow/.test(request.url!)) response.writeHead(206, { "content-length": 2 }).write("a")
  })
  return { responses, store }
}

it.effect("a read or a removal that gets no reply fails, and closes its socket", () => {
  const { responses, store } = makeSilent()

  return Effect.gen(function* () {
    const { get, remove } = yield* BlobStore
    const waits = [Stream.runDrain(get("none", range)), Effect.uninterruptible(remove("none"))]
    const fibers = yield* Effect.forEach(waits, (wait) => Effect.fork(Effect.flip(wait)))
    yield* untilEffect(() => responses.length === 2)
    yield* TestClock.adjust("1 minute")

    for (const fiber of fibers) expect((yield* Fiber.join(fiber)).message).toContain("no answer")
    yield* untilEffect(() => responses.every((response) => response.closed))
  }).pipe(Effect.provide(store))
})

it.effect("a download that stalls fails, or can be stopped, and a slow reader is not hurried", () => {
  const { responses, store } = makeSilent()

  return Effect.gen(function* () {
    const { get } = yield* BlobStore
    const begin = (key: string, pause: Effect.Effect<void> = Effect.void) =>
      Effect.gen(function* () {
        const begun = yield* Deferred.make<void>()
        const bytes = Stream.tap(get(key, range), () =>
          Effect.zipRight(Deferred.succeed(begun, undefined), pause)
        )
        const fiber = yield* Effect.fork(Stream.mkString(Stream.decodeText(bytes)))
        yield* begun
        yield* TestClock.adjust(0)
        return fiber
      })

    yield* Fiber.interrupt(yield* begin("half"))
    yield* untilEffect(() => responses[0].closed)

    const goOn = yield* Deferred.make<void>()
    const [stalled, slow] = [yield* begin("half"), yield* begin("slow", goOn)]
    yield* TestClock.adjust("1 hour")
    responses[2].end("b")
    yield* Deferred.succeed(goOn, undefined)

    expect((yield* Effect.flip(Fiber.join(stalled))).message).toContain("no answer")
    expect(yield* Fiber.join(slow)).toBe("ab")
  }).pipe(Effect.provide(store))
})

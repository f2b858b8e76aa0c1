/**
 * What every `BlobStore` must do, as cases for any test runner. Each case works under a new key of its own, and
 * dies with an assertion error if the store falls short.
 */
import type { BlobError, BlobStore, ByteRange } from "@moorings/domain/BlobStore"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Fiber from "effect/Fiber"
import * as Stream from "effect/Stream"
import * as assert from "node:assert/strict"
import { randomBytes, randomUUID } from "node:crypto"

type Store = BlobStore["Type"]

export interface Case {
  readonly name: string
  readonly run: (store: Store) => Effect.Effect<void, BlobError>
}

const contract = (
  name: string,
  body: (store: Store, key: string) => Effect.Effect<unknown, BlobError>
): Case => ({
  name,
  run: (store) => Effect.suspend(() => Effect.asVoid(body(store, `contract/${randomUUID()}`)))
})

const bytesOf = (...texts: ReadonlyArray<string>): Stream.Stream<Uint8Array> =>
  Stream.fromIterable(texts.map((text) => Buffer.from(text)))

const read = (store: Store, key: string, range: ByteRange): Effect.Effect<Buffer, BlobError> =>
  Effect.map(Stream.runCollect(store.get(key, range)), (chunks) => Buffer.concat([...chunks]))

const failsWith = (
  reason: BlobError["reason"],
  attempt: Effect.Effect<unknown, BlobError>
): Effect.Effect<void> =>
  Effect.map(Effect.either(attempt), (result) => {
    assert.ok(Either.isLeft(result), "it fails")
    assert.equal(result.left.reason, reason)
  })

const firstByte = { start: 0, end: 1 }

export const cases: ReadonlyArray<Case> = [
  contract("gives back any range of what was put in pieces", (store, key) =>
    Effect.gen(function* () {
      yield* store.put(key, bytesOf("012", "", "3456789"))

      for (const [start, end] of [
        [0, 10],
        [0, 1],
        [2, 5],
        [9, 10]
      ] as const) {
        assert.equal((yield* read(store, key, { start, end })).toString(), "0123456789".slice(start, end))
      }
    })
  ),

  contract("stores an object with no bytes", (store, key) =>
    Effect.zipRight(store.put(key, bytesOf()), store.remove(key))
  ),

  contract("stores an object that takes several parts, and can be read in part", (store, key) =>
    Effect.gen(function* () {
      const pieces = Array.from({ length: 17 }, () => randomBytes(1024 * 1024 + 1))
      const whole = Buffer.concat(pieces)
      yield* store.put(key, Stream.fromIterable(pieces))

      assert.ok(
        (yield* read(store, key, { start: 0, end: whole.length })).equals(whole),
        "the bytes are those that were put"
      )
      yield* Stream.runHead(store.get(key, { start: 0, end: whole.length }))
      yield* store.remove(key)
    })
  ),

  contract("says that an object is missing, and removes it any number of times", (store, key) =>
    Effect.gen(function* () {
      yield* failsWith("missing", read(store, key, firstByte))
      yield* store.put(key, bytesOf("a"))
      yield* store.put(`${key}-2`, bytesOf("b"))

      yield* store.remove(key)
      yield* store.remove(key)
      yield* failsWith("missing", read(store, key, firstByte))
      assert.equal((yield* read(store, `${key}-2`, firstByte)).toString(), "b")
    })
  ),

  contract("fails rather than give fewer bytes than were asked for", (store, key) =>
    Effect.zipRight(
      store.put(key, bytesOf("abc")),
      failsWith("failed", read(store, key, { start: 1, end: 9 }))
    )
  ),

  contract("passes on the failure of its source as it is", (store, key) =>
    Effect.gen(function* () {
      const result = yield* Effect.either(
        store.put(key, Stream.concat(bytesOf("abc"), Stream.fail("broken")))
      )
      assert.deepEqual(result, Either.left("broken"))

      yield* store.remove(key)
      yield* failsWith("missing", read(store, key, firstByte))
    })
  ),

  contract("lets go of its source when a write is interrupted", (store, key) =>
    Effect.gen(function* () {
      const [started, released] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
      const stalled = Stream.fromEffect(Effect.zipRight(Deferred.succeed(started, undefined), Effect.never))
      const source = Stream.ensuring(
        Stream.concat(bytesOf("abc"), stalled),
        Deferred.succeed(released, undefined)
      )

      const writer = yield* Effect.fork(store.put(key, source))
      yield* Deferred.await(started)
      yield* Fiber.interrupt(writer)
      yield* Deferred.await(released)

      yield* store.remove(key)
      yield* failsWith("missing", read(store, key, firstByte))
    })
  ),

  contract("refuses a key that could lead elsewhere", (store) =>
    Effect.forEach(["", "../a", "/a", "a//b", "a/./b", "a?b"], (key) =>
      Effect.all([
        failsWith("failed", store.put(key, bytesOf("a"))),
        failsWith("failed", read(store, key, firstByte)),
        failsWith("failed", store.remove(key))
      ])
    )
  )
]

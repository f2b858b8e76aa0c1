/**
 * What every `Replica` must do, as cases for any test runner. Each case takes a replica with nothing in it,
 * and dies with an assertion error if the replica falls short.
 */
import { type Path, type Replica, ReplicaError, type ReplicaFile } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Option from "effect/Option"
import * as assert from "node:assert/strict"
import { createHash } from "node:crypto"

export interface Case {
  readonly name: string
  readonly run: (replica: Replica) => Effect.Effect<void, ReplicaError>
}

type Attempt<A> = Effect.Effect<A, ReplicaError>

const origin = { driveId: "drive", id: "item" }
const modifiedAt = 1_600_000_000_000

const sha256 = (text: string): string => createHash("sha256").update(text).digest("hex")

async function* bytesOf(text: string, thenThrow = false): AsyncIterable<Uint8Array> {
  yield Buffer.from(text)
  if (thenThrow) throw new Error("the source failed")
}

const textOf = (bytes: () => AsyncIterable<Uint8Array>): Attempt<string> =>
  Effect.tryPromise({
    try: async () => {
      const chunks: Array<Uint8Array> = []
      for await (const chunk of bytes()) chunks.push(chunk)
      return Buffer.concat(chunks).toString()
    },
    catch: (thrown) => {
      assert.ok(thrown instanceof ReplicaError, "reading throws a ReplicaError")
      return thrown
    }
  })

/** `replaces` is the text that the file is expected to hold. */
const write = (replica: Replica, path: Path, text: string, replaces?: string): Attempt<ReplicaFile> =>
  Effect.gen(function* () {
    const draft = yield* replica.draft(path, { key: sha256(text), size: Buffer.byteLength(text) })
    yield* draft.write(0, bytesOf(text))
    return yield* draft.publish({
      modifiedAt,
      replaces: replaces === undefined ? undefined : sha256(replaces),
      origin
    })
  }).pipe(Effect.scoped)

const read = (replica: Replica, path: Path): Attempt<string> =>
  Effect.flatMap(replica.stat(path), (found) => {
    const file = Option.getOrUndefined(found)
    assert.ok(file?.kind === "file", `${path.join("/")} is a file`)
    return textOf(() => replica.read(path, file.stamp, 0, file.size))
  })

const names = (replica: Replica, folder: Path): Attempt<ReadonlyArray<string>> =>
  Effect.map(replica.list(folder), (entries) => entries.map(({ name }) => name).toSorted())

const failsWith = (kind: ReplicaError["kind"] | undefined, attempt: Attempt<unknown>): Effect.Effect<void> =>
  Effect.map(Effect.either(attempt), (result) => {
    assert.ok(Either.isLeft(result), "it fails")
    assert.equal(result.left.kind, kind ?? result.left.kind)
  })

const contract = (name: string, body: (replica: Replica) => Attempt<unknown>): Case => ({
  name,
  run: (replica) => Effect.asVoid(Effect.zipRight(replica.open({ create: true }), body(replica)))
})

export const cases: ReadonlyArray<Case> = [
  contract("keeps its root's identity while its contents change", (replica) =>
    Effect.gen(function* () {
      const before = yield* replica.open({ create: false })
      yield* write(replica, ["a"], "one")
      yield* replica.flush

      assert.ok(Option.isSome(before))
      assert.deepEqual(yield* replica.open({ create: false }), before)
    })
  ),

  contract("gives back what was published, with its size, time and hash", (replica) =>
    Effect.forEach(["", "short", "0123456789".repeat(300_000)], (text) =>
      Effect.gen(function* () {
        const path = [`caf\u00e9 ${text.length}`]
        const file = yield* write(replica, path, text)

        assert.deepEqual([file.name, file.size, file.modifiedAt], [path[0], text.length, modifiedAt])
        assert.deepEqual(yield* replica.stat(path), Option.some(file))
        assert.deepEqual(
          (yield* replica.list([])).find(({ name }) => name === file.name),
          file
        )
        assert.equal(yield* replica.hash(path, file.stamp), sha256(text))
        assert.ok((yield* read(replica, path)) === text, "the bytes are those that were written")
      })
    )
  ),

  contract("reads a range, and nothing under a stamp that is out of date", (replica) =>
    Effect.gen(function* () {
      const { stamp } = yield* write(replica, ["a"], "0123456789")
      assert.equal(yield* textOf(() => replica.read(["a"], stamp, 2, 5)), "234")

      yield* write(replica, ["a"], "9876543210", "0123456789")
      yield* failsWith(
        "changed",
        textOf(() => replica.read(["a"], stamp, 0, 10))
      )
      yield* failsWith("changed", replica.hash(["a"], stamp))
    })
  ),

  contract("shows nothing of a draft before it is published (R9)", (replica) =>
    Effect.gen(function* () {
      const content = { key: "interrupted", size: 6 }
      yield* Effect.scoped(
        Effect.flatMap(replica.draft(["a"], content), (draft) =>
          failsWith(undefined, draft.write(0, bytesOf("abc", true)))
        )
      )
      assert.deepEqual(yield* names(replica, []), [])

      const draft = yield* replica.draft(["a"], content)
      assert.equal(yield* textOf(draft.read), "abc".slice(0, draft.length))
      yield* draft.write(draft.length, bytesOf("abcdef".slice(draft.length)))
      assert.deepEqual(yield* replica.stat(["a"]), Option.none())

      yield* draft.publish({ modifiedAt, replaces: undefined, origin })
      assert.equal(yield* read(replica, ["a"]), "abcdef")
    }).pipe(Effect.scoped)
  ),

  contract("overwrites and trashes only the content that was expected (R10)", (replica) =>
    Effect.gen(function* () {
      yield* write(replica, ["a"], "mine")

      yield* failsWith("name_taken", write(replica, ["a"], "new"))
      yield* failsWith("changed", write(replica, ["a"], "new", "something else"))
      yield* failsWith("changed", write(replica, ["absent"], "new", "mine"))
      yield* failsWith("changed", replica.trash(["a"], sha256("something else")))
      assert.equal(yield* read(replica, ["a"]), "mine")

      yield* replica.trash(["a"], sha256("mine"))
      assert.deepEqual(yield* names(replica, []), [])
    })
  ),

  contract("moves an entry with its identity and contents, and onto nothing else", (replica) =>
    Effect.gen(function* () {
      const folder = yield* replica.createFolder(["a"], origin)
      const other = yield* replica.createFolder(["b"], origin)
      const file = yield* write(replica, ["a", "x"], "one")

      yield* failsWith("name_taken", replica.move(["a"], ["b"], folder.identity))
      yield* failsWith("changed", replica.move(["a"], ["c"], other.identity))
      assert.equal((yield* replica.move(["a"], ["b", "c"], folder.identity)).identity, folder.identity)
      assert.equal(
        (yield* replica.move(["b", "c", "x"], ["b", "c", "X"], file.identity)).identity,
        file.identity
      )

      assert.deepEqual([yield* names(replica, []), yield* names(replica, ["b", "c"])], [["b"], ["X"]])
      assert.equal(yield* read(replica, ["b", "c", "X"]), "one")
    })
  ),

  contract("removes only empty folders, and lists no missing one as empty (R8)", (replica) =>
    Effect.gen(function* () {
      yield* replica.createFolder(["a"], origin)
      yield* failsWith("name_taken", replica.createFolder(["a"], origin))
      yield* write(replica, ["a", "x"], "one")
      yield* failsWith("changed", replica.removeFolder(["a"]))

      yield* replica.trash(["a", "x"], sha256("one"))
      yield* replica.removeFolder(["a"])
      yield* failsWith("changed", replica.list(["a"]))
      assert.deepEqual(yield* replica.stat(["a", "x"]), Option.none())
    })
  ),

  contract("names every change since a cursor", (replica) =>
    Effect.gen(function* () {
      const removed = yield* write(replica, ["removed"], "one")
      const moved = yield* write(replica, ["from"], "two")
      const first = yield* replica.changes(undefined)
      assert.equal(first.touched, "everything")

      yield* replica.trash(["removed"], sha256("one"))
      yield* replica.move(["from"], ["to"], moved.identity)
      yield* write(replica, ["new"], "three")

      const { touched } = yield* replica.changes(first.cursor)
      const isNamed = (name: string, identity?: string): boolean =>
        touched === "everything" ||
        touched.some((change) =>
          "path" in change ? change.path.join("/") === name : change.identity === identity
        )

      assert.ok(isNamed("new") && isNamed("to"), "what arrived is named by its path")
      assert.ok(isNamed("removed", removed.identity) && isNamed("from", moved.identity), "what left is named")
    })
  )
]

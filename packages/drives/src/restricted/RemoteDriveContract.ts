/**
 * What every `RemoteDrive` must do, as cases for any test runner. Each case takes a drive whose root it may
 * write to, works in a new folder of its own, and dies with an assertion error if the drive falls short.
 */
import type { RemoteDrive, RemoteError, RemoteFailure, Upload } from "@moorings/domain/RemoteDrive"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type * as Redacted from "effect/Redacted"
import * as assert from "node:assert/strict"
import { randomUUID } from "node:crypto"
import { content, modifiedAt, RemoteProbe, uploadOf } from "../internal/RemoteProbe.ts"

export interface Options {
  /** A size that the drive sends in at least two parts. Default: 11 MiB. */
  readonly largeSize?: number
  /** Set it to false for a provider that reports no times. */
  readonly keepsTimes?: boolean
}

export interface Case {
  readonly name: string
  readonly run: (remote: RemoteDrive, options?: Options) => Effect.Effect<void, RemoteFailure>
}

interface Setting extends Required<Options> {
  readonly remote: RemoteDrive
  /** Mounted on the case's folder, `home`. */
  readonly probe: RemoteProbe
  readonly home: { readonly driveId: string; readonly id: string }
  readonly homeName: string
  readonly root: { readonly driveId: string; readonly id: string }
}

const contract = (name: string, body: (setting: Setting) => Effect.Effect<unknown, RemoteFailure>): Case => ({
  name,
  run: (remote, options) =>
    Effect.gen(function* () {
      const { root } = yield* remote.mount()
      const homeName = `contract-${randomUUID()}`
      const home = { driveId: root.driveId, id: (yield* remote.createFolder(root, homeName)).id }
      const probe = new RemoteProbe(remote, { root: home, scopeId: home.id })

      yield* body({
        largeSize: 11 * 1024 * 1024,
        keepsTimes: true,
        ...options,
        remote,
        probe,
        home,
        homeName,
        root
      })
    })
})

const failsWith = (
  kind: RemoteError["kind"] | undefined,
  request: Effect.Effect<unknown, RemoteFailure>
): Effect.Effect<void> =>
  Effect.map(Effect.either(request), (result) => {
    assert.ok(
      Either.isLeft(result) && result.left._tag === "RemoteError",
      "the request fails with a RemoteError"
    )
    assert.equal(result.left.kind, kind ?? result.left.kind)
  })

const sameBytes = (actual: Buffer, expected: Buffer): void =>
  assert.ok(actual.equals(expected), "the bytes are those that were sent")

const reading: ReadonlyArray<Case> = [
  contract(
    "gives back what was uploaded, with its size, hash and time",
    ({ remote, probe, home, keepsTimes }) =>
      Effect.forEach([0, 1, 5000, 300_000], (size) =>
        Effect.gen(function* () {
          const bytes = content("plain", size)
          const file = yield* probe.create(home, `${size}.bin`, bytes)
          const hasher = remote.hasher()
          hasher.update(bytes)

          assert.deepEqual([file.name, file.parentId, file.size], [`${size}.bin`, home.id, size])
          if (file.hash !== undefined) assert.equal(file.hash, hasher.digest())
          if (keepsTimes) assert.equal(file.modifiedAt, modifiedAt)

          sameBytes(yield* probe.read(file), bytes)
          sameBytes(yield* probe.read({ ...file, downloadHint: undefined }), bytes)
          if (size > 1) sameBytes(yield* probe.read(file, 1234), bytes.subarray(1234))
        })
      )
  ),

  contract("keeps names as they are", ({ remote, probe, home }) =>
    Effect.gen(function* () {
      const names = ["a b+c&d=e;f.txt", "it's (1).txt", "Ünïcödé 日本語 😀.txt", "e\u0301.txt", ".hidden"]
      for (const name of names) {
        assert.equal(remote.refusesPath([name]), undefined)
        yield* probe.create(home, name, content(name, 10))
      }

      yield* probe.expectPaths(names)
      assert.deepEqual((yield* remote.children(home)).map((child) => child.name).sort(), names.sort())
    })
  ),

  contract("lists a mount, and then reports creations, moves and deletions", ({ remote, probe, home }) =>
    Effect.gen(function* () {
      const folder = yield* remote.createFolder(home, "a")
      const inner = yield* remote.createFolder(probe.ref(folder), "b")
      const moving = yield* probe.create(inner, "one.txt", content("one", 10))
      const doomed = yield* probe.create(home, "two.txt", content("two", 10))

      assert.equal((yield* probe.observe())[0], "Listing")
      yield* probe.expectPaths(["a/", "a/b/", "a/b/one.txt", "two.txt"])

      yield* probe.create(inner, "three.txt", content("three", 10))
      yield* probe.write(moving, (ifVersion) =>
        remote.move(probe.ref(moving), { parentId: home.id, name: "One.txt", ifVersion })
      )
      yield* remote.move(probe.ref(folder), { parentId: home.id, name: "A", ifVersion: undefined })
      yield* probe.write(doomed, (version) => remote.remove(probe.ref(doomed), version))

      const tree = yield* probe.expectPaths(["A/", "A/b/", "A/b/three.txt", "One.txt"])
      assert.equal(tree.get("One.txt")?.id, moving.id)
      assert.equal(yield* probe.stat(doomed), undefined)

      yield* remote.remove(probe.ref(folder), undefined)
      yield* probe.expectPaths(["One.txt"])
    })
  ),

  contract(
    "reports a folder that moves into or out of a mount with its contents",
    ({ remote, probe, home, homeName, root }) =>
      Effect.gen(function* () {
        const outsider = yield* remote.createFolder(root, `${homeName}-outside`)
        const inner = yield* remote.createFolder(probe.ref(outsider), "inner")
        yield* probe.create(inner, "deep.txt", content("deep", 10))
        yield* probe.expectPaths([])

        yield* remote.move(probe.ref(outsider), { parentId: home.id, name: "guest", ifVersion: undefined })
        yield* probe.expectPaths(["guest/", "guest/inner/", "guest/inner/deep.txt"])

        yield* remote.move(probe.ref(outsider), {
          parentId: root.id,
          name: outsider.name,
          ifVersion: undefined
        })
        yield* probe.expectPaths([])
      })
  ),

  contract("mounts a folder by its path, and no folder that is not there", ({ remote, home, homeName }) =>
    Effect.gen(function* () {
      const folder = yield* remote.createFolder(home, "a b")

      assert.deepEqual(yield* remote.mount(`${homeName}/a b`), {
        root: { ...home, id: folder.id },
        scopeId: folder.id
      })
      yield* failsWith("not_found", remote.mount(`${homeName}/missing`))
    })
  )
]

const writing: ReadonlyArray<Case> = [
  contract("R10: creates nothing over a name that is taken", ({ remote, probe, home }) =>
    Effect.gen(function* () {
      const first = yield* probe.create(home, "taken.txt", content("first", 100))
      const other = yield* probe.create(home, "other.txt", content("other", 100))
      yield* remote.createFolder(home, "folder")

      yield* failsWith("name_taken", probe.create(home, "taken.txt", content("second", 100)))
      yield* failsWith("name_taken", probe.create(home, "taken.txt", content("second", 0)))
      yield* failsWith("name_taken", remote.createFolder(home, "folder"))
      yield* failsWith(
        "name_taken",
        remote.move(probe.ref(other), { parentId: home.id, name: "taken.txt", ifVersion: undefined })
      )

      yield* probe.expectPaths(["taken.txt", "other.txt", "folder/"])
      sameBytes(yield* probe.read({ ...first, downloadHint: undefined }), content("first", 100))
    })
  ),

  contract("R10: replaces, moves and removes only the version that was seen", ({ remote, probe, home }) =>
    Effect.gen(function* () {
      const first = yield* probe.create(home, "file.txt", content("first", 100))
      const item = probe.ref(first)
      const replace = (ifVersion: string, bytes: Buffer): ReturnType<RemoteDrive["upload"]> =>
        remote.upload(uploadOf({ _tag: "Replace", item, ifVersion }, bytes))

      const second = yield* probe.write(first, (version) => replace(version, content("second", 200)))
      assert.equal(second.id, first.id)
      assert.notEqual(second.version, first.version)

      yield* failsWith("changed", replace(first.version, content("third", 100)))
      yield* failsWith("changed", replace(first.version, content("third", 0)))
      yield* failsWith(
        "changed",
        remote.move(item, { parentId: home.id, name: "moved.txt", ifVersion: first.version })
      )
      yield* failsWith("changed", remote.remove(item, first.version))
      sameBytes(yield* probe.read(second), content("second", 200))

      assert.equal((yield* probe.write(second, (version) => replace(version, content("none", 0)))).size, 0)
    })
  ),

  contract(
    "R9: stores nothing of an upload whose source gives up, even after its last byte",
    ({ remote, probe, home }) =>
      Effect.gen(function* () {
        const kept = yield* probe.create(home, "kept.txt", content("kept", 100))
        const failing = (target: Upload["target"]): Upload => {
          const upload = uploadOf(target, content("lost", 200_000))
          return {
            ...upload,
            async *read(start, end) {
              yield* upload.read(start, end)
              throw new Error("the file changed")
            }
          }
        }

        yield* failsWith(
          undefined,
          remote.upload(failing({ _tag: "Create", parent: home, name: "lost.txt" }))
        )
        yield* failsWith(
          undefined,
          probe.write(kept, (ifVersion) =>
            remote.upload(failing({ _tag: "Replace", item: probe.ref(kept), ifVersion }))
          )
        )

        yield* probe.expectPaths(["kept.txt"])
        sameBytes(yield* probe.read({ ...kept, downloadHint: undefined }), content("kept", 100))
      })
  )
]

/** Stops an upload, as a kill would, when it first reads beyond its first part. Gives its session. */
const interrupted = (remote: RemoteDrive, upload: Upload): Effect.Effect<Redacted.Redacted, RemoteFailure> =>
  Effect.gen(function* () {
    const reached = yield* Deferred.make<void>()
    let session: Redacted.Redacted | undefined

    const stopping: Upload = {
      ...upload,
      onSession: (secret) => Effect.sync(() => (session = secret)),
      async *read(start, end) {
        if (start === 0) return yield* upload.read(start, end)
        Deferred.unsafeDone(reached, Effect.void)
        await new Promise((resolve) => setTimeout(resolve, 100))
        yield* upload.read(start, end)
      }
    }

    yield* Effect.raceFirst(remote.upload(stopping), Deferred.await(reached))
    assert.ok(session !== undefined, "a large upload tells its session")
    return session
  })

const resuming: ReadonlyArray<Case> = [
  contract(
    "resumes a large upload without sending its beginning again",
    ({ remote, probe, home, largeSize }) =>
      Effect.gen(function* () {
        const bytes = content("large", largeSize)
        const upload = uploadOf({ _tag: "Create", parent: home, name: "large.bin" }, bytes)
        const session = yield* interrupted(remote, upload)
        assert.deepEqual(yield* remote.children(home), [])

        const starts: Array<number> = []
        const file = yield* remote.upload({
          ...upload,
          session,
          read: (start, end) => (starts.push(start), upload.read(start, end))
        })

        assert.ok(!starts.includes(0), "the first part is not read again")
        sameBytes(yield* probe.read(file), bytes)
      })
  ),

  contract("frees the name of an upload that is cancelled", ({ remote, probe, home, largeSize }) =>
    Effect.gen(function* () {
      const upload = uploadOf(
        { _tag: "Create", parent: home, name: "large.bin" },
        content("large", largeSize)
      )
      yield* remote.cancelUpload(yield* interrupted(remote, upload))

      assert.equal((yield* probe.create(home, "large.bin", content("small", 10))).size, 10)
    })
  )
]

export const cases: ReadonlyArray<Case> = [...reading, ...writing, ...resuming]

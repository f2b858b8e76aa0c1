/** Uses a `RemoteDrive` as the sync engine does: it keeps what it observes, and allows for lag and drift. */
import type {
  ItemRef,
  KnownItems,
  Mount,
  RemoteDrive,
  RemoteFailure,
  RemoteFile,
  RemoteItem,
  Upload
} from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import * as assert from "node:assert/strict"
import { createHash } from "node:crypto"

export const modifiedAt = Date.UTC(2021, 2, 4, 5, 6, 7)

/** Varied bytes, since runs of one byte give equal hashes (M52). */
export const content = (seed: string, size: number): Buffer =>
  size === 0 ? Buffer.alloc(0) : createHash("shake256", { outputLength: size }).update(seed).digest()

export const uploadOf = (target: Upload["target"], bytes: Uint8Array): Upload => ({
  target,
  size: bytes.length,
  modifiedAt,
  onSession: () => Effect.void,
  async *read(start, end) {
    for (let at = start; at < end; at += 65_536) yield bytes.subarray(at, Math.min(end, at + 65_536))
  }
})

const mostRounds = 8

export class RemoteProbe {
  readonly remote: RemoteDrive
  readonly mount: Mount
  private readonly items = new Map<string, RemoteItem>()
  /** Where the next observation begins. */
  cursor: string | undefined

  constructor(remote: RemoteDrive, mount: Mount) {
    this.remote = remote
    this.mount = mount
  }

  ref(item: { readonly id: string }): ItemRef {
    return { driveId: this.mount.root.driveId, id: item.id }
  }

  create(
    parent: { readonly id: string },
    name: string,
    bytes: Uint8Array
  ): Effect.Effect<RemoteFile, RemoteFailure> {
    return this.remote.upload(uploadOf({ _tag: "Create", parent: this.ref(parent), name }, bytes))
  }

  /** One 404 proves nothing (M51). */
  stat(item: { readonly id: string }): Effect.Effect<RemoteItem | undefined, RemoteFailure> {
    return Effect.map(
      Effect.repeat(this.remote.stat(this.ref(item)), { until: Option.isSome, times: 2 }),
      Option.getOrUndefined
    )
  }

  /** A version can drift (M44), so a write that is refused is tried again with the present one. */
  write<A>(
    item: RemoteItem,
    attempt: (version: string) => Effect.Effect<A, RemoteFailure>
  ): Effect.Effect<A, RemoteFailure> {
    const isDrift = (error: RemoteFailure): boolean =>
      error._tag === "RemoteError" && error.kind === "changed"
    const again = Effect.flatMap(this.stat(item), (now) => attempt(now?.version ?? item.version))

    return Effect.catchIf(attempt(item.version), isDrift, () =>
      Effect.retry(again, { while: isDrift, times: 2 })
    )
  }

  /** The file's bytes from `offset` on. */
  read(file: RemoteFile, offset = 0): Effect.Effect<Buffer, RemoteFailure> {
    return Effect.gen(this, function* () {
      const download = yield* this.remote.download({ driveId: this.mount.root.driveId, file, offset })
      assert.ok(
        download.offset === offset || download.offset === 0,
        "a download starts where it was asked to, or at 0"
      )

      const chunks = yield* Stream.runCollect(
        Stream.orDie(Stream.fromAsyncIterable(download.bytes, (error) => error))
      )
      return Buffer.concat([...chunks]).subarray(offset - download.offset)
    }).pipe(Effect.scoped)
  }

  /** Observes once, and gives the tag of each observation. */
  observe(): Effect.Effect<ReadonlyArray<string>, RemoteFailure> {
    const known: KnownItems = {
      get: (ids) => Effect.sync(() => ids.flatMap((id) => this.items.get(id) ?? [])),
      children: (parentId) =>
        Effect.sync(() => [...this.items.values()].filter((item) => item.parentId === parentId))
    }

    return Effect.gen(this, function* () {
      const tags: Array<string> = []
      let missing = new Set<string>()

      yield* Stream.runForEach(this.remote.observe(this.mount, this.cursor, known), (observation) =>
        Effect.sync(() => {
          tags.push(observation._tag)
          if (observation._tag === "Listing") missing = new Set(this.items.keys())
          if (observation._tag === "Done") this.cursor = observation.cursor

          for (const change of observation._tag === "Page" ? observation.changes : []) {
            assert.notEqual(change.id, this.mount.root.id, "a page never holds the mount's root")
            missing.delete(change.id)
            if (change.kind === "deleted") this.items.delete(change.id)
            else this.items.set(change.id, change)
          }
        })
      )
      assert.equal(tags.indexOf("Done"), tags.length - 1, "an observation ends with its one Done")

      for (const id of missing) {
        const item = yield* this.stat({ id })
        if (item === undefined) this.items.delete(id)
        else this.items.set(id, item)
      }

      const inside = new Set(this.tree().values())
      for (const item of this.items.values()) if (!inside.has(item)) this.items.delete(item.id)
      return tags
    })
  }

  /** What has been observed, by path. A folder's path ends with a slash. */
  tree(parentId = this.mount.root.id, prefix = ""): Map<string, RemoteItem> {
    return new Map(
      [...this.items.values()]
        .filter((item) => item.parentId === parentId)
        .flatMap((item): Array<[string, RemoteItem]> =>
          item.kind === "folder"
            ? [[`${prefix}${item.name}/`, item], ...this.tree(item.id, `${prefix}${item.name}/`)]
            : [[prefix + item.name, item]]
        )
    )
  }

  /** Observes until these are the paths, since a feed may trail the writes (M25). */
  expectPaths(paths: ReadonlyArray<string>): Effect.Effect<Map<string, RemoteItem>, RemoteFailure> {
    const seen = (): ReadonlyArray<string> => [...this.tree().keys()].sort()
    const wanted = paths.toSorted()

    return this.observe().pipe(
      Effect.repeat({ until: () => seen().join("\n") === wanted.join("\n"), times: mostRounds }),
      Effect.map(() => {
        assert.deepEqual(seen(), wanted)
        return this.tree()
      })
    )
  }
}

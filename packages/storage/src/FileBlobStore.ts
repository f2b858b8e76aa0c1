/** The blob store in a folder, which only its owner may read. */
import { BlobError, BlobStore, type ByteRange } from "@moorings/domain/BlobStore"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as fs from "node:fs/promises"
import * as path from "node:path"
import { validKey } from "./internal/blobs/keys.ts"

const readSize = 256 * 1024

const attempt = <A>(operation: () => Promise<A>): Effect.Effect<A, BlobError> =>
  Effect.tryPromise({
    try: operation,
    catch: (error) =>
      new BlobError({
        reason: error instanceof Error && "code" in error && error.code === "ENOENT" ? "missing" : "failed",
        detail: error instanceof Error ? error.message : String(error)
      })
  })

const open = (file: string, flags: string): Effect.Effect<fs.FileHandle, BlobError, Scope.Scope> =>
  Effect.acquireRelease(
    attempt(() => fs.open(file, flags, 0o600)),
    (handle) => Effect.ignore(attempt(() => handle.close()))
  )

/** Makes the names in a folder durable. Windows cannot open a folder, and does not need to. */
const flushFolder = async (folder: string): Promise<void> => {
  if (process.platform === "win32") return

  const handle = await fs.open(folder, "r")
  await handle.sync().finally(() => handle.close())
}

const createFolder = async (folder: string): Promise<void> => {
  const first = await fs.mkdir(folder, { recursive: true, mode: 0o700 })
  if (first === undefined) return

  for (let created = folder; created.startsWith(first); created = path.dirname(created)) {
    await flushFolder(path.dirname(created))
  }
}

const readRange = (
  handle: fs.FileHandle,
  file: string,
  range: ByteRange
): Stream.Stream<Uint8Array, BlobError> =>
  Stream.paginateEffect(range.start, (position) =>
    Effect.gen(function* () {
      const buffer = Buffer.allocUnsafe(Math.min(readSize, range.end - position))
      const { bytesRead } = yield* attempt(() => handle.read(buffer, 0, buffer.length, position))
      if (bytesRead === 0) return yield* new BlobError({ reason: "failed", detail: `${file} is cut short` })

      const next = position + bytesRead
      return [buffer.subarray(0, bytesRead), next < range.end ? Option.some(next) : Option.none()] as const
    })
  )

/** The folder is created by the first write. */
export const layer = (folder: string): Layer.Layer<BlobStore> => {
  const root = path.resolve(folder)

  const fileOf = (key: string): Effect.Effect<string, BlobError> =>
    Effect.map(validKey(key), () => path.join(root, key))

  return Layer.succeed(BlobStore, {
    // Nothing refers to a key until its write has succeeded, so there is no need to write aside and rename.
    put: (key, bytes) =>
      Effect.gen(function* () {
        const file = yield* fileOf(key)
        yield* attempt(() => createFolder(path.dirname(file)))

        const handle = yield* open(file, "wx")
        yield* Stream.runForEach(bytes, (chunk) => attempt(() => handle.writeFile(chunk)))
        yield* attempt(() => Promise.all([handle.sync(), flushFolder(path.dirname(file))]))
      }).pipe(Effect.scoped),

    get: (key, range) =>
      Stream.unwrapScoped(
        Effect.flatMap(fileOf(key), (file) =>
          Effect.map(open(file, "r"), (handle) => readRange(handle, file, range))
        )
      ),

    remove: (key) => Effect.flatMap(fileOf(key), (file) => attempt(() => fs.rm(file, { force: true })))
  })
}

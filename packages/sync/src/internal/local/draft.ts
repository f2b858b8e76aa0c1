/** R9 on disk: a partial file beside the target, which is flushed and then renamed into place. */
import { type Draft, type Path, ReplicaError, type ReplicaFile } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as fs from "node:fs"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import {
  assertUnchanged,
  attempt,
  attemptAsync,
  fsync,
  identityOf,
  lstat,
  nameTaken,
  readChecked,
  readStamped,
  smallFile,
  stampOf,
  toReplicaError,
  verifyContent
} from "./disk.ts"
import { draftName, type Root } from "./root.ts"

const writeAt = promisify(fs.write)

/** The free space that downloads must leave (R13), counting what running ones have yet to write. */
export class Space {
  private promised = 0
  private readonly minimum: number

  constructor(minimum: number) {
    this.minimum = minimum
  }

  reserve(folder: string, bytes: number): void {
    const { bavail, bsize, blocks } = fs.statfsSync(folder)

    // Some network file systems report no size at all.
    if (blocks > 0 && bavail * bsize - this.promised - bytes < this.minimum) {
      throw new ReplicaError({ kind: "full", detail: "the disk would have less than min_free_space left" })
    }
    this.promised += bytes
  }

  release(bytes: number): void {
    this.promised -= bytes
  }
}

class PartialFile {
  readonly file: string
  readonly length: number
  isPublished = false
  private readonly descriptor: number
  private readonly space: Space
  private readonly isSmall: boolean
  private reserved: number
  private writing: Promise<unknown> = Promise.resolve()
  private isClosed = false

  constructor(file: string, size: number, space: Space) {
    // Only a plain file of our own is continued. Writing through a link would change another file.
    const earlier = lstat(file)
    const isOurs = earlier?.isFile() === true && earlier.nlink === 1
    if (earlier !== undefined && !isOurs) fs.unlinkSync(file)

    this.file = file
    this.length = isOurs ? earlier.size : 0
    this.space = space
    this.isSmall = size <= smallFile
    this.reserved = Math.max(0, size - this.length)

    space.reserve(dirname(file), this.reserved)
    try {
      this.descriptor = fs.openSync(
        file,
        fs.constants.O_RDWR | fs.constants.O_CREAT | fs.constants.O_NOFOLLOW
      )
    } catch (thrown) {
      space.release(this.reserved)
      throw thrown
    }
  }

  stats(): fs.Stats {
    return fs.fstatSync(this.descriptor)
  }

  async write(offset: number, bytes: AsyncIterable<Uint8Array>): Promise<void> {
    if (this.stats().size !== offset) fs.ftruncateSync(this.descriptor, offset)
    let position = offset

    for await (const chunk of bytes) {
      for (let done = 0; done < chunk.length;) {
        if (this.isClosed) return
        const count = await this.append(chunk.subarray(done), position)
        done += count
        position += count
      }
    }
  }

  private async append(bytes: Uint8Array, position: number): Promise<number> {
    const freed = Math.min(this.reserved, bytes.length)
    this.reserved -= freed
    this.space.release(freed)
    if (this.isSmall) return fs.writeSync(this.descriptor, bytes, 0, bytes.length, position)

    const write = writeAt(this.descriptor, bytes, 0, bytes.length, position)
    this.writing = write.catch(() => undefined)
    return (await write).bytesWritten
  }

  async seal(modifiedAt: number, mode: number | undefined): Promise<void> {
    // A time before 1970 is a provider's way of saying that it has none (M45).
    if (modifiedAt >= 0) fs.futimesSync(this.descriptor, new Date(), new Date(modifiedAt))
    if (mode !== undefined) fs.fchmodSync(this.descriptor, mode & 0o777)
    await fsync(this.descriptor)
  }

  /** An interrupted write may still be under way, and must not meet a descriptor that was reused. */
  async close(): Promise<void> {
    this.isClosed = true
    await this.writing
    this.space.release(this.reserved)
    fs.closeSync(this.descriptor)

    if (!this.isPublished && lstat(this.file)?.size === 0) fs.unlinkSync(this.file)
  }
}

export const openDraft = (
  { root, space, drafts }: { readonly root: Root; readonly space: Space; readonly drafts: Set<string> },
  path: Path,
  content: { readonly key: string; readonly size: number }
): Effect.Effect<Draft, ReplicaError, Scope.Scope> =>
  Effect.gen(function* () {
    const partial = yield* Effect.acquireRelease(
      attempt(
        () => new PartialFile(join(dirname(root.entry(path)), draftName(content.key)), content.size, space)
      ),
      (opened) => Effect.ignore(attemptAsync(() => opened.close()))
    )

    drafts.add(partial.file)

    const putInPlace = (replaced: fs.Stats | undefined): ReplicaFile => {
      const target = root.entry(path)
      const before = partial.stats()

      if (replaced !== undefined) assertUnchanged(target, replaced)
      else if (lstat(target) !== undefined) throw nameTaken()
      fs.renameSync(partial.file, target)
      partial.isPublished = true
      root.wrote(target)
      drafts.delete(partial.file)

      // If somebody has written to it already, no stamp may vouch for the content.
      const after = partial.stats()
      const stamp = after.mtimeMs === before.mtimeMs && after.size === before.size ? stampOf(after) : ""
      const name = path.at(-1) ?? ""
      return {
        kind: "file",
        name,
        identity: identityOf(after),
        stamp,
        size: after.size,
        modifiedAt: after.mtimeMs
      }
    }

    return {
      length: partial.length,
      read: () => readChecked(() => readStamped(partial.file, stampOf(partial.stats()), 0)),
      write: (offset, bytes) =>
        Effect.tryPromise({ try: () => partial.write(offset, bytes), catch: toReplicaError }),

      publish: ({ modifiedAt, replaces }) =>
        Effect.gen(function* () {
          const target = join(dirname(partial.file), path.at(-1) ?? "")
          const mode =
            replaces === undefined ? undefined : (yield* attempt(() => fs.lstatSync(root.entry(path)))).mode

          yield* attemptAsync(() => partial.seal(modifiedAt, mode))
          const replaced = replaces === undefined ? undefined : yield* verifyContent(target, replaces)
          return yield* attempt(() => putInPlace(replaced))
        }),

      discard: Effect.ignore(attempt(() => fs.unlinkSync(partial.file)))
    }
  })

/** R9 on disk: a partial file beside the target, which is flushed and then renamed into place. */
import {
  type Draft,
  type Path,
  type Replica,
  type ReplicaError,
  type ReplicaFile
} from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as fs from "node:fs"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import { draftName } from "../../restricted/drafts.ts"
import { Appender } from "./Appender.ts"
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
import type { Root } from "./Root.ts"
import type { Space } from "./Space.ts"

const openFile = promisify(fs.open)

class PartialFile {
  readonly file: string
  readonly length: number
  isPublished = false
  private readonly descriptor: number
  private readonly space: Space
  private readonly isSmall: boolean
  private reserved: number
  private appender: Appender | undefined
  private isClosed = false

  private constructor(
    file: string,
    descriptor: number,
    sizes: { length: number; whole: number },
    space: Space
  ) {
    this.file = file
    this.descriptor = descriptor
    this.length = sizes.length
    this.space = space
    this.isSmall = sizes.whole <= smallFile
    this.reserved = Math.max(0, sizes.whole - sizes.length)
  }

  /** Making a file is the one call here that can take long on a busy disk, so it runs on a worker thread. */
  static async open(file: string, whole: number, space: Space): Promise<PartialFile> {
    // Only a plain file of our own is continued. Writing through a link would change another file.
    const earlier = lstat(file)
    const isOurs = earlier?.isFile() === true && earlier.nlink === 1
    if (earlier !== undefined && !isOurs) fs.unlinkSync(file)

    const length = isOurs ? earlier.size : 0
    const missing = Math.max(0, whole - length)
    space.reserve(dirname(file), missing)

    try {
      const { O_RDWR, O_CREAT, O_NOFOLLOW } = fs.constants
      return new PartialFile(
        file,
        await openFile(file, O_RDWR | O_CREAT | O_NOFOLLOW),
        { length, whole },
        space
      )
    } catch (thrown) {
      space.release(missing)
      throw thrown
    }
  }

  stats(): fs.Stats {
    return fs.fstatSync(this.descriptor)
  }

  /** What has arrived is written even if `bytes` then throws, so that a later run can go on from there. */
  async write(offset: number, bytes: AsyncIterable<Uint8Array>): Promise<void> {
    if (this.stats().size !== offset) fs.ftruncateSync(this.descriptor, offset)
    const appender = (this.appender = this.isSmall ? undefined : new Appender(this.descriptor, offset))
    let position = offset

    try {
      for await (const chunk of bytes) {
        if (this.isClosed) return
        this.release(chunk.length)

        if (appender !== undefined) await appender.add(chunk)
        else position = this.writeNow(chunk, position)
      }
    } finally {
      await appender?.finish()
    }
  }

  private release(bytes: number): void {
    const freed = Math.min(this.reserved, bytes)
    this.reserved -= freed
    this.space.release(freed)
  }

  private writeNow(chunk: Uint8Array, position: number): number {
    for (let done = 0; done < chunk.length;)
      done += fs.writeSync(this.descriptor, chunk, done, chunk.length - done, position + done)
    return position + chunk.length
  }

  async seal(modifiedAt: number, mode: number | undefined): Promise<void> {
    fs.futimesSync(this.descriptor, new Date(), new Date(modifiedAt))
    if (mode !== undefined) fs.fchmodSync(this.descriptor, mode & 0o777)
    await fsync(this.descriptor)
  }

  /** An interrupted write may still be under way, and must not meet a descriptor that was reused. */
  async close(): Promise<void> {
    this.isClosed = true
    await this.appender?.finish().catch(() => undefined)
    this.space.release(this.reserved)
    fs.closeSync(this.descriptor)

    if (!this.isPublished && lstat(this.file)?.size === 0) fs.unlinkSync(this.file)
  }
}

export const openDraft = (
  {
    root,
    space,
    drafts,
    toTrash
  }: {
    readonly root: Root
    readonly space: Space
    readonly drafts: Set<string>
    readonly toTrash: Replica["trash"]
  },
  path: Path,
  content: { readonly key: string; readonly size: number }
): Effect.Effect<Draft, ReplicaError, Scope.Scope> =>
  Effect.gen(function* () {
    // `acquireRelease` would also save and restore the fiber's state, at a cost that shows with small files.
    const partial = yield* Effect.scopeWith((scope) =>
      attemptAsync(async () =>
        PartialFile.open(join(dirname(root.entry(path)), draftName(content.key)), content.size, space)
      ).pipe(
        Effect.tap((opened) => Scope.addFinalizer(scope, Effect.ignore(attemptAsync(() => opened.close())))),
        Effect.uninterruptible
      )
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

      publish: ({
        modifiedAt,
        replaces,
        trashReplaced,
        permissionsOf = replaces === undefined ? undefined : path
      }) =>
        Effect.gen(function* () {
          const target = join(dirname(partial.file), path.at(-1) ?? "")
          const mode = permissionsOf && (yield* attempt(() => fs.lstatSync(root.entry(permissionsOf)))).mode

          yield* attemptAsync(() => partial.seal(modifiedAt, mode))
          if (replaces !== undefined && trashReplaced) yield* toTrash(path, replaces)

          const replaced =
            replaces === undefined || trashReplaced ? undefined : yield* verifyContent(target, replaces)
          return yield* attempt(() => putInPlace(replaced))
        }),

      discard: Effect.ignore(attempt(() => fs.unlinkSync(partial.file)))
    }
  })

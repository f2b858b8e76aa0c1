/** The file system as the local replica uses it: its errors, its entries, and reads that notice a change. */
import { type ReplicaEntry, ReplicaError } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import { homedir, tmpdir } from "node:os"
import { setTimeout as sleep } from "node:timers/promises"
import { promisify } from "node:util"

export const fsync: (descriptor: number) => Promise<void> = promisify(fs.fsync)
const readAt = promisify(fs.read)

/** Below this, a call costs less than the trip to a worker thread. */
export const smallFile = 256 * 1024
const chunkLength = 1024 * 1024

export const changed = (): ReplicaError =>
  new ReplicaError({ kind: "changed", detail: "it changed while it was being synced" })

export const nameTaken = (): ReplicaError =>
  new ReplicaError({ kind: "name_taken", detail: "something else has its name" })

export const codeOf = (thrown: unknown): string =>
  Predicate.hasProperty(thrown, "code") && typeof thrown.code === "string" ? thrown.code : ""

export const toReplicaError = (thrown: unknown): ReplicaError => {
  if (thrown instanceof ReplicaError) return thrown

  switch (codeOf(thrown)) {
    case "ENOENT":
    case "ENOTDIR":
    case "EISDIR":
    case "ELOOP":
    case "ENOTEMPTY":
      return changed()
    case "EEXIST":
      return nameTaken()
    case "ENOSPC":
    case "EDQUOT":
      return new ReplicaError({ kind: "full", detail: "the disk is full" })
    case "EACCES":
    case "EPERM":
      return new ReplicaError({ kind: "denied", detail: "permission denied" })
    case "EROFS":
      return new ReplicaError({ kind: "denied", detail: "the disk is read-only" })
    default: {
      // Node's messages go on with the call and the path.
      const [cause = ""] = (thrown instanceof Error ? thrown.message : String(thrown)).split(",")
      return new ReplicaError({ kind: "failed", detail: cause })
    }
  }
}

export const attempt = <A>(action: () => A): Effect.Effect<A, ReplicaError> =>
  Effect.try({ try: action, catch: toReplicaError })

/** An interruption waits for it, so that nothing touches the disk after a run has ended. */
export const attemptAsync = <A>(action: () => Promise<A>): Effect.Effect<A, ReplicaError> =>
  Effect.uninterruptible(Effect.tryPromise({ try: action, catch: toReplicaError }))

export const lstat = (file: string): fs.Stats | undefined => fs.lstatSync(file, { throwIfNoEntry: false })

let birthTimesAreReal: boolean | undefined

/** Where the kernel gives no birth time, Node reports the change time in its place, which is no identity. */
const hasBirthTimes = (): boolean =>
  (birthTimesAreReal ??= [process.execPath, "/", tmpdir(), homedir()].some((probe) => {
    try {
      const { birthtimeMs, ctimeMs } = fs.statSync(probe)
      return birthtimeMs !== ctimeMs
    } catch {
      return false
    }
  }))

/** Inode numbers are reused, hence the birth time. Device numbers change between boots, hence not those. */
export const identityOf = (stats: fs.Stats): string =>
  `${stats.ino}:${hasBirthTimes() ? stats.birthtimeMs : 0}`

export const stampOf = (stats: fs.Stats): string =>
  `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`

export const entryOf = (name: string, stats: fs.Stats): ReplicaEntry => {
  const identity = identityOf(stats)

  if (stats.isFile())
    return {
      kind: "file",
      name,
      identity,
      stamp: stampOf(stats),
      size: stats.size,
      modifiedAt: stats.mtimeMs
    }
  if (stats.isDirectory()) return { kind: "folder", name, identity }
  return {
    kind: "unknown",
    name,
    identity,
    reason: stats.isSymbolicLink() ? "symbolic link" : "not a regular file"
  }
}

/** A write in the same clock tick as the last would leave the stamp as it is, so a read lets that tick pass. */
const outwaitTick = async ({ ctimeMs }: fs.Stats): Promise<void> => {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 12
  const left = ctimeMs + tick - Date.now()
  if (left > 0 && left <= 2 * tick) await sleep(left)
}

export async function* readStamped(
  file: string,
  stamp: string,
  start: number,
  end?: number
): AsyncIterable<Uint8Array> {
  // Opening a pipe that has taken the file's place would otherwise block for good.
  const descriptor = fs.openSync(
    file,
    fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK
  )

  try {
    const stats = fs.fstatSync(descriptor)
    if (stampOf(stats) !== stamp) throw changed()
    await outwaitTick(stats)

    const last = end ?? stats.size
    for (let position = start; position < last;) {
      const chunk = Buffer.allocUnsafe(Math.min(chunkLength, last - position))
      const count =
        stats.size <= smallFile
          ? fs.readSync(descriptor, chunk, 0, chunk.length, position)
          : (await readAt(descriptor, chunk, 0, chunk.length, position)).bytesRead

      if (count === 0 || stampOf(fs.fstatSync(descriptor)) !== stamp) throw changed()
      position += count
      yield chunk.subarray(0, count)
    }
  } finally {
    fs.closeSync(descriptor)
  }
}

export const hashStamped = (file: string, stamp: string): Effect.Effect<string, ReplicaError> =>
  Effect.tryPromise({
    try: async (signal) => {
      const hash = createHash("sha256")
      for await (const chunk of readStamped(file, stamp, 0)) {
        signal.throwIfAborted()
        hash.update(chunk)
      }
      return hash.digest("hex")
    },
    catch: toReplicaError
  })

/** R10: reads the file again, whatever its stamp says. Gives its state, to be checked once more at the last moment. */
export const verifyContent = (file: string, hash: string): Effect.Effect<fs.Stats, ReplicaError> =>
  Effect.gen(function* () {
    const stats = yield* attempt(() => fs.lstatSync(file))
    if (!stats.isFile() || (yield* hashStamped(file, stampOf(stats))) !== hash) return yield* changed()
    return stats
  })

export const assertUnchanged = (file: string, stats: fs.Stats): void => {
  if (stampOf(fs.lstatSync(file)) !== stampOf(stats)) throw changed()
}

export const flushPath = async (file: string): Promise<void> => {
  const descriptor = fs.openSync(file, "r")
  await fsync(descriptor).finally(() => fs.closeSync(descriptor))
}

/** Some systems cannot flush a folder. One that is gone needs no flush, since its parent gets one. */
export const flushFolder = (folder: string): Promise<void> =>
  flushPath(folder).catch((thrown: unknown) => {
    if (!["ENOENT", "ENOTDIR", "EINVAL", "ENOTSUP", "EISDIR", "EPERM", "EACCES"].includes(codeOf(thrown)))
      throw thrown
  })

/** Makes all that opening and reading can throw a `ReplicaError`. */
export async function* readChecked(open: () => AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  try {
    yield* open()
  } catch (thrown) {
    throw toReplicaError(thrown)
  }
}

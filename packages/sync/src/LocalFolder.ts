/** A folder on this machine as the replica of a pair. It leaves nothing of its own there but partial downloads. */
import type { Path, Replica, ReplicaEntry } from "@moorings/domain/Replica"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as fs from "node:fs"
import { basename, dirname, join, resolve, sep } from "node:path"
import { setImmediate as letOthersRun } from "node:timers/promises"
import { realPath } from "./restricted/realPath.ts"
import * as disk from "./internal/local/disk.ts"
import { openDraft } from "./internal/local/draft.ts"
import { Events, youngMillis } from "./internal/local/Events.ts"
import { refusesName, Root } from "./internal/local/Root.ts"
import { Space } from "./internal/local/Space.ts"
import { moveFile, Trash } from "./internal/local/Trash.ts"
import { mayBeUndecodable, undecodableIn } from "./internal/local/undecodable.ts"
import { draftName, graceMillis, isDraftName } from "./restricted/drafts.ts"

export interface Options {
  readonly root: string
  /** Where deleted files are kept for 30 days. It may be on another file system. */
  readonly trash: string
  /** Bytes that downloads leave free. Default: 1 GB. */
  readonly minFreeSpace?: number | undefined
  /** Places that are never synced even if they lie in the root, such as the folder of our own database. */
  readonly exclude?: ReadonlyArray<string> | undefined
}

const foldsCase = process.platform === "darwin" || process.platform === "win32"
const entriesBetweenPauses = 2000
const pruneMillis = 60 * 60_000

export const make = (options: Options): Replica => {
  let events: Events | undefined
  const location = resolve(options.root)
  const root = new Root(location, (entry) => events?.lookAgain(entry))
  const space = new Space(options.minFreeSpace ?? 1_000_000_000)
  const trash = new Trash(resolve(options.trash), location)
  const drafts = new Set<string>()
  let excluded = new Set<string>()

  let entriesSincePause = 0
  let prunedAt = -Infinity

  const entryAt = (file: string, name: string): ReplicaEntry | undefined => {
    if (isDraftName(name)) return void drafts.add(file)
    if (excluded.has(file))
      return { kind: "unknown", name, identity: "", reason: "Moorings keeps its own data there" }

    const stats = disk.lstat(file)
    if (stats === undefined) return undefined
    if (events !== undefined && Math.abs(Date.now() - stats.ctimeMs) < youngMillis) events.lookAgain(file)

    const entry = disk.entryOf(name, stats)
    const isMountPoint = entry.kind === "folder" && stats.dev !== disk.lstat(dirname(file))?.dev
    return isMountPoint ? { ...entry, isMountPoint } : entry
  }

  const list = async (path: Path): Promise<ReadonlyArray<ReplicaEntry>> => {
    const top = root.current().folder
    if (path.some(mayBeUndecodable) && !fs.existsSync(join(top, ...path))) return undecodableIn(top, path)

    const folder = root.folder(path)
    const before = disk.identityOf(fs.lstatSync(folder))
    const names = new Set(fs.readdirSync(folder))
    const entries = [...names].some(mayBeUndecodable) ? [...undecodableIn(folder, [])] : []

    for (const name of names) {
      const entry = entryAt(folder + sep + name, name)
      if (entry !== undefined) entries.push(entry)
      if (++entriesSincePause % entriesBetweenPauses === 0) await letOthersRun()
    }

    // Had the folder been moved meanwhile, the rest of its entries would look deleted (R8).
    if (disk.identityOf(fs.lstatSync(folder)) !== before) throw disk.changed()
    return entries
  }

  const stat = (path: Path): ReplicaEntry | undefined => {
    const file = root.entry(path)
    const name = basename(file)
    const entry =
      entryAt(file, name) ??
      (mayBeUndecodable(name)
        ? undecodableIn(dirname(file), []).find((each) => each.name === name)
        : undefined)
    const isOtherSpelling =
      foldsCase &&
      entry !== undefined &&
      entry.kind !== "unknown" &&
      basename(fs.realpathSync.native(file)) !== entry.name
    return isOtherSpelling ? undefined : entry
  }

  const move = (fromPath: Path, toPath: Path, identity: string): ReplicaEntry => {
    const [from, to] = [root.entry(fromPath), root.entry(toPath)]
    if (disk.identityOf(fs.lstatSync(from)) !== identity) throw disk.changed()

    // Where case is folded, the new spelling finds the entry itself.
    const there = disk.lstat(to)
    const isItself =
      there !== undefined &&
      disk.identityOf(there) === identity &&
      !fs.readdirSync(resolve(to, "..")).includes(basename(to))
    if (there !== undefined && !isItself) throw disk.nameTaken()

    fs.renameSync(from, to)
    root.moved(from, to)
    return disk.entryOf(basename(to), fs.lstatSync(to))
  }

  const removeFolder = (path: Path): void => {
    const folder = root.folder(path)
    for (const name of fs.readdirSync(folder)) if (isDraftName(name)) fs.unlinkSync(join(folder, name))

    fs.rmdirSync(folder)
    root.wrote(folder)
  }

  const toTrash: Replica["trash"] = (path, hash) =>
    Effect.gen(function* () {
      const file = yield* disk.attempt(() => root.entry(path))
      const stats = yield* disk.verifyContent(file, hash)
      const now = yield* Clock.currentTimeMillis

      yield* disk.attemptAsync(async () => {
        const place = trash.placeFor(path, now)
        await moveFile(file, place, () => disk.assertUnchanged(file, stats))
        root.wrote(place)
        root.wrote(file)
      })
    })

  const removeLeftover = (draft: string, now: number): void => {
    const grace = graceMillis(basename(draft))
    if (grace > 0 && now - (disk.lstat(draft)?.ctimeMs ?? 0) < grace) return

    drafts.delete(draft)
    fs.unlinkSync(draft)
  }

  return {
    location,

    open: ({ create }) =>
      disk.attempt(() => {
        const identity = root.open(create)
        excluded = new Set(
          [options.trash, ...(options.exclude ?? [])].map((place) => realPath(resolve(place)))
        )
        return Option.fromNullable(identity)
      }),

    changes: (cursor) =>
      Effect.flatMap(
        disk.attempt(() => root.current()),
        (current) =>
          events?.changes(current, cursor) ?? Effect.succeed({ cursor: undefined, touched: "everything" })
      ),

    watch: (wake) =>
      Effect.asVoid(
        Effect.acquireRelease(
          Effect.sync(() => (events = new Events(wake))),
          (started) => Effect.promise(() => started.stop().finally(() => (events = undefined)))
        )
      ),

    list: (path) => disk.attemptAsync(() => list(path)),

    stat: (path) =>
      disk
        .attempt(() => Option.fromNullable(stat(path)))
        .pipe(
          Effect.catchIf(
            ({ kind }) => kind === "changed",
            () => Effect.succeedNone
          )
        ),

    read: (path, stamp, start, end) =>
      disk.readChecked(() => disk.readStamped(root.entry(path), stamp, start, end)),

    hash: (path, stamp) =>
      Effect.flatMap(
        disk.attempt(() => root.entry(path)),
        (file) => disk.hashStamped(file, stamp)
      ),

    draft: (path, content) => openDraft({ root, space, drafts, toTrash }, path, content),

    createFolder: (path) =>
      disk.attempt(() => {
        const folder = root.entry(path)
        fs.mkdirSync(folder)
        root.wrote(folder)
        return { kind: "folder", name: basename(folder), identity: disk.identityOf(fs.lstatSync(folder)) }
      }),

    move: (from, to, identity) => disk.attempt(() => move(from, to, identity)),

    trash: toTrash,

    removeFolder: (path) => disk.attempt(() => removeFolder(path)),

    flush: disk.attemptAsync(() => root.flush()),

    tidy: (draftKeys) =>
      Effect.gen(function* () {
        const now = yield* Clock.currentTimeMillis
        const wanted = new Set(drafts.size > 0 ? [...draftKeys].map(draftName) : [])
        for (const file of drafts) {
          if (!wanted.has(basename(file))) yield* Effect.ignore(disk.attempt(() => removeLeftover(file, now)))
        }

        if (now - prunedAt < pruneMillis) return
        prunedAt = now
        yield* Effect.ignoreLogged(disk.attemptAsync(() => trash.prune(now)))
      }),

    nameKey: (name) => (foldsCase ? name.normalize().toLowerCase() : name),

    refusesName
  }
}

/** Lists and restores the files that sync deleted from a local folder. They are kept for 30 days (R12). */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as fs from "node:fs"
import { dirname, isAbsolute, join, relative, sep } from "node:path"
import { lstat, nameTaken, toReplicaError } from "../internal/local/disk.ts"
import { Root } from "../internal/local/Root.ts"
import { isDraftName } from "./drafts.ts"
import { batchesIn, moveFile } from "../internal/local/Trash.ts"

export interface TrashEntry {
  readonly id: string
  /** From `root`, with `/` between names. */
  readonly path: string
  readonly root: string
  readonly deletedAt: Date
  readonly size: number
}

export class TrashError extends Schema.TaggedError<TrashError>()("TrashError", {
  kind: Schema.Literal("not_found", "failed"),
  detail: Schema.String
}) {
  override get message(): string {
    return this.detail
  }
}

interface Kept {
  readonly entry: TrashEntry
  readonly file: string
}

const filesIn = (folder: string): ReadonlyArray<string> =>
  (fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : []).flatMap((entry) => {
    if (entry.isDirectory()) return filesIn(join(folder, entry.name)).map((path) => `${entry.name}/${path}`)
    return isDraftName(entry.name) ? [] : [entry.name]
  })

const contents = (trash: string): Effect.Effect<ReadonlyArray<Kept>, TrashError> =>
  Effect.try({
    try: () =>
      batchesIn(trash)
        .toSorted((a, b) => b.deletedAt.getTime() - a.deletedAt.getTime())
        .flatMap(({ name, root, deletedAt, files }) =>
          filesIn(files)
            .toSorted()
            .map((path) => {
              const file = join(files, path)
              return {
                file,
                entry: { id: `${name}/${path}`, path, root, deletedAt, size: fs.lstatSync(file).size }
              }
            })
        ),
    catch: (thrown) =>
      new TrashError({
        kind: "failed",
        detail: `The trash at ${trash} cannot be read: ${toReplicaError(thrown).detail}.`
      })
  })

/** Newest first. */
export const list = (trash: string): Effect.Effect<ReadonlyArray<TrashEntry>, TrashError> =>
  Effect.map(contents(trash), (kept) => kept.map(({ entry }) => entry))

const matches = (entry: TrashEntry, what: string): boolean => {
  const wanted = (isAbsolute(what) ? relative(entry.root, what) : what)
    .split(sep)
    .join("/")
    .replace(/^\.\/|\/$/g, "")
  const isAt = (path: string): boolean => path === wanted || path.startsWith(`${wanted}/`)

  return isAbsolute(what) ? wanted === "" || isAt(entry.path) : isAt(entry.id) || isAt(entry.path)
}

const putBack = async ({ entry, file }: Kept): Promise<void> => {
  const root = new Root(entry.root)
  const path = entry.path.split("/")
  root.open(false)

  for (let depth = 1; depth < path.length; depth++) {
    const folder = root.entry(path.slice(0, depth))
    if (lstat(folder) === undefined) fs.mkdirSync(folder)
    else if (!fs.lstatSync(folder).isDirectory()) throw nameTaken()
    root.wrote(folder)
  }

  const target = root.entry(path)
  await moveFile(file, target, () => {
    if (lstat(target) !== undefined) throw nameTaken()
  })
  root.wrote(target)
  await root.flush()
}

/**
 * `what` is an entry's id, or the path of a file or folder. Of a path that was deleted several times the newest
 * version comes back. Nothing is overwritten, and the next sync uploads what was restored.
 */
export const restore = (trash: string, what: string): Effect.Effect<ReadonlyArray<TrashEntry>, TrashError> =>
  Effect.gen(function* () {
    const newest = new Map<string, Kept>()
    for (const kept of yield* contents(trash)) {
      const place = join(kept.entry.root, kept.entry.path)
      if (matches(kept.entry, what) && !newest.has(place)) newest.set(place, kept)
    }
    if (newest.size === 0) {
      return yield* new TrashError({ kind: "not_found", detail: `Nothing in the trash matches "${what}".` })
    }

    const [failures, restored] = yield* Effect.partition(newest, ([place, kept]) =>
      Effect.tryPromise({
        try: () => putBack(kept).then(() => kept.entry),
        catch: (thrown) =>
          `${place} was not restored: ${toReplicaError(thrown).detail}. It is still in ${dirname(kept.file)}.`
      })
    )
    if (failures.length === 0) return restored

    const others = newest.size > 1 ? ` ${restored.length} of ${newest.size} files were restored.` : ""
    return yield* new TrashError({ kind: "failed", detail: `${failures[0]}${others}` })
  })

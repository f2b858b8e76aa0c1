/**
 * The trash on disk. Files that were deleted together form a batch: `<batch>/files/` holds them under their
 * paths, and `<batch>/origin.json` says where from and when.
 */
import type { Path } from "@moorings/domain/Replica"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import { dirname, join } from "node:path"
import { assertUnchanged, codeOf, flushFolder, flushPath, lstat } from "./disk.ts"
import { draftBeside } from "../../restricted/drafts.ts"

const keptMillis = 30 * 24 * 60 * 60_000
const batchMillis = 60_000

const Origin = Schema.parseJson(Schema.Struct({ root: Schema.String, deletedAt: Schema.Date }))

export type Batch = typeof Origin.Type & { readonly name: string; readonly files: string }

/** What is not a batch of ours is neither listed nor ever removed. */
export const batchesIn = (trash: string): ReadonlyArray<Batch> =>
  (fs.existsSync(trash) ? fs.readdirSync(trash) : []).flatMap((name) => {
    const file = join(trash, name, "origin.json")
    const origin = fs.existsSync(file)
      ? Schema.decodeOption(Origin)(fs.readFileSync(file, "utf8"))
      : Option.none()
    return Option.toArray(origin).map((found) => ({ ...found, name, files: join(trash, name, "files") }))
  })

/** `check` throws to call the move off. Across file systems the copy is on disk before the original goes. */
export const moveFile = async (from: string, to: string, check: () => void): Promise<void> => {
  try {
    check()
    return fs.renameSync(from, to)
  } catch (thrown) {
    if (codeOf(thrown) !== "EXDEV") throw thrown
  }

  const copy = draftBeside(to)
  const original = fs.lstatSync(from)
  try {
    await fs.promises.copyFile(from, copy, fs.constants.COPYFILE_EXCL)
    fs.utimesSync(copy, original.atime, original.mtime)
    await flushPath(copy)

    check()
    fs.renameSync(copy, to)
  } finally {
    fs.rmSync(copy, { force: true })
  }

  await flushFolder(dirname(to))
  assertUnchanged(from, original)
  fs.unlinkSync(from)
}

export class Trash {
  private readonly folder: string
  private readonly root: string
  private batch: { readonly files: string; readonly openedAt: number } | undefined

  constructor(folder: string, root: string) {
    this.folder = folder
    this.root = root
  }

  private openBatch(now: number): string {
    const time = new Date(now).toISOString().replace(/[-:]|\..*/g, "")
    const batch = join(this.folder, `${time}-${randomBytes(3).toString("hex")}`)
    const origin = Schema.encodeSync(Origin)({ root: this.root, deletedAt: new Date(now) })

    fs.mkdirSync(join(batch, "files"), { recursive: true, mode: 0o700 })
    fs.writeFileSync(join(batch, "origin.json"), origin, { flush: true })
    this.batch = { files: join(batch, "files"), openedAt: now }
    return this.batch.files
  }

  /** A free place for this path, whose folder exists. */
  placeFor(path: Path, now: number): string {
    const prepare = (files: string): string => {
      const place = join(files, ...path)
      fs.mkdirSync(dirname(place), { recursive: true })
      return place
    }

    const { batch } = this
    if (batch !== undefined && now - batch.openedAt < batchMillis && fs.existsSync(batch.files)) {
      try {
        const place = prepare(batch.files)
        if (lstat(place) === undefined) return place
      } catch (thrown) {
        // The batch has a file where this path has a folder.
        if (!["EEXIST", "ENOTDIR"].includes(codeOf(thrown))) throw thrown
      }
    }
    return prepare(this.openBatch(now))
  }

  async prune(now: number): Promise<void> {
    for (const { name, deletedAt, files } of batchesIn(this.folder)) {
      if (now - deletedAt.getTime() <= keptMillis + batchMillis) continue
      await fs.promises.rm(files, { recursive: true, force: true })
      await fs.promises.rm(join(this.folder, name), { recursive: true, force: true })
    }
  }
}

/** The engine over a real folder and a provider in memory. */
import { PairId } from "@moorings/domain/Ids"
import * as LocalFolder from "@moorings/sync/LocalFolder"
import * as Sync from "@moorings/sync/Sync"
import type { RunOptions, SyncPair } from "@moorings/sync/SyncPair"
import { Effect } from "effect"
import { randomUUID } from "node:crypto"
import * as fs from "node:fs"
import { dirname, join } from "node:path"
import { temporaryFolder } from "#test/folders"
import { MemoryCloud } from "./MemoryCloud.ts"
import { diskReplica } from "./stages.ts"

export const folderAt = (root: string) => {
  const at = (path: string) => join(root, path)
  const parentOf = (path: string) => fs.mkdirSync(dirname(at(path)), { recursive: true })

  /** Files by path, and empty folders with a slash at the end. */
  const tree = (path = ""): Record<string, string> =>
    Object.fromEntries(
      fs.readdirSync(at(path), { withFileTypes: true }).flatMap((entry) => {
        const inner = path + entry.name
        if (!entry.isDirectory())
          return [[inner, entry.isFile() ? fs.readFileSync(at(inner), "utf8") : "(link)"]]
        const inside = Object.entries(tree(`${inner}/`))
        return inside.length > 0 ? inside : [[`${inner}/`, ""]]
      })
    )

  return {
    root,
    at,
    tree,
    write: (path: string, content: string) => (parentOf(path), fs.writeFileSync(at(path), content)),
    folder: (path: string) => fs.mkdirSync(at(path), { recursive: true }),
    move: (from: string, to: string) => (parentOf(to), fs.renameSync(at(from), at(to))),
    remove: (path: string) => fs.rmSync(at(path), { recursive: true })
  }
}

export const world = (settings: Partial<SyncPair> = {}, folderOptions: Partial<LocalFolder.Options> = {}) => {
  const home = temporaryFolder()
  const cloud = new MemoryCloud()
  const local = folderAt(join(home, "folder"))
  const trash = folderOptions.trash ?? join(home, "trash")
  const id = PairId.make(randomUUID())
  fs.mkdirSync(local.root)

  /** With a new replica each time, as after a restart. */
  const pair = (changes: Partial<SyncPair> = {}): SyncPair => ({
    id,
    name: "Work",
    remote: cloud.drive,
    replica: LocalFolder.make({ root: local.root, trash, minFreeSpace: 0, ...folderOptions }),
    ...settings,
    ...changes
  })

  /** `cloud.requests` then holds this run's requests. */
  const sync = (options: RunOptions = {}, changes: Partial<SyncPair> = {}) =>
    Effect.flatMap(Sync.Sync, (service) => {
      cloud.requests.length = 0
      return service.run(pair(changes), options)
    })

  const writes = () =>
    cloud.requests.filter((method) => ["upload", "createFolder", "move", "remove"].includes(method))

  return { id, home, cloud, local, trash, pair, sync, writes }
}

export const numbered = (count: number, prefix = "") =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${prefix}${index}.txt`, `file ${index}`]))

export const fill = (
  side: { write: (path: string, content: string) => unknown },
  files: Record<string, string>
) => {
  for (const [path, content] of Object.entries(files)) side.write(path, content)
}

/** A world whose two sides hold these files. */
export function* synced(files: Record<string, string>, ...settings: Parameters<typeof world>) {
  const setting = world(...settings)
  fill(setting.cloud, files)
  yield* setting.sync()
  return setting
}

/** Conflict copies carry the time, which tests leave out. */
export const undated = (tree: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(tree).map(([path, content]) => [path.replace(/\(conflict [^)]*\)/, "(conflict)"), content])
  )

export const onDisk = () => diskReplica(temporaryFolder)

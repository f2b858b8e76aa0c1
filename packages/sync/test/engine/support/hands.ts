/** A person at one of the three places, who looks at it and changes it. */
import type { ItemRef, RemoteDrive, RemoteItem } from "@moorings/domain/RemoteDrive"
import { Effect } from "effect"
import * as fs from "node:fs"
import { join } from "node:path"

/** By path, a file's content or `null` for a folder. */
export type Sight = Map<string, string | null>

/** Changes are made to what the last `look` saw. */
export interface Hands {
  readonly look: Effect.Effect<Sight>
  readonly write: (path: string, content: string, modifiedAt: number) => Effect.Effect<unknown>
  readonly mkdir: (path: string) => Effect.Effect<unknown>
  /** A file replaces the one that is at `to`. */
  readonly move: (from: string, to: string) => Effect.Effect<unknown>
  readonly remove: (path: string) => Effect.Effect<unknown>
}

export const folderHands = (root: string): Hands => {
  const walk = (path: string): Array<[string, string | null]> =>
    fs.readdirSync(join(root, path), { withFileTypes: true }).flatMap((entry) => {
      const inner = join(path, entry.name)
      return entry.isDirectory()
        ? [[inner, null], ...walk(inner)]
        : [[inner, fs.readFileSync(join(root, inner), "utf8")]]
    })

  return {
    look: Effect.sync(() => new Map(walk(""))),
    write: (path, content, modifiedAt) =>
      Effect.sync(() => {
        fs.writeFileSync(join(root, path), content)
        fs.utimesSync(join(root, path), new Date(modifiedAt), new Date(modifiedAt))
      }),
    mkdir: (path) => Effect.sync(() => fs.mkdirSync(join(root, path))),
    move: (from, to) => Effect.sync(() => fs.renameSync(join(root, from), join(root, to))),
    // A download can begin in the folder while it is being emptied.
    remove: (path) =>
      Effect.try(() => fs.rmSync(join(root, path), { recursive: true })).pipe(
        Effect.retry({ times: 5 }),
        Effect.orDie
      )
  }
}

export type RemoteHands = Hands & { readonly idAt: (path: string) => string | undefined }

/** Works through the port alone, so any adapter will do. */
export const remoteHands = (remote: RemoteDrive, root: ItemRef): RemoteHands => {
  const seen = new Map<string, { ref: ItemRef; item?: RemoteItem; inside: ItemRef }>([
    ["", { ref: root, inside: root }]
  ])
  const contents = new Map<string, string>()

  const read = (driveId: string, file: Extract<RemoteItem, { kind: "file" }>) =>
    Effect.gen(function* () {
      const key = `${file.id}/${file.version}`
      if (contents.has(key)) return contents.get(key)!

      const { bytes } = yield* remote.download({ driveId, file, offset: 0 })
      const content = yield* Effect.promise(async () => {
        let text = ""
        for await (const chunk of bytes) text += Buffer.from(chunk).toString()
        return text
      })
      contents.set(key, content)
      return content
    }).pipe(Effect.scoped)

  const look = Effect.gen(function* () {
    const sight: Sight = new Map()
    const folders: Array<[string, ItemRef]> = [["", root]]

    for (const [prefix, folder] of folders) {
      for (const item of yield* remote.children(folder)) {
        const ref = { driveId: folder.driveId, id: item.id }
        const inside = item.kind === "shortcut" ? item.target : ref
        seen.set(prefix + item.name, { ref, item, inside })
        sight.set(prefix + item.name, item.kind === "file" ? yield* read(folder.driveId, item) : null)
        if (item.kind !== "file") folders.push([`${prefix}${item.name}/`, inside])
      }
    }
    for (const path of seen.keys()) if (path !== "" && !sight.has(path)) seen.delete(path)
    return sight
  })

  const place = (path: string) => {
    const cut = path.lastIndexOf("/")
    return { parent: seen.get(path.slice(0, Math.max(cut, 0)))!.inside, name: path.slice(cut + 1) }
  }

  return {
    look: Effect.orDie(look),
    idAt: (path) => seen.get(path)?.ref.id,
    write: (path, content, modifiedAt) =>
      Effect.orDie(
        remote.upload({
          target: seen.has(path)
            ? { _tag: "Replace", item: seen.get(path)!.ref, ifVersion: seen.get(path)!.item!.version }
            : { _tag: "Create", ...place(path) },
          size: content.length,
          modifiedAt,
          read: async function* (start, end) {
            yield Buffer.from(content).subarray(start, end)
          },
          onSession: () => Effect.void
        })
      ),
    mkdir: (path) => Effect.orDie(remote.createFolder(place(path).parent, place(path).name)),
    move: (from, to) => {
      const { parent, name } = place(to)
      const { ref } = seen.get(from)!
      const makeRoom = seen.has(to) ? remote.remove(seen.get(to)!.ref, undefined) : Effect.void
      return parent.driveId === ref.driveId
        ? Effect.orDie(
            Effect.zipRight(makeRoom, remote.move(ref, { parentId: parent.id, name, ifVersion: undefined }))
          )
        : Effect.void
    },
    remove: (path) => Effect.orDie(remote.remove(seen.get(path)!.ref, undefined))
  }
}

/** A replica that is no file system: nodes with stable ids, and a change counter in place of a scan. */
import { type Path, type Replica, type ReplicaEntry, ReplicaError } from "@moorings/domain/Replica"
import { Effect, Option } from "effect"
import { createHash } from "node:crypto"
import type { Hands } from "./hands.ts"

interface Node {
  id: string
  version: number
  content?: Buffer
  modifiedAt?: number
  children?: Map<string, Node>
}

const failure = (kind: ReplicaError["kind"]) => new ReplicaError({ kind, detail: kind })
const sha256 = (bytes: Buffer) => createHash("sha256").update(bytes).digest("hex")
const attempt = <A>(action: () => A) => Effect.try({ try: action, catch: (error) => error as ReplicaError })

/** With `reusesIds`, a new node gets the id that was freed last, as on a disk that keeps no birth times. */
export const memoryReplica = ({ reusesIds = false } = {}): { replica: Replica; hands: Hands } => {
  const top: Node = { id: "root", version: 0, children: new Map() }
  const log: Array<string> = []
  const freed: Array<string> = []
  let counter = 0

  const newId = () => (reusesIds && freed.pop()) || `n${++counter}`

  const find = (path: Path) => path.reduce<Node | undefined>((node, name) => node?.children?.get(name), top)

  const folder = (path: Path) => {
    const children = find(path)?.children
    if (children === undefined) throw failure("changed")
    return children
  }

  const file = (path: Path, expected: { stamp?: string; hash?: string }) => {
    const node = find(path)
    const isExpected =
      node?.content &&
      (expected.hash ? sha256(node.content) === expected.hash : `${node.version}` === expected.stamp)
    if (!isExpected) throw failure("changed")
    return node
  }

  const entryOf = (name: string, node: Node): ReplicaEntry =>
    node.content
      ? {
          kind: "file",
          name,
          identity: node.id,
          stamp: `${node.version}`,
          size: node.content.length,
          modifiedAt: node.modifiedAt!
        }
      : { kind: "folder", name, identity: node.id }

  const put = (path: Path, node: Node, isNew = true) => {
    const siblings = folder(path.slice(0, -1))
    if (isNew && siblings.has(path.at(-1)!)) throw failure("name_taken")
    siblings.set(path.at(-1)!, node)
    log.push(node.id)
    return entryOf(path.at(-1)!, node)
  }

  const unlink = (path: Path) => {
    log.push(find(path)!.id)
    folder(path.slice(0, -1)).delete(path.at(-1)!)
  }

  const remove = (path: Path) => {
    freed.push(...walk(find(path)).map(([, { id }]) => id), find(path)!.id)
    unlink(path)
  }

  const write = (path: Path, content: Buffer, modifiedAt: number, isNew: boolean) =>
    put(path, { id: find(path)?.id ?? newId(), version: ++counter, content, modifiedAt }, isNew)

  const mkdir = (path: Path) => put(path, { id: newId(), version: 0, children: new Map() })

  const move = (from: Path, to: Path) => {
    const entry = put(to, find(from)!)
    unlink(from)
    return entry
  }

  const walk = (node = top, path: Path = []): Array<[Path, Node]> =>
    [...(node.children ?? [])].flatMap(([name, child]) => [
      [[...path, name], child],
      ...walk(child, [...path, name])
    ])

  const replica: Replica = {
    location: "memory",
    open: () => Effect.succeedSome(top.id),

    changes: (cursor) =>
      Effect.sync(() => {
        const ids = new Set(log.slice(Number(cursor)))
        const present = walk().filter(([, node]) => ids.has(node.id))
        const touched = [
          ...present.map(([path]) => ({ path })),
          ...[...ids].map((identity) => ({ identity }))
        ]
        return { cursor: `${log.length}`, touched: cursor === undefined ? "everything" : touched }
      }),

    list: (path) => attempt(() => [...folder(path)].map(([name, node]) => entryOf(name, node))),
    stat: (path) =>
      attempt(() => Option.map(Option.fromNullable(find(path)), (node) => entryOf(path.at(-1)!, node))),

    async *read(path, stamp, start, end) {
      yield file(path, { stamp }).content!.subarray(start, end)
    },
    hash: (path, stamp) => attempt(() => sha256(file(path, { stamp }).content!)),

    draft: (path) =>
      Effect.sync(() => {
        let chunks: Array<Uint8Array> = []
        return {
          length: 0,
          async *read() {},
          write: (_offset, bytes) =>
            Effect.tryPromise({
              try: async () => {
                chunks = []
                for await (const chunk of bytes) chunks.push(chunk)
              },
              catch: () => failure("failed")
            }),
          publish: ({ modifiedAt, replaces }) =>
            attempt(() => {
              if (replaces !== undefined) file(path, { hash: replaces })
              return write(path, Buffer.concat(chunks), modifiedAt, replaces === undefined) as never
            }),
          discard: Effect.void
        }
      }),

    createFolder: (path) => attempt(() => mkdir(path) as never),
    move: (from, to, identity) =>
      attempt(() => {
        if (find(from)?.id !== identity) throw failure("changed")
        return move(from, to)
      }),
    trash: (path, hash) => attempt(() => (file(path, { hash }), remove(path))),
    removeFolder: (path) =>
      attempt(() => {
        if (folder(path).size > 0) throw failure("changed")
        remove(path)
      }),

    flush: Effect.void,
    tidy: () => Effect.void,
    nameKey: (name) => name,
    refusesName: () => undefined
  }

  const split = (path: string) => path.split("/")
  const hands: Hands = {
    look: Effect.sync(
      () => new Map(walk().map(([path, node]) => [path.join("/"), node.content?.toString() ?? null]))
    ),
    write: (path, content, modifiedAt) =>
      Effect.sync(() => write(split(path), Buffer.from(content), modifiedAt, false)),
    mkdir: (path) => Effect.sync(() => mkdir(split(path))),
    move: (from, to) =>
      Effect.sync(() => {
        if (find(split(to))) remove(split(to))
        move(split(from), split(to))
      }),
    remove: (path) => Effect.sync(() => remove(split(path)))
  }

  return { replica, hands }
}

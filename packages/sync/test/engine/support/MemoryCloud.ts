/** A provider in memory, with the quirks that the engine must survive. Paths starting with `@owner/` are Jane's. */
import {
  type Observation,
  type RemoteDrive,
  RemoteError,
  type RemoteItem
} from "@moorings/domain/RemoteDrive"
import { Array as Arr, Effect, Option, Redacted, Stream } from "effect"
import { createHash } from "node:crypto"
import type { Random } from "#test/random"

export const refusal = (kind: RemoteError["kind"], detail: string = kind) => new RemoteError({ kind, detail })

const md5 = (bytes: Uint8Array) => createHash("md5").update(bytes).digest("hex")
const nameKey = (name: string) => name.normalize().toLowerCase()
const driveOf = (id: string) => id.split("!")[0]
const fragment = 1024

export class MemoryCloud {
  readonly items = new Map<string, RemoteItem>()
  readonly contents = new Map<string, Buffer>()
  /** The method of each. */
  readonly requests: Array<string> = []
  readonly sessions = new Map<string, Buffer>()
  readonly offsets: Array<number> = []

  /** How many of the latest writes the feed does not show yet. */
  lag = 0
  /** Set, it makes every cursor count as expired. */
  relist: "deleted" | "unconfirmed" | "lost" | undefined
  /** Left out of listings. */
  readonly hidden = new Set<string>()
  shuffle: Random | undefined
  givesHashes = true
  rewrite = (bytes: Buffer) => bytes
  /** Called before each request. It may change things, or give the request's failure. */
  before: (method: string, id: string) => RemoteError | undefined | void = () => undefined
  /** Called for each kilobyte of a transfer, and may throw. */
  during: (position: number) => void = () => undefined

  private readonly log: Array<readonly [string, RemoteItem | undefined]> = []
  private shown = 0
  private counter = 0

  private store<Item extends RemoteItem>(item: Item) {
    const stored = { ...item, version: `v${++this.counter}` }
    this.items.set(item.id, stored)
    this.log.push([item.id, stored])
    return stored
  }

  private childrenOf(id: string, items = this.items) {
    return [...items.values()].filter((item) => item.parentId === id)
  }

  private below(id: string, items = this.items): Array<RemoteItem> {
    return this.childrenOf(id, items).flatMap((item) => [item, ...this.below(item.id, items)])
  }

  private named(parentId: string, name: string) {
    return this.childrenOf(parentId).find((item) => nameKey(item.name) === nameKey(name))
  }

  private newItem(parentId: string, name: string) {
    return { id: `${driveOf(parentId)}!${++this.counter}`, parentId, name, version: "" }
  }

  private storeFile(base: ReturnType<typeof this.newItem>, bytes: Buffer, modifiedAt: number) {
    const hash = this.givesHashes ? md5(bytes) : undefined
    this.contents.set(base.id, bytes)
    return this.store({ fidelity: "exact", ...base, kind: "file", size: bytes.length, modifiedAt, hash })
  }

  private erase(id: string, reported = true) {
    for (const item of this.below(id)) this.items.delete(item.id)
    this.items.delete(id)
    if (reported) this.log.push([id, undefined])
  }

  /** The id of the folder at `path`, which is made if need be, unless it `mustExist`. */
  folder(path: string, mustExist = false): string {
    const names = path.split("/").filter(Boolean)
    const top = names[0] === "@owner" ? (names.shift(), "owner!root") : "me!root"

    return names.reduce((parentId, name) => {
      const found = this.named(parentId, name)
      if (found === undefined && mustExist) throw new Error(`The cloud has no folder ${path}`)
      return (found ?? this.store({ ...this.newItem(parentId, name), kind: "folder" })).id
    }, top)
  }

  private locate(path: string) {
    const cut = path.lastIndexOf("/")
    return [this.folder(path.slice(0, cut + 1)), path.slice(cut + 1)] as const
  }

  at(path: string) {
    return this.named(...this.locate(path))!
  }

  write(path: string, content: string | Buffer, modifiedAt = 1_700_000_000_000 + this.counter * 1000) {
    return this.storeFile(
      this.at(path) ?? this.newItem(...this.locate(path)),
      Buffer.from(content),
      modifiedAt
    )
  }

  add(path: string, item: object) {
    return this.store({ ...this.newItem(...this.locate(path)), ...item } as RemoteItem)
  }

  change(path: string, fields: object = {}) {
    return this.store({ ...this.at(path), ...fields })
  }

  shortcut(path: string, target: string) {
    const id = this.folder(target)
    return this.add(path, { kind: "shortcut", target: { driveId: driveOf(id), id } })
  }

  move(from: string, to: string) {
    const [parentId, name] = this.locate(to)
    return this.change(from, { parentId, name })
  }

  remove(path: string, { reported = true } = {}) {
    this.erase(this.at(path).id, reported)
  }

  /** Files by path, and empty folders with a slash at the end. Shortcuts are not followed. */
  tree(path = "", id = this.folder(path, true), prefix = ""): Record<string, string> {
    const entries = this.childrenOf(id).flatMap((item) => {
      if (item.kind === "file") return [[prefix + item.name, this.contents.get(item.id)!.toString()]]
      const inside = Object.entries(this.tree("", item.id, `${prefix}${item.name}/`))
      return inside.length > 0 ? inside : [[`${prefix}${item.name}/`, ""]]
    })
    return Object.fromEntries(entries)
  }

  private request<A>(method: string, id: string, answer: () => A | Promise<A>) {
    return Effect.suspend(() => {
      this.requests.push(method)
      const failure = this.before(method, id)
      return failure
        ? Effect.fail(failure)
        : Effect.tryPromise({ try: async () => answer(), catch: (error) => error })
    }).pipe(
      Effect.catchAll((error) => {
        if (error instanceof RemoteError) return Effect.fail(error)
        return (error as { _tag?: string })._tag ? Effect.fail(refusal("refused")) : Effect.die(error)
      })
    )
  }

  private existing(id: string, ifVersion?: string) {
    const item = this.items.get(id)
    if (item === undefined && !id.endsWith("!root")) throw refusal("not_found")
    if (ifVersion !== undefined && ifVersion !== item?.version) throw refusal("changed")
    return item!
  }

  private free(parentId: string, name: string, forId?: string) {
    this.existing(parentId)
    if (![undefined, forId].includes(this.named(parentId, name)?.id)) throw refusal("name_taken")
  }

  private stateAt(position: number) {
    const items = new Map<string, RemoteItem>()
    for (const [id, item] of this.log.slice(0, position)) {
      if (item) items.set(id, item)
      else for (const gone of [{ id }, ...this.below(id, items)]) items.delete(gone.id)
    }
    return items
  }

  private async feed(rootId: string, cursor: string | undefined, isKnown: (id: string) => Promise<boolean>) {
    this.existing(rootId)
    const shown = (this.shown = Math.max(this.shown, this.log.length - this.lag))
    const isListing = cursor === undefined || this.relist !== undefined
    const latest = new Map(isListing ? [] : this.log.slice(Number(cursor), shown))
    const state = isListing || latest.size > 0 ? this.stateAt(shown) : new Map()

    const changes = isListing
      ? this.below(rootId, state).filter(({ id }) => !this.hidden.has(id))
      : [...latest.keys()]
          .filter((id) => driveOf(id) === driveOf(rootId))
          .map((id) => state.get(id) ?? { kind: "deleted", id })

    for (const { id, kind } of isListing ? [] : changes.slice()) {
      if (kind === "folder" && id !== rootId && !(await isKnown(id))) changes.push(...this.below(id, state))
    }

    const pages = Arr.chunksOf(this.shuffle?.shuffled(changes) ?? changes, this.shuffle ? 3 : 500)
    return [
      ...(isListing ? [{ _tag: "Listing", missing: this.relist ?? "deleted" }] : []),
      ...pages.map((page) => ({ _tag: "Page", changes: page.filter(({ id }) => id !== rootId) })),
      { _tag: "Done", cursor: String(shown) }
    ] as Array<Observation>
  }

  private async *bytes(content: Buffer, offset: number) {
    for (let position = offset; position < content.length; position += fragment) {
      this.during(position)
      yield content.subarray(position, position + fragment)
    }
  }

  readonly drive: RemoteDrive = {
    mount: (path = "") =>
      this.request("mount", "", () => {
        const id = this.folder(path)
        return { root: { driveId: driveOf(id), id }, scopeId: id.endsWith("!root") ? "" : id }
      }),

    observe: ({ root }, cursor, known) =>
      Stream.fromIterableEffect(
        this.request("observe", root.id, () =>
          this.feed(root.id, cursor, (id) =>
            Effect.runPromise(Effect.map(known.get([id]), Arr.isNonEmptyReadonlyArray))
          )
        )
      ),

    stat: ({ id }) =>
      this.request("stat", id, () => Option.fromNullable(this.items.get(id))).pipe(
        Effect.catchIf(
          ({ kind }) => kind === "not_found",
          () => Effect.succeedNone
        )
      ),

    children: ({ id }) => this.request("children", id, () => (this.existing(id), this.childrenOf(id))),

    download: ({ file, offset }) =>
      this.request("download", file.id, () => {
        this.existing(file.id)
        this.offsets.push(offset)
        return { offset, bytes: this.bytes(this.contents.get(file.id)!, offset) }
      }),

    upload: ({ target, size, modifiedAt, read, session, onSession }) =>
      this.request("upload", target._tag === "Create" ? target.parent.id : target.item.id, async () => {
        const check = () =>
          target._tag === "Create"
            ? this.free(target.parent.id, target.name)
            : this.existing(target.item.id, target.ifVersion)
        check()

        const key =
          session && this.sessions.has(Redacted.value(session))
            ? Redacted.value(session)
            : `secret-${++this.counter}`
        let received = this.sessions.get(key) ?? Buffer.alloc(0)
        if (size > fragment && received.length === 0) await Effect.runPromise(onSession(Redacted.make(key)))
        this.offsets.push(received.length)

        while (received.length < size) {
          this.during(received.length)
          for await (const chunk of read(received.length, Math.min(size, received.length + fragment))) {
            received = Buffer.concat([received, chunk])
          }
          if (size > fragment) this.sessions.set(key, received)
        }

        this.sessions.delete(key)
        const base = check() ?? (target._tag === "Create" && this.newItem(target.parent.id, target.name))
        return this.storeFile(base, this.rewrite(received), Math.floor(modifiedAt / 1000) * 1000)
      }),

    cancelUpload: (session) => Effect.sync(() => void this.sessions.delete(Redacted.value(session))),

    createFolder: (parent, name) =>
      this.request("createFolder", parent.id, () => {
        this.free(parent.id, name)
        return this.store({ ...this.newItem(parent.id, name), kind: "folder" })
      }),

    move: ({ id }, { parentId, name, ifVersion }) =>
      this.request("move", id, () => {
        const item = this.existing(id, ifVersion)
        this.free(parentId, name, id)
        const isInside = [item, ...this.below(id)].some((inner) => inner.id === parentId)
        if (isInside || driveOf(parentId) !== driveOf(id)) throw refusal("refused")
        return this.store({ ...item, parentId, name })
      }),

    remove: ({ id }, ifVersion) =>
      this.request("remove", id, () => this.erase(this.existing(id, ifVersion).id)),

    hasher: () => {
      const hash = createHash("md5")
      return { update: (bytes) => void hash.update(bytes), digest: () => hash.digest("hex") }
    },
    nameKey,
    refusesPath: (path) => (path.at(-1)!.includes(":") ? "its name holds a colon" : undefined)
  }
}

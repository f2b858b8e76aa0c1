/** Turns file events into the places that the next scan must look at. Whenever in doubt, that is everywhere. */
// oxlint-disable no-unused-private-class-members -- it does not follow `this` into Effect.gen
import type { Changes } from "@moorings/domain/Replica"
import type { AsyncSubscription, BackendType } from "@parcel/watcher"
import * as Effect from "effect/Effect"
import { randomUUID } from "node:crypto"
import * as fs from "node:fs"
import { basename, sep } from "node:path"
import { lstat, toReplicaError } from "./disk.ts"
import { mayBeUndecodable } from "./undecodable.ts"
import { isDraftName } from "../../restricted/drafts.ts"

/** The kernel's queue overflows without notice at around 16,000 events. */
const mostPaths = 5000

export const youngMillis = 1000

/** Naming the backend keeps the library from looking for Watchman. */
const backends: Partial<Record<NodeJS.Platform, BackendType>> = {
  linux: "inotify",
  darwin: "fs-events",
  win32: "windows"
}
const backend = backends[process.platform]

const hasSubfolders = (file: string): boolean => {
  try {
    return (
      lstat(file)?.isDirectory() === true &&
      fs.readdirSync(file, { withFileTypes: true }).some((entry) => entry.isDirectory())
    )
  } catch {
    return false
  }
}

export class Events {
  private readonly wake: () => void
  private subscription: { readonly identity: string; readonly handle: AsyncSubscription } | undefined
  private paths = new Set<string>()
  private readonly young = new Set<string>()
  private timer: NodeJS.Timeout | undefined
  private isUnreliable = false
  private hasWarned = false
  /** Given out last. Whoever asks with another one has missed events. */
  private cursor: string | undefined

  constructor(wake: () => void) {
    this.wake = wake
  }

  /**
   * The library drops the events of an entry that comes and goes within half a second. So an entry that we
   * made, or saw while it was that young, gets a second look.
   */
  lookAgain(file: string): void {
    this.young.add(file)
    this.timer ??= setTimeout(() => {
      this.timer = undefined
      this.note([...this.young].filter((young) => !fs.existsSync(young)))
      this.young.clear()
    }, youngMillis)
    this.timer.refresh()
  }

  private note(files: ReadonlyArray<string>): void {
    if (files.length === 0) return
    if (this.paths.size + files.length > mostPaths) this.isUnreliable = true
    else for (const file of files) this.paths.add(file)
    this.wake()
  }

  async stop(): Promise<void> {
    clearTimeout(this.timer)
    await this.unsubscribe()
  }

  private async unsubscribe(): Promise<void> {
    const { subscription } = this
    this.subscription = undefined
    await subscription?.handle.unsubscribe().catch(() => undefined)
  }

  private async restart(folder: string, identity: string): Promise<void> {
    await this.unsubscribe()
    this.isUnreliable = false

    const watcher = await import("@parcel/watcher")
    const handle = await watcher.subscribe(
      folder,
      (error, events) => {
        const news = events.filter(({ path }) => !isDraftName(basename(path)))
        this.note(news.map(({ path }) => path))
        if (error === null) return
        this.isUnreliable = true
        this.wake()
      },
      backend === undefined ? {} : { backend }
    )
    this.subscription = { identity, handle }
  }

  changes(
    root: { readonly folder: string; readonly identity: string },
    cursor: string | undefined
  ): Effect.Effect<Changes> {
    return Effect.gen(this, function* () {
      const paths = [...this.paths]
      const hasAll = cursor !== undefined && cursor === this.cursor
      this.paths = new Set()

      // On Linux, folders that arrive inside a folder get no watch of their own until a new subscription.
      const mustRestart =
        this.isUnreliable ||
        paths.includes(root.folder) ||
        this.subscription?.identity !== root.identity ||
        (process.platform === "linux" && paths.some(hasSubfolders))

      if (mustRestart) {
        const restart = Effect.tryPromise({
          try: () => this.restart(root.folder, root.identity),
          catch: toReplicaError
        })
        yield* Effect.catchAll(Effect.uninterruptible(restart), (error) => {
          if (this.hasWarned) return Effect.void
          this.hasWarned = true
          return Effect.logWarning(`Changes in ${root.folder} are noticed only when polling: ${error.detail}`)
        })
      }

      const isEverything = mustRestart || !hasAll || paths.some(mayBeUndecodable)
      if (isEverything || paths.length > 0) this.cursor = randomUUID()

      const inside = paths.filter((path) => path.startsWith(root.folder + sep))
      const touched = inside.map((path) => ({ path: path.slice(root.folder.length + 1).split(sep) }))
      return { cursor: this.cursor, touched: isEverything ? "everything" : touched }
    })
  }
}

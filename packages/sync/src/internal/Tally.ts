/** Counts what a run does, for its progress events and its report. */
import type { Progress, Step } from "../SyncReport.ts"
import { conflictName } from "./names.ts"
import type { Side } from "./nodes.ts"
import { act, type Operation, sideWritten } from "./plan/actions.ts"
import { counts, type Loss, lossOf } from "./plan/hold.ts"
import type { Item, View } from "./plan/View.ts"
import type { Trees } from "./Trees.ts"

export interface Entry {
  readonly onBytes: (count: number) => void
  readonly done: (changedSomething: boolean) => void
  readonly failed: () => void
}

const bytesBetweenEvents = 256 * 1024

const sizeOf = (action: Operation): number | undefined => {
  if (action._tag === "Download") return action.remote.size
  return action._tag === "Upload" ? action.local.size : undefined
}

const toStep = (trees: Trees, action: Operation, now: number): Step | undefined => {
  const at = (side: Side, { parent, name }: { parent: string; name: string }): string =>
    [...trees.path(side, parent), name].join("/")

  switch (action._tag) {
    case "Download":
      return { action: "download", path: at("local", action.to) }
    case "Upload":
      return { action: "upload", path: at("local", action.local) }
    case "CreateLocal":
      return { action: "create local folder", path: at("local", action.to) }
    case "CreateRemote":
      return { action: "create remote folder", path: at("local", action.local) }
    case "DeleteLocal":
      return { action: "delete local", path: at("local", action.local) }
    case "DeleteRemote":
      return { action: "delete remote", path: at("remote", action.remote) }
    case "MoveLocal": {
      const from = { parent: action.link.localParent, name: action.link.localName }
      return action.to && { action: "move local", path: at("local", from), to: at("local", action.to) }
    }
    case "MoveRemote": {
      const from = { parent: action.link.remoteParent, name: action.link.remoteName }
      return action.to && { action: "move remote", path: at("remote", from), to: at("remote", action.to) }
    }
    case "KeepBoth": {
      const { parent, name, kind } = action.local
      const copy = { parent, name: conflictName(name, kind === "file", now, 1) }
      return { action: "keep both", path: at("local", action.local), to: at("local", copy) }
    }
    default:
      return undefined
  }
}

export class Tally {
  readonly counts = new Map<Step["action"], number>()
  readonly plan: Array<Step> = []
  readonly warnings = new Set<string>()
  /** By remote id, the losses that count towards a hold (R11). */
  readonly losses = new Map<string, Loss>()
  remoteWrites = 0
  stepsTaken = 0
  /** New files that are known of and not planned yet. */
  backlog = { files: 0, bytes: 0 }

  private readonly progress = { filesDone: 0, filesTotal: 0, bytesDone: 0, bytesTotal: 0 }
  private bytesAtLastEvent = 0
  private readonly options: {
    readonly startedAt: number
    readonly isDryRun: boolean
    readonly onProgress: ((progress: Progress) => void) | undefined
    readonly onNew: ((id: string) => void) | undefined
  }

  constructor(options: Tally["options"]) {
    this.options = options
  }

  emit(): void {
    this.bytesAtLastEvent = this.progress.bytesDone
    if (this.options.isDryRun) return

    const { progress, backlog } = this
    this.options.onProgress?.({
      ...progress,
      filesTotal: progress.filesTotal + backlog.files,
      bytesTotal: progress.bytesTotal + backlog.bytes
    })
  }

  expect(actions: ReadonlyArray<Operation>): void {
    const sizes = actions.flatMap((action) => sizeOf(action) ?? [])
    this.progress.filesTotal += sizes.length
    for (const size of sizes) this.progress.bytesTotal += size
    if (sizes.length > 0) this.emit()
  }

  begin(view: View, item: Item, action: Operation): Entry {
    const { progress } = this
    const step = toStep(view.trees, action, this.options.startedAt)
    const size = sizeOf(action)
    let counted = 0

    const onBytes = (count: number): void => {
      const added = Math.min(count, (size ?? 0) - counted)
      counted += added
      progress.bytesDone += added
      if (progress.bytesDone - this.bytesAtLastEvent >= bytesBetweenEvents) this.emit()
    }

    const done = (changedSomething: boolean): void => {
      if (step !== undefined && changedSomething)
        this.counts.set(step.action, (this.counts.get(step.action) ?? 0) + 1)
      if (step !== undefined && this.options.isDryRun) this.plan.push(step)
      this.stepsTaken++
      if (sideWritten(action) === "remote") this.remoteWrites++

      const loss = lossOf(view, item, act(action))
      if (loss !== undefined && counts(view, item)) this.losses.set(item.key, loss)
      if (item.link === undefined && "to" in action) this.options.onNew?.(item.key)

      if (size === undefined) return
      progress.filesDone++
      progress.bytesDone += size - counted
      this.emit()
    }

    // What failed leaves the totals, so that they are reached and a second try is not counted twice.
    const failed = (): void => {
      if (size === undefined) return
      progress.filesTotal--
      progress.bytesTotal -= size
      progress.bytesDone -= counted
      this.emit()
    }

    return { onBytes, done, failed }
  }
}

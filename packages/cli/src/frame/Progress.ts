/** Progress of long work: bars on a terminal, and a plain line now and then elsewhere. Short work shows none. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { Globals } from "./Globals.ts"
import { setLiveArea, writeLines } from "./terminal.ts"
import * as Text from "./Text.ts"

export interface Task {
  readonly label: string
  readonly done: number
  readonly total: number
  /** `bytes`, or a plural noun such as `mails`. */
  readonly unit: string
  /** Shown after the amounts, such as "12 of 40 files". */
  readonly detail?: string | undefined
  /** Where the work knows better than its rate so far, as under a quota. */
  readonly millisLeft?: number | undefined
}

export interface Progress {
  /** Cheap enough to call for every chunk. A task whose `done` has reached its `total` is no longer shown. */
  readonly update: (key: string, task: Task) => void
  readonly finish: (key: string) => void
}

interface Running extends Task {
  readonly since: number
  readonly doneAtStart: number
}

const describe = (task: Running, withBar: boolean): string => {
  const amount = (count: number): string =>
    task.unit === "bytes" ? Text.bytes(count) : Text.grouped(Math.round(count))
  const unit = task.unit === "bytes" ? "" : ` ${task.unit}`
  const perSecond = ((task.done - task.doneAtStart) / Math.max(Date.now() - task.since, 1)) * 1000
  const millisLeft =
    task.millisLeft ?? (perSecond > 0 ? ((task.total - task.done) / perSecond) * 1000 : undefined)
  const filled = Math.round((task.done / task.total) * 20)

  const facts = [
    `${amount(task.done)} of ${amount(task.total)}${unit}`,
    task.detail,
    `${amount(perSecond)}${unit}/s`,
    millisLeft === undefined ? undefined : `about ${Text.duration(millisLeft)} left`
  ]
  const bar = withBar ? ` [${"#".repeat(filled)}${"-".repeat(20 - filled)}]` : ":"
  return `${Text.oneLine(task.label)}${bar} ${facts.filter((fact) => fact !== undefined).join(", ")}`
}

const drawBars = (tasks: ReadonlyMap<string, Running>): Effect.Effect<never> =>
  Effect.gen(function* () {
    const { createLogUpdate } = yield* Effect.promise(() => import("log-update"))
    const area = createLogUpdate(process.stderr, { showCursor: true })
    const redraw = (): void =>
      tasks.size === 0
        ? area.clear()
        : area([...tasks.values()].map((task) => describe(task, true)).join("\n"))

    setLiveArea({ clear: () => area.clear(), redraw })
    return yield* Effect.forever(Effect.zipRight(Effect.sync(redraw), Effect.sleep("200 millis"))).pipe(
      Effect.ensuring(
        Effect.sync(() => {
          area.clear()
          setLiveArea(undefined)
        })
      )
    )
  }).pipe(Effect.delay("500 millis"))

const printLines = (tasks: ReadonlyMap<string, Running>): Effect.Effect<never> =>
  Effect.sync(() =>
    writeLines(
      process.stderr,
      [...tasks.values()].map((task) => describe(task, false))
    )
  ).pipe(Effect.delay("5 seconds"), Effect.forever)

/** It shows until the scope closes. */
export const make: Effect.Effect<Progress, never, Globals | Scope.Scope> = Effect.gen(function* () {
  const tasks = new Map<string, Running>()
  if (!(yield* Globals).quiet)
    yield* Effect.forkScoped(process.stderr.isTTY ? drawBars(tasks) : printLines(tasks))

  return {
    update: (key, task) => {
      const { since, doneAtStart } = tasks.get(key) ?? { since: Date.now(), doneAtStart: task.done }
      if (task.done < task.total) tasks.set(key, { ...task, since, doneAtStart })
      else tasks.delete(key)
    },
    finish: (key) => void tasks.delete(key)
  }
})

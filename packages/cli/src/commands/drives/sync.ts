/** `sync`, once or for as long as it is left running. */
import type { DriveName, DriveRun } from "@moorings/drives/DriveResults"
import type { Direction } from "@moorings/sync/SyncPair"
import type { Progress as SyncProgress } from "@moorings/sync/SyncReport"
import * as Effect from "effect/Effect"
import { type Command, command } from "../../frame/Command.ts"
import { failureJson } from "../../frame/failures.ts"
import { Globals } from "../../frame/Globals.ts"
import * as Output from "../../frame/Output.ts"
import { Flag } from "../../frame/parameter.ts"
import * as Progress from "../../frame/Progress.ts"
import { writeLines } from "../../frame/terminal.ts"
import { grouped, oneLine, plural, printable } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { drives, selectionFlags, selectorFrom } from "./selection.ts"
import { errorLines, noDrivesYet, runLines, stateOf } from "./wording.ts"

const keyOf = (drive: DriveName): string => `${drive.canonicalId} ${drive.displayName}`

const asJson = (runs: Iterable<DriveRun>, { dryRun = false } = {}): unknown => ({
  dryRun,
  drives: Array.from(runs, (run) => ({ ...run, failure: run.failure && failureJson(run.failure) }))
})

const asTask = (drive: DriveName, progress: SyncProgress): Progress.Task => ({
  label: drive.displayName,
  done: progress.bytesDone,
  total: progress.bytesTotal,
  unit: "bytes",
  detail: `${grouped(progress.filesDone)} of ${plural(progress.filesTotal, "file")}`
})

const show = (run: DriveRun, dryRun: boolean): Effect.Effect<void, never, Globals> =>
  Effect.gen(function* () {
    const { json, verbose } = yield* Globals

    yield* Output.note(...run.notices.map(oneLine))
    for (const warning of run.warnings) yield* Output.warn(oneLine(warning))

    if (!json) yield* Output.result(undefined, runLines(run, dryRun))
    writeLines(process.stderr, errorLines(run, verbose).map(printable))

    if (run.conflicts > 0 && !dryRun)
      yield* Output.note("Both versions were kept. `moorings conflicts` lists them.")
  })

/** The counts add up. Everything else describes the latest run. */
const addUp = (before: DriveRun | undefined, run: DriveRun): DriveRun => ({
  ...run,
  downloaded: run.downloaded + (before?.downloaded ?? 0),
  uploaded: run.uploaded + (before?.uploaded ?? 0),
  moved: run.moved + (before?.moved ?? 0),
  deletedLocally: run.deletedLocally + (before?.deletedLocally ?? 0),
  deletedRemotely: run.deletedRemotely + (before?.deletedRemotely ?? 0),
  conflicts: run.conflicts + (before?.conflicts ?? 0)
})

const directionOf = (flags: {
  readonly downloadOnly: boolean
  readonly uploadOnly: boolean
}): Effect.Effect<Direction, UsageError> => {
  if (flags.downloadOnly && flags.uploadOnly)
    return new UsageError({ message: "Give --download-only or --upload-only, not both." })
  if (flags.downloadOnly) return Effect.succeed("download")
  return Effect.succeed(flags.uploadOnly ? "upload" : "both")
}

export const sync: Command = command(
  {
    name: "sync",
    summary: "Sync drives with their folders, in both directions",
    example: 'sync --drive "Photos" --watch',
    parameters: {
      ...selectionFlags,
      downloadOnly: Flag.switch("download-only", "In this run, change nothing remotely"),
      uploadOnly: Flag.switch("upload-only", "In this run, change nothing locally"),
      watch: Flag.switch("watch", "Keep syncing until stopped"),
      dryRun: Flag.switch("dry-run", "Print the plan, and change neither side"),
      allowBigDelete: Flag.switch(
        "allow-big-delete",
        "Carry out the deletions and older versions that were held back"
      ),
      undoHeld: Flag.switch("undo-held", "Bring back the files and newer versions instead")
    }
  },
  (flags) =>
    Effect.gen(function* () {
      const { dryRun, allowBigDelete, undoHeld } = flags
      const direction = yield* directionOf(flags)
      if (flags.watch && dryRun)
        return yield* new UsageError({ message: "Give --watch or --dry-run, not both." })
      if (allowBigDelete && undoHeld)
        return yield* new UsageError({ message: "Give --allow-big-delete or --undo-held, not both." })

      const service = yield* drives
      const globals = yield* Globals
      const withGlobals = Effect.provideService(Globals, globals)
      const selector = yield* selectorFrom(flags)
      const progress = yield* Progress.make

      const request = {
        ...selector,
        direction,
        allowBigDelete,
        undoHeld,
        onProgress: (drive: DriveName, state: SyncProgress) =>
          progress.update(keyOf(drive), asTask(drive, state)),
        onRun: (run: DriveRun) =>
          Effect.zipRight(
            Effect.sync(() => progress.finish(keyOf(run))),
            withGlobals(show(run, dryRun))
          )
      }

      if (flags.drive.length === 0) {
        const configured = yield* service.configured(selector)
        const passedOver = configured.filter(
          ({ state }) => state === "paused" || (state === "revoked" && flags.account === undefined)
        )

        yield* Output.note(
          ...passedOver.map((drive) => `${oneLine(drive.displayName)}: left out (${stateOf(drive)})`)
        )
        if (configured.length === 0) yield* Output.note(noDrivesYet)
      }

      if (!flags.watch) {
        const runs = yield* service.sync({ ...request, dryRun })
        if (runs.some((run) => run.errors.length > 0)) yield* Output.markIncomplete
        if (dryRun) yield* Output.note("This was a dry run. Nothing was changed.")
        return yield* Output.result(asJson(runs, { dryRun }), [])
      }

      // With --json each run is a line, and the last line is the sum of them all.
      const totals = new Map<string, DriveRun>()
      const onRun = (run: DriveRun): Effect.Effect<void> => {
        const before = totals.get(keyOf(run))
        const notices = run.notices.filter((notice) => !before?.notices.includes(notice))

        totals.set(keyOf(run), addUp(before, run))
        return Effect.zipRight(
          request.onRun({ ...run, notices }),
          withGlobals(Output.result(asJson([run]), []))
        )
      }

      yield* Output.note("Watching for changes. Press Ctrl-C to stop.")
      return yield* service
        .watch({ ...request, onRun, onNotice: (notice) => withGlobals(Output.note(oneLine(notice))) })
        .pipe(
          Effect.onInterrupt(() => Output.result(asJson(totals.values()), [])),
          Output.untilStopped
        )
    })
)

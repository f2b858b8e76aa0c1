/** `conflicts` and `conflicts resolve`. */
import type { DriveConflict } from "@moorings/drives/DriveResults"
import * as Effect from "effect/Effect"
import { type Command, command } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { Argument, Flag } from "../../frame/parameter.ts"
import { dateTime, oneLine, table } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { drives, selectionFlags, selectorFrom } from "./selection.ts"

export const listConflicts: Command = command(
  {
    name: "conflicts",
    summary: "List the files that changed on both sides",
    example: 'conflicts --drive "Photos"',
    parameters: selectionFlags
  },
  (flags) =>
    Effect.gen(function* () {
      const conflicts = yield* (yield* drives).conflicts(yield* selectorFrom(flags))
      if (conflicts.length === 0) return yield* Output.result(conflicts, ["No conflicts."])

      const rows = conflicts.map((found) => [
        found.id,
        found.displayName,
        found.path,
        found.copyPath,
        dateTime(found.foundAt)
      ])
      yield* Output.result(
        conflicts,
        table([["ID", "DRIVE", "REMOTE VERSION", "LOCAL VERSION", "FOUND"], ...rows])
      )
      yield* Output.note("Settle one with `moorings conflicts resolve ID --keep local|remote|both`.")
    })
)

const outcome = (conflict: DriveConflict, keep: "local" | "remote" | "both"): string =>
  oneLine(
    keep === "both"
      ? `Kept both ${conflict.path} and ${conflict.copyPath}.`
      : `Kept the ${keep} version of ${conflict.path}. The other is in the trash.`
  )

export const resolveConflict: Command = command(
  {
    name: "conflicts resolve",
    summary: "Choose which version of a conflict to keep",
    example: "conflicts resolve notes/plan.txt --keep local",
    parameters: {
      conflict: Argument.optional("CONFLICT", "Its id, or the path of either version"),
      keep: Flag.choice(
        "keep",
        ["local", "remote", "both"],
        "The version to keep. Another goes to the trash"
      ),
      all: Flag.switch("all", "Settle every conflict in the same way"),
      ...selectionFlags
    }
  },
  ({ conflict, keep, all, ...flags }) =>
    Effect.gen(function* () {
      if (all === (conflict !== undefined))
        return yield* new UsageError({ message: "Name one conflict, or give --all." })
      if (keep === undefined)
        return yield* new UsageError({ message: "Say what to keep: --keep local, remote or both." })

      const resolved = yield* (yield* drives).resolveConflicts({
        ...(yield* selectorFrom(flags)),
        conflict,
        keep
      })
      yield* Output.result(
        resolved,
        resolved.length > 0 ? resolved.map((found) => outcome(found, keep)) : ["No conflicts."]
      )
      if (resolved.length > 0 && keep !== "both")
        yield* Output.note("The next `moorings sync` sends the change.")
    })
)

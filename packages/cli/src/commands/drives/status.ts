/** `status`. */
import type { DriveStatus } from "@moorings/runtime/DriveResults"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { type Command, command } from "../../frame/Command.ts"
import { Globals } from "../../frame/Globals.ts"
import * as Output from "../../frame/Output.ts"
import { ago, indent, oneLine, plural } from "../../frame/Text.ts"
import { drives, selectionFlags, selectorFrom } from "./selection.ts"
import { noDrivesYet, placeOf, remedyFor, sharedBy, stateOf } from "./wording.ts"

const describe = (drive: DriveStatus, now: number, verbose: boolean): ReadonlyArray<string> => {
  const lastSync =
    drive.lastSyncAt === undefined ? "never" : `${ago(drive.lastSyncAt, now)}, ${plural(drive.files, "file")}`

  const facts = [
    verbose && `Id: ${drive.canonicalId}`,
    `Folder: ${placeOf(drive)}`,
    drive.remotePath !== undefined && `Remote folder: ${drive.remotePath}`,
    `Last sync: ${lastSync}`,
    drive.running && "Syncing now",
    drive.state !== "ready" && `Not syncing: ${stateOf(drive)}. ${remedyFor(drive)}`,
    drive.pending > 0 && `Pending: ${plural(drive.pending, "item")}`,
    drive.held > 0 &&
      `Held: ${plural(drive.held, "deletion")}. \`moorings sync --allow-big-delete\` carries them out.`,
    drive.conflicts > 0 && `Conflicts: ${drive.conflicts}. \`moorings conflicts\` lists them.`,
    ...drive.errors.map((error) => `Failing: ${error}`)
  ]
  return [
    oneLine(drive.displayName) + sharedBy(drive.owner),
    ...indent(facts.filter((fact) => fact !== false).map(oneLine))
  ]
}

export const status: Command = command(
  {
    name: "status",
    summary: "Show when each drive last synced, and what is pending, held or failing",
    example: 'status --drive "Photos"',
    parameters: selectionFlags
  },
  (flags) =>
    Effect.gen(function* () {
      const found = yield* (yield* drives).status(yield* selectorFrom(flags))
      const now = yield* Clock.currentTimeMillis
      const { verbose } = yield* Globals

      const lines = found.flatMap((drive) => ["", ...describe(drive, now, verbose)]).slice(1)
      yield* Output.result(
        { drives: found.map((drive) => ({ ...drive, lastSyncAt: drive.lastSyncAt ?? null })) },
        found.length > 0 ? lines : [noDrivesYet]
      )
    })
)

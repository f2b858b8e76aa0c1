/** `trash list` and `trash restore`. */
import * as Effect from "effect/Effect"
import * as path from "node:path"
import { type Command, command } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { Argument } from "../../frame/parameter.ts"
import { bytes, dateTime, oneLine, table } from "../../frame/Text.ts"
import { drives, selectionFlags, selectorFrom } from "./selection.ts"

export const listTrash: Command = command(
  {
    name: "trash list",
    summary: "List the local files that syncing removed in the last 30 days",
    example: 'trash list --drive "Photos"',
    parameters: selectionFlags
  },
  (flags) =>
    Effect.gen(function* () {
      const files = yield* (yield* drives).trash(yield* selectorFrom(flags))
      if (files.length === 0) return yield* Output.result(files, ["The trash is empty."])

      const rows = files.map((file) => [
        file.id,
        dateTime(file.deletedAt),
        bytes(file.size),
        file.displayName,
        file.path
      ])
      yield* Output.result(files, table([["ID", "DELETED", "SIZE", "DRIVE", "PATH"], ...rows]))
      yield* Output.note("Bring a file or a folder back with `moorings trash restore PATH`.")
    })
)

export const restoreTrash: Command = command(
  {
    name: "trash restore",
    summary: "Bring a file or a folder back from the trash",
    example: "trash restore notes/plan.txt",
    parameters: {
      what: Argument.text("PATH|ID", "The path that it had, or the id of one version"),
      ...selectionFlags
    }
  },
  ({ what, ...flags }) =>
    Effect.gen(function* () {
      const restored = yield* (yield* drives).restore({ ...(yield* selectorFrom(flags)), what })

      yield* Output.result(
        restored,
        restored.map((file) => oneLine(`Restored ${path.join(file.root, file.path)}`))
      )
      yield* Output.note("The next `moorings sync` uploads what was restored.")
    })
)

/** `get`. */
import * as Effect from "effect/Effect"
import { type Command, command } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { Argument, Flag } from "../../frame/parameter.ts"
import * as Progress from "../../frame/Progress.ts"
import { Session } from "../../frame/Session.ts"
import { bytes, oneLine } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { drives } from "./selection.ts"

export const get: Command = command(
  {
    name: "get",
    summary: "Download one file, by a sharing link or by its path in a drive",
    example: 'get Reports/2026.xlsx ~/Desktop --drive "Marketing"',
    parameters: {
      source: Argument.text(
        "LINK|PATH",
        "A link, or a path from the top of the drive, which may begin with DRIVE:/"
      ),
      destination: Argument.optional("DEST", "The file or folder to save to. Default: the current folder"),
      drive: Flag.text("drive", "DRIVE", "The drive that holds the path, where there are several"),
      account: Flag.text("account", "ACCOUNT", "The account to download with, where several can"),
      overwrite: Flag.switch("overwrite", "Replace a file that is already there")
    }
  },
  ({ destination = ".", ...request }) =>
    Effect.gen(function* () {
      if (destination === "-")
        return yield* new UsageError({
          message: "get checks a whole file, so it cannot write to stdout. Name a file or a folder."
        })

      const progress = yield* Progress.make
      const saved = yield* (yield* drives).get({
        ...request,
        organizationId: yield* Session.organizationId,
        destination,
        onProgress: (done, total) =>
          progress.update("get", { label: "Downloading", done, total, unit: "bytes" })
      })

      progress.finish("get")
      return yield* Output.result(saved, [oneLine(`Saved ${saved.path} (${bytes(saved.size)}).`)])
    })
)

/** The `storage`, `files` and `share` commands. What they do is loaded only when one runs, which keeps `--help` quick. */
import type { Command } from "../../frame/Command.ts"
import { filesCommands } from "./filesCommands.ts"
import { shareCommands } from "./shareCommands.ts"
import { storageDriveCommands } from "./storageCommands.ts"

export const storageCommands: ReadonlyArray<Command> = [
  ...storageDriveCommands,
  ...filesCommands,
  ...shareCommands
]

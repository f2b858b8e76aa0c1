import type { Command } from "../../frame/Command.ts"
import { listConflicts, resolveConflict } from "./conflicts.ts"
import { addDrive, listDrives, removeDrive } from "./drive.ts"
import { get } from "./get.ts"
import { status } from "./status.ts"
import { sync } from "./sync.ts"
import { listTrash, restoreTrash } from "./trash.ts"

export const driveCommands: ReadonlyArray<Command> = [
  listDrives,
  addDrive,
  removeDrive,
  sync,
  status,
  listConflicts,
  resolveConflict,
  listTrash,
  restoreTrash,
  get
]

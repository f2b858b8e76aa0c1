import type { Command } from "../../frame/Command.ts"
import { keysRotate, migrate } from "./database.ts"
import { sim } from "./sim.ts"

export const operationCommands: ReadonlyArray<Command> = [sim, migrate, keysRotate]

import type { Command } from "../../frame/Command.ts"

export const driveCommands: ReadonlyArray<Command> = []

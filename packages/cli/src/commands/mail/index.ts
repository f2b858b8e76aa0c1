import type { Command } from "../../frame/Command.ts"

export const mailCommands: ReadonlyArray<Command> = []

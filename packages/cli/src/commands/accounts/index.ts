import type { Command } from "../../frame/Command.ts"
import { accounts, unlink } from "./accounts.ts"
import { connectionCommands } from "./connection.ts"
import { link, relink } from "./link.ts"

export const accountCommands: ReadonlyArray<Command> = [link, relink, accounts, unlink, ...connectionCommands]

import type { Command } from "../../frame/Command.ts"
import { apiKeyCommands } from "./apiKey.ts"
import { audit } from "./audit.ts"
import { memberCommands } from "./member.ts"
import { orgCommands } from "./org.ts"

export const organizationCommands: ReadonlyArray<Command> = [
  ...orgCommands,
  ...memberCommands,
  ...apiKeyCommands,
  audit
]

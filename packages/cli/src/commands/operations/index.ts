import type { Command } from "../../frame/Command.ts"
import { keysRotate, migrate } from "./database.ts"
import { demo } from "./demo/index.ts"
import { doctor } from "./doctor.ts"
import { sim } from "./sim.ts"
import { verify } from "./verify/index.ts"
import { worker } from "./worker.ts"

export const operationCommands: ReadonlyArray<Command> = [
  demo,
  sim,
  worker,
  doctor,
  verify,
  migrate,
  keysRotate
]

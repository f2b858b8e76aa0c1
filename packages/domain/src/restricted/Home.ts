/** Where Moorings keeps things on this machine. Nothing is created until it is needed. */
import * as Context from "effect/Context"

export class Home extends Context.Tag("@moorings/runtime/Home")<
  Home,
  {
    readonly dataFolder: string
    readonly configFile: string
    readonly databaseFile: string
    readonly keyFile: string
    readonly blobFolder: string
    readonly trashFolder: string
  }
>() {}

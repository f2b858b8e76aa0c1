/** The flags that every command takes, anywhere on the line. */
import * as Context from "effect/Context"
import { Flag } from "./parameter.ts"

export const globalFlags = {
  org: Flag.text("org", "NAME", "The organization to act in"),
  as: Flag.text("as", "EMAIL", "The user to act as"),
  json: Flag.switch("json", "Print the result as one line of JSON"),
  quiet: Flag.switch("quiet", "Print no progress or notes"),
  verbose: Flag.switch("verbose", "Print more detail"),
  debug: Flag.switch("debug", "Print debug logs")
}

export class Globals extends Context.Tag("@moorings/cli/Globals")<
  Globals,
  {
    readonly org: string | undefined
    readonly as: string | undefined
    readonly json: boolean
    readonly quiet: boolean
    readonly verbose: boolean
    readonly debug: boolean
  }
>() {}

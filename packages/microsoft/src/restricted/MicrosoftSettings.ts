/** Which Microsoft cloud to use, and which OAuth app speaks to it. */
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Settings from "@moorings/domain/restricted/Settings"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"

export class MicrosoftSettings extends Context.Tag("@moorings/microsoft/MicrosoftSettings")<
  MicrosoftSettings,
  {
    readonly clientId: string | undefined
    /** Absent for a public client, such as a desktop app. */
    readonly clientSecret: Redacted.Redacted | undefined
    /** The sign-in host with a tenant, such as `https://login.microsoftonline.com/common`. */
    readonly authority: string
    /** Graph's address, without `/v1.0` or a trailing slash. */
    readonly graphUrl: string
  }
>() {}

/** M70. Personal accounts exist only in the global cloud. */
const clouds = new Map([
  ["global", { login: "https://login.microsoftonline.com/common", graph: "https://graph.microsoft.com" }],
  [
    "gcc-high",
    { login: "https://login.microsoftonline.us/organizations", graph: "https://graph.microsoft.us" }
  ],
  [
    "dod",
    { login: "https://login.microsoftonline.us/organizations", graph: "https://dod-graph.microsoft.us" }
  ],
  [
    "china",
    {
      login: "https://login.chinacloudapi.cn/organizations",
      graph: "https://microsoftgraph.chinacloudapi.cn"
    }
  ]
])

const withTenant = (authority: string): string =>
  new URL(authority).pathname === "/" ? `${authority}/common` : authority.replace(/\/v2\.0$/, "")

/** Reads the `MOORINGS_MICROSOFT_*` settings and `MOORINGS_GRAPH_URL`. */
export const layer: Layer.Layer<MicrosoftSettings, InvalidSetting> = Layer.effect(
  MicrosoftSettings,
  Effect.gen(function* () {
    const setting = "MOORINGS_MICROSOFT_CLOUD"
    const name = (yield* Settings.text(setting)) ?? "global"
    const cloud = clouds.get(name.toLowerCase())
    if (cloud === undefined) {
      const problem = `must be one of ${[...clouds.keys()].join(", ")}, but is "${name}".`
      return yield* new InvalidSetting({ setting, problem })
    }

    const secret = yield* Settings.text("MOORINGS_MICROSOFT_CLIENT_SECRET")

    return {
      clientId: yield* Settings.text("MOORINGS_MICROSOFT_CLIENT_ID"),
      clientSecret: secret === undefined ? undefined : Redacted.make(secret),
      authority: withTenant((yield* Settings.endpoint("MOORINGS_MICROSOFT_AUTHORITY")) ?? cloud.login),
      graphUrl: ((yield* Settings.endpoint("MOORINGS_GRAPH_URL")) ?? cloud.graph).replace(/\/v1\.0$/, "")
    }
  })
)

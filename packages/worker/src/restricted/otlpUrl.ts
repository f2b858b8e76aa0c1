/** The collector's address, if one is set. */
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Settings from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"

const setting = "MOORINGS_OTLP_URL"

export const otlpUrl: Effect.Effect<string | undefined, InvalidSetting> = Effect.filterOrFail(
  Settings.text(setting),
  (url) => url === undefined || (/^https?:\/\//.test(url) && URL.canParse(url)),
  () => new InvalidSetting({ setting, problem: "must be a collector's URL, such as http://localhost:4318." })
)

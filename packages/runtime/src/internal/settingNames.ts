/** Catches a mistyped name among a host's settings, which would otherwise leave the default in force unseen. */
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Effect from "effect/Effect"
import { closest, distance } from "fastest-levenshtein"

export const settingNames: ReadonlyArray<string> = [
  "MOORINGS_DATABASE_URL",
  "MOORINGS_ENCRYPTION_KEYS",
  "MOORINGS_GMAIL_COSTS",
  "MOORINGS_GMAIL_UNITS_PER_MINUTE",
  "MOORINGS_GOOGLE_API_URL",
  "MOORINGS_GOOGLE_CLIENT_ID",
  "MOORINGS_GOOGLE_CLIENT_SECRET",
  "MOORINGS_GOOGLE_ISSUER",
  "MOORINGS_GRAPH_URL",
  "MOORINGS_HOME",
  "MOORINGS_MICROSOFT_AUTHORITY",
  "MOORINGS_MICROSOFT_CLIENT_ID",
  "MOORINGS_MICROSOFT_CLIENT_SECRET",
  "MOORINGS_MICROSOFT_CLOUD",
  "MOORINGS_OTLP_URL",
  "MOORINGS_S3_ACCESS_KEY_ID",
  "MOORINGS_S3_BUCKET",
  "MOORINGS_S3_ENDPOINT",
  "MOORINGS_S3_PREFIX",
  "MOORINGS_S3_REGION",
  "MOORINGS_S3_SECRET_ACCESS_KEY",
  "MOORINGS_S3_SESSION_TOKEN",
  "MOORINGS_SIM_URL"
]

/** Other names pass, since the host's own layers read their settings from the same place. */
export const checkNames = (given: ReadonlyArray<string>): Effect.Effect<void, InvalidSetting> => {
  const setting = given.find((name) => /^MOORINGS_/i.test(name) && !settingNames.includes(name))
  if (setting === undefined) return Effect.void

  const nearest = closest(setting.toUpperCase(), settingNames)
  const hint = distance(setting.toUpperCase(), nearest) <= 4 ? ` Did you mean ${nearest}?` : ""
  return new InvalidSetting({ setting, problem: `is not a setting.${hint}` })
}

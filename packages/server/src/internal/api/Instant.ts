/** A time in a request. `01/02/2026` means different days to different people, so only ISO 8601 is read. */
import * as Schema from "effect/Schema"

const isIso = (text: string): boolean => {
  const [, day] = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/.exec(text) ?? []
  // `Date` would take 30 February for a day in March.
  return day !== undefined && !Number.isNaN(Date.parse(text)) && new Date(day).toISOString().startsWith(day)
}

export const Instant: Schema.Schema<Date, string> = Schema.String.pipe(
  Schema.filter(
    (text) => isIso(text) || "must be an ISO 8601 date, such as 2026-02-01 or 2026-02-01T09:00:00Z"
  ),
  Schema.compose(Schema.Date)
)

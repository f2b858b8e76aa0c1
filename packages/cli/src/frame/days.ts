/** Reads a day such as `2026-01-31`, with or without a time. */

/** Epoch milliseconds, or NaN. A day alone means `defaultTime` in this machine's time zone. */
export const parseDay = (text: string, defaultTime: string): number => {
  const [, day = "", time = `T${defaultTime}`] = /^(\d{4}-\d\d-\d\d)(T.+)?$/.exec(text) ?? []

  // `Date` alone would take 31 February for a day in March.
  return new Date(day).toJSON()?.startsWith(day) ? Date.parse(day + time) : NaN
}

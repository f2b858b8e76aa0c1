/** Shapes text for a terminal. */
import stringWidth from "fast-string-width"

/** Removes what could move the cursor, recolour or reorder a terminal's text. Lines and tabs stay. */
export const printable = (text: string): string =>
  text.replaceAll("\r\n", "\n").replace(/[^\P{Cc}\n\t]|[\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD")

/** For a name or subject from elsewhere, which must not start a line of its own either. */
export const oneLine = (text: string): string => printable(text.replace(/[\r\n\t]+/g, " "))

/** A whole number in groups of three digits. `toLocaleString` would load the locale data, which slows every start. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",")

export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${grouped(count)} ${count === 1 ? noun : nouns}`

export const bytes = (count: number): string => {
  const units = ["B", "kB", "MB", "GB", "TB"]
  const power = Math.min(Math.floor(Math.log10(Math.max(count, 1)) / 3), units.length - 1)
  const scaled = count / 1000 ** power

  return `${scaled.toFixed(power > 0 && scaled < 10 ? 1 : 0)} ${units[power]}`
}

/** In its largest unit, such as "2 minutes". */
export const duration = (millis: number): string => {
  const seconds = Math.max(0, Math.round(millis / 1000))
  if (seconds < 60) return plural(seconds, "second")
  if (seconds < 3600) return plural(Math.floor(seconds / 60), "minute")
  if (seconds < 2 * 86_400) return plural(Math.floor(seconds / 3600), "hour")
  return plural(Math.floor(seconds / 86_400), "day")
}

export const ago = (then: Date | number, now: number): string =>
  now - Number(then) < 5000 ? "just now" : `${duration(now - Number(then))} ago`

/** Local time to the minute, such as "2026-12-20 09:30". */
export const dateTime = (date: Date): string => date.toLocaleString("sv").slice(0, 16)

/** Aligns columns by their width on screen. The first row can be a heading. */
export const table = (rows: ReadonlyArray<ReadonlyArray<string>>): Array<string> => {
  const cells = rows.map((row) => row.map(oneLine).map((text) => ({ text, width: stringWidth(text) })))
  const widths: Array<number> = []
  for (const row of cells)
    row.forEach(({ width }, column) => (widths[column] = Math.max(widths[column] ?? 0, width)))

  return cells.map((row) =>
    row
      .map(({ text, width }, column) => text + " ".repeat((widths[column] ?? 0) - width))
      .join("  ")
      .trimEnd()
  )
}

export const indent = (lines: ReadonlyArray<string>): Array<string> => lines.map((line) => `  ${line}`)

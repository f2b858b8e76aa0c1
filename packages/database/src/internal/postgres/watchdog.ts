/**
 * Cuts the connections that have gone silent, as they do when the server fails over. A time limit on statements
 * could not tell those from a migration or a wait for a lock, so the server is asked which it is.
 */
import type pg from "pg"
import { inquire, type Verdict } from "./inquiry.ts"
import type { Line } from "./Line.ts"

/** For how many seconds a statement goes unanswered, and unvouched for, before the server is asked about it. */
const askAfter = 5
const unreachableAfter = 30
const unknownAfter = 600

const isSuspect = (line: Line): boolean =>
  line.unanswered !== undefined && line.quiet - line.vouchedAt >= askAfter + line.secondsToSend

/** Notes the verdict, and says why the line is dead if it is. */
const weigh = (line: Line, verdict: Verdict): string | undefined => {
  const unvouched = line.quiet - line.vouchedAt
  line.absences = verdict === "absent" ? line.absences + 1 : 0

  switch (verdict) {
    case "working":
      line.vouchedAt = line.quiet
      return undefined
    // The first time, the reply may be on its way.
    case "absent":
      return line.absences >= 2 ? "the server is not running its statement" : undefined
    case "unreachable":
      return unvouched >= unreachableAfter ? "no new one can be made" : undefined
    case "unknown":
      return unvouched >= unknownAfter ? "the server does not say whether it is still working" : undefined
  }
}

/** Watches until the function that it gives is called. */
export const startWatchdog = (lines: ReadonlyMap<unknown, Line>, config: pg.ClientConfig): (() => void) => {
  let isAsking = false

  const askAbout = async (suspects: ReadonlyArray<Line>): Promise<void> => {
    const asked = suspects.map((line) => ({ line, turn: line.turn }))
    const verdictOn = await inquire(config)

    for (const { line, turn } of asked) {
      const { unanswered } = line
      if (unanswered === undefined || line.turn !== turn) continue

      const why = weigh(line, verdictOn(unanswered))
      if (why === undefined) continue
      line.cut(`the connection to Postgres went silent, and ${why}`)

      // The spare ones most likely led to the same place, and each would cost its next user the same wait.
      for (const spare of lines.values())
        if (!spare.isLent && spare.quiet >= askAfter) spare.cut("the connection to Postgres went silent")
    }
  }

  const timer = setInterval(() => {
    for (const line of lines.values()) line.countSecond()

    const suspects = isAsking ? [] : [...lines.values()].filter(isSuspect)
    if (suspects.length === 0) return

    isAsking = true
    void askAbout(suspects).finally(() => (isAsking = false))
  }, 1000).unref()

  return () => clearInterval(timer)
}

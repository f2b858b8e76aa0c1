import { expect, it } from "@effect/vitest"
import { nextPace, type Outcome, startingPace, waitMillis } from "../src/internal/pacing.ts"

const changed: Outcome = { _tag: "Synced", changes: 1, unfinished: false }
const idle: Outcome = { ...changed, changes: 0 }
const failed: Outcome = { _tag: "Failed", changes: 0, error: "down" }

const secondsAfter = (outcomes: Array<Outcome>, random = 0) => {
  let pace = startingPace
  return outcomes.map((outcome) => {
    pace = nextPace(pace, outcome)
    return waitMillis(pace, outcome, { interval: 80_000, now: 0, random }) / 1000
  })
}

it("polls quicken after a change, and slow down to the interval while idle", () => {
  expect(secondsAfter([idle, changed, idle, idle, idle, idle])).toEqual([80, 10, 20, 40, 80, 80])
})

it("failures back off to a quarter of an hour, or to when the provider said, and one success ends that", () => {
  expect(secondsAfter([...Array(10).fill(failed), changed])).toEqual([
    5, 10, 20, 40, 80, 160, 320, 640, 900, 900, 10
  ])
  expect(secondsAfter([{ ...failed, retryAt: 300_000 }])).toEqual([300])
})

it("jitter only shortens a wait, and a backfill goes straight on", () => {
  expect(secondsAfter([idle, { ...changed, unfinished: true }], 0.5)).toEqual([70, 0])
})

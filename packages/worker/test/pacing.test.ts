import { expect, it } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { nextPace, type Outcome, startingPace, waitMillis } from "../src/internal/pacing.ts"
import { makeSlots } from "../src/internal/slots.ts"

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

it.effect("a run that hangs frees its quick slot, and the total stays bounded", () =>
  Effect.gen(function* () {
    const inTurn = makeSlots(1)
    let running = 0
    const hang = Effect.acquireUseRelease(
      Effect.sync(() => running++),
      () => Effect.never,
      () => Effect.sync(() => running--)
    )

    const hanging = yield* Effect.fork(Effect.replicateEffect(inTurn(hang), 30, { concurrency: "unbounded" }))
    yield* TestClock.adjust("1 second")
    expect(running).toBe(1)
    yield* TestClock.adjust("2 seconds")
    expect(running).toBe(2)
    yield* TestClock.adjust("1 hour")
    expect(running).toBe(17)

    yield* Fiber.interrupt(hanging)
    yield* Effect.fork(Effect.replicateEffect(inTurn(hang), 30, { concurrency: "unbounded" }))
    yield* TestClock.adjust("1 hour")
    expect(running).toBe(17)
  })
)

it.effect("thousands of waiting runs take their turns in the order in which they came", () =>
  Effect.gen(function* () {
    const inTurn = makeSlots(2)
    const numbers = Array.from({ length: 5000 }, (_, n) => n)
    const started: Array<number> = []
    const run = (n: number) =>
      Effect.zipRight(
        Effect.sync(() => started.push(n)),
        Effect.yieldNow()
      )

    yield* Effect.forEach(numbers, (n) => inTurn(run(n)), { concurrency: "unbounded" })

    expect(started).toEqual(numbers)
  })
)

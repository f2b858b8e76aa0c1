import { expect, it } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { makeSlots } from "../src/internal/slots.ts"

it.effect("accounts that were taken over go ahead of routine polls, which still get one slot in five", () =>
  Effect.gen(function* () {
    const inTurn = makeSlots(1)
    const gate = yield* Effect.makeLatch()
    let order = ""

    const runs = [yield* Effect.fork(inTurn(gate.await))]
    for (const name of "abABCDEF") {
      const run = Effect.sync(() => (order += name))
      runs.push(yield* Effect.fork(inTurn(Effect.asVoid(run), { urgent: name < "a" })))
    }
    yield* Effect.repeatN(Effect.yieldNow(), 10)
    yield* gate.open
    yield* Fiber.joinAll(runs)

    expect(order).toBe("ABCDaEFb")
  })
)

it.effect("a poll that is already in line moves up when somebody asks for it", () =>
  Effect.gen(function* () {
    const inTurn = makeSlots(1)
    const [gate, asked] = [yield* Effect.makeLatch(), yield* Effect.makeLatch()]
    let order = ""

    const runs = [yield* Effect.fork(inTurn(gate.await))]
    for (const name of "abc") {
      const run = Effect.sync(() => void (order += name))
      const becomesUrgent = name === "c" ? asked.await : Effect.never
      runs.push(yield* Effect.fork(inTurn(run, { urgent: false, becomesUrgent })))
    }
    for (const latch of [asked, gate]) {
      yield* Effect.repeatN(Effect.yieldNow(), 10)
      yield* latch.open
    }
    yield* Fiber.joinAll(runs)

    expect(order).toBe("cab")
  })
)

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

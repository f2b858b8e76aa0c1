import { expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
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

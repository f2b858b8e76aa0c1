import { scenarios } from "#test/scenarios"
import { simulate } from "#test/simulate"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import * as RunHistory from "@moorings/worker/RunHistory"
import { Layer, Logger, LogLevel } from "effect"
import { expect } from "vitest"
import { runOnce } from "../src/internal/runs.ts"

const system = Layer.merge(RunHistory.layer, Logger.minimumLogLevel(LogLevel.Error))

scenarios(Layer.provideMerge(system, TestMoorings.layer()))(
  "G92: a message that fails is reported, and its mailbox keeps the pace of a healthy one",
  function* () {
    const { accounts } = yield* Given.organizationWith([
      { provider: "google", email: "ana@example.com", messages: 3 }
    ])
    const { connection } = accounts[0]!
    yield* simulate((simulator) => simulator.addFault({ path: "format=raw", status: 400, times: 1 }))
    const synced = { _tag: "Synced", unfinished: false, error: expect.stringContaining("1 message") }

    const first = yield* runOnce(connection, "mail", undefined)
    expect(first.outcome).toEqual({ ...synced, changes: 2 })

    yield* simulate((simulator) => simulator.generate({ email: "ana@example.com", messages: 1 }))
    expect((yield* runOnce(connection, "mail", first)).outcome).toEqual({ ...synced, changes: 1 })
  }
)

import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import * as Gmail from "@moorings/google-workspace/Gmail"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { describe, expect } from "vitest"
import { inboxWith, mailboxWith } from "../support/mailbox.ts"

describe("with a budget", () => {
  const scenario = scenarios(
    TestMoorings.layer({
      settings: { MOORINGS_GMAIL_UNITS_PER_MINUTE: "620", MOORINGS_GMAIL_COSTS: "get=30" }
    })
  )

  scenario(
    "G56, G57, G58: a backfill keeps to it, resumes without fetching again, and takes new mail first",
    function* () {
      const { pull, ids, user, fetched, clock } = yield* inboxWith(70)

      const first = yield* pull({ timeLimit: "50 seconds" })
      expect(first).toMatchObject({ added: 20, remaining: 50, secondsLeft: 180 })
      expect(yield* fetched).toEqual(ids.slice(0, 20))

      const arrivals: Array<string> = []
      const arrive = wait(async () => arrivals.push(await user.receive("meanwhile")))
      yield* pull({
        onProgress: ({ added }) => (added === 20 && arrivals.length === 0 ? arrive : Effect.void)
      })

      expect(yield* fetched).toEqual([...ids.slice(0, 40), ...arrivals, ...ids.slice(40)])
      expect(Math.round(clock.skipped() / 61_000), "71 mails at 20 a minute").toBe(3)
    }
  )

  scenario("organizations that use one account share it", function* () {
    const { pull, selection, owner, clock } = yield* inboxWith(15)
    const other = {
      ...selection,
      organizationId: (yield* Given.organization({ name: "other" })).organization.id
    }
    yield* (yield* Connections).add(other).pipe(Actor.asUser(owner.id))

    expect(yield* pull()).toMatchObject({ added: 15 })
    const second = yield* Gmail.pull({ timeLimit: "20 seconds" }).pipe(clock.hurry, Connections.use(other))
    expect(second).toMatchObject({ added: 5, remaining: 10 })
  })
})

for (const [setting, value] of [
  ["MOORINGS_GMAIL_UNITS_PER_MINUTE", "-1"],
  ["MOORINGS_GMAIL_COSTS", "raw=5"]
] as const) {
  scenarios(TestMoorings.layer({ settings: { [setting]: value } }))(
    `a bad ${setting} is named`,
    function* () {
      const { pull } = yield* mailboxWith()
      expect(yield* Effect.flip(pull())).toMatchObject({ _tag: "InvalidSetting", setting })
    }
  )
}

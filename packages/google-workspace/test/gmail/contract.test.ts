import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Connections } from "@moorings/domain/Connections"
import * as MailSourceContract from "@moorings/testing/MailSourceContract"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { describe } from "vitest"
import { gmail } from "../../src/internal/gmail/source.ts"
import { mailboxWith } from "../support/mailbox.ts"

describe.each([{}, { pageSize: 2, G38: true, G45: true, G53: true }])("Gmail with %j", (switches) => {
  for (const { name, run } of MailSourceContract.cases) {
    scenarios(TestMoorings.layer())(name, function* () {
      const { selection, simulator, user } = yield* mailboxWith()
      yield* wait(() => simulator.setSwitches(switches))

      yield* run({
        source: yield* Connections.use(selection)(gmail.source),
        receive: ({ subject, date }) => wait(() => user.receive(subject, { date })),
        trash: (id) => wait(() => user.relabel(id, ["TRASH"], ["INBOX"])),
        deleteForGood: (id) => wait(() => user.remove(id))
      })
    })
  }
})

/** A first pull of a mailbox, with quotas off. */
import { newMailbox } from "../accounts.ts"
import { compare } from "../clients/index.ts"
import { lieer } from "../clients/lieer.ts"
import { mooringsMail } from "../clients/moorings.ts"
import { assertSame } from "../Contents.ts"
import { atLeast, lead } from "../report.ts"
import type { Scenario } from "../Scenario.ts"

export const gmail: Scenario = {
  title: "2,000 mails, quotas off",
  run: async (stage, runs) => {
    const mailbox = await newMailbox(stage, stage.scaled(2000))
    const others = stage.takesPart("lieer") ? [lieer] : []

    const [ours, ...peers] = await compare([mooringsMail, ...others], runs, async (setUp) => {
      const client = await setUp(stage, mailbox)
      const sample = await stage.measure(client.pull)

      assertSame(await client.mail(), await mailbox.contents(client.asStored))
      return sample
    })
    atLeast("times as fast as lieer", lead(ours, peers), 2)
  }
}

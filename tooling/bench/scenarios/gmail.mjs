/** A first pull of a mailbox, with quotas off. */
import { newMailbox } from "../accounts.mjs"
import { compare } from "../clients/index.mjs"
import { lieer } from "../clients/lieer.mjs"
import { mooringsMail } from "../clients/moorings.mjs"
import { assertSame } from "../contents.mjs"
import { atLeast, lead } from "../report.mjs"

export const gmail = {
  title: "2,000 mails, quotas off",
  run: async (stage, runs) => {
    const mailbox = await newMailbox(stage, stage.scaled(2000))
    const clients = stage.takesPart("lieer") ? [mooringsMail, lieer] : [mooringsMail]

    const [ours, ...peers] = await compare(clients, runs, async (setUp) => {
      const client = await setUp(stage, mailbox)
      const sample = await stage.measure(client.pull)

      assertSame(await client.mail(), await mailbox.contents(client.asStored))
      return sample
    })
    atLeast("times as fast as lieer", lead(ours, peers), 2)
  }
}

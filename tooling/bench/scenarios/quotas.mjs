/** How much of the published quotas one account and four accounts use in five minutes, the longest quota period. */
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import { newDrive, newMailbox } from "../accounts.mjs"
import { newHome } from "../clients/moorings.mjs"
import { contentsOf } from "../contents.mjs"
import { atLeast, atMost, median, note, repeat } from "../report.mjs"

/** It ends just before the next period would begin. */
const periodMillis = 298_000

/** `allowed` is how many items five minutes permit. `add` gives a way to read what has arrived. */
const services = [
  {
    name: "Gmail",
    // G56, G57: 6,000 units a minute, and 60 for a mail.
    allowed: 500,
    words: ["mail", "pull"],
    newAccount: newMailbox,
    add: (home, mailbox) => home.link(mailbox).then(() => () => home.mailOf(mailbox))
  },
  {
    name: "Graph",
    // M59: with no download URLs in delta, each file takes one of the user's 3,000 requests.
    allowed: 3000,
    words: ["sync"],
    newAccount: (stage, files) => newDrive(stage, { files, folders: 10 }),
    add: (home, drive) => home.addDrive(drive).then((files) => () => contentsOf(files))
  }
]

const setUp = async (stage, service, count) => {
  const home = newHome(stage)
  const accounts = await repeat(count, async () => {
    const account = await service.newAccount(stage, stage.scaled(service.allowed * 1.2))
    return { ...account, arrived: await service.add(home, account) }
  })
  return { accounts, start: () => home.start(...service.words) }
}

const assess = async ({ accounts }, log) => {
  let items = 0
  for (const account of accounts) {
    const expected = await account.contents()

    for (const [name, digest] of await account.arrived()) {
      if (name.endsWith(".partial")) continue
      assert.equal(digest, expected.get(name), `${name} differs.`)
      items++
    }
  }

  const requests = log
    .filter(({ user }) => accounts.some(({ email }) => email === user))
    .flatMap((request) => request.parts ?? request)
  const throttled = requests.filter(({ status }) => status === 429 || status === 503)
  return { items, throttledPercent: (100 * throttled.length) / requests.length }
}

/** The processes mostly wait, so they all run side by side. */
const measureAll = async (stage) => {
  const groups = []
  for (const service of services) for (const count of [1, 4]) groups.push(await setUp(stage, service, count))
  await stage.simulator.control("DELETE", "requests")

  await stage.withSwitches(
    { quotas: true, downloadUrls: false },
    { quotas: false, downloadUrls: true },
    async () => {
      const running = groups.map(({ start }) => start())
      await sleep(stage.scaled(periodMillis))

      for (const { child } of running) child.kill()
      await Promise.all(running.map(({ exited }) => exited))
    }
  )

  const log = await stage.simulator.control("GET", "requests")
  return repeat(groups.length, (index) => assess(groups[index], log))
}

export const quotas = {
  title: "Gmail and Graph with quotas on, for five minutes",
  run: async (stage, runs) => {
    const rounds = await repeat(runs, () => measureAll(stage))
    const middle = (group, field) => median(rounds.map((round) => round[group][field]))

    for (const [index, { name, allowed }] of services.entries()) {
      const [one, four] = [2 * index, 2 * index + 1]

      note(`${name}, items for one account`, middle(one, "items"))
      atLeast(`${name}, % of what is allowed`, (100 * middle(one, "items")) / allowed, 90)
      atMost(`${name}, % throttled, one account`, middle(one, "throttledPercent"), 1)
      atMost(`${name}, % throttled, four accounts`, middle(four, "throttledPercent"), 1)
      atLeast(`${name}, four accounts over one`, middle(four, "items") / middle(one, "items"), 3.5)
    }
  }
}

/** How much of the published quotas one account and four accounts use in five minutes, the longest quota period. */
import * as Arr from "effect/Array"
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import type { Running } from "../../peers/processes.ts"
import type { LoggedRequest } from "../../peers/SimulatorProcess.ts"
import { newDrive, newMailbox } from "../accounts.ts"
import { type Home, newHome } from "../clients/moorings.ts"
import { type Contents, contentsOf } from "../Contents.ts"
import { atLeast, atMost, inTurn, median, note, repeat } from "../report.ts"
import type { Scenario } from "../Scenario.ts"
import type { Stage } from "../Stage.ts"

interface Account {
  readonly email: string
  readonly contents: () => Promise<Contents>
  readonly arrived: () => Promise<Contents>
}

interface Service {
  readonly name: string
  /** How many items five minutes permit. */
  readonly allowed: number
  readonly words: ReadonlyArray<string>
  readonly addAccount: (stage: Stage, home: Home, items: number) => Promise<Account>
}

/** The accounts that one process fetches. */
interface Group {
  readonly accounts: ReadonlyArray<Account>
  readonly start: () => Running
}

interface Outcome {
  readonly items: number
  readonly throttledPercent: number
}

/** It ends just before the next period would begin. */
const periodMillis = 298_000

const services: ReadonlyArray<Service> = [
  {
    name: "Gmail",
    // G56, G57: 6,000 units a minute, and 60 for a mail.
    allowed: 500,
    words: ["mail", "pull"],
    addAccount: async (stage, home, messages) => {
      const mailbox = await newMailbox(stage, messages)
      await home.link(mailbox)
      return { ...mailbox, arrived: () => home.mailOf(mailbox) }
    }
  },
  {
    name: "Graph",
    // M59: with no download URLs in delta, each file takes one of the user's 3,000 requests.
    allowed: 3000,
    words: ["sync"],
    addAccount: async (stage, home, files) => {
      const drive = await newDrive(stage, { files, folders: 10 })
      const folder = await home.addDrive(drive)
      return { ...drive, arrived: () => contentsOf(folder) }
    }
  }
]

const setUp = async (stage: Stage, service: Service, count: number): Promise<Group> => {
  const home = newHome(stage)
  const accounts = await repeat(count, () =>
    service.addAccount(stage, home, stage.scaled(service.allowed * 1.2))
  )
  return { accounts, start: () => home.start(...service.words) }
}

const assess = async ({ accounts }: Group, log: ReadonlyArray<LoggedRequest>): Promise<Outcome> => {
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
const measureAll = async (stage: Stage): Promise<Array<Outcome>> => {
  const groups: Array<Group> = []
  for (const service of services) for (const count of [1, 4]) groups.push(await setUp(stage, service, count))
  await stage.simulator.clearRequests()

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

  const log = await stage.simulator.requests()
  return inTurn(groups, (group) => assess(group, log))
}

export const quotas: Scenario = {
  title: "Gmail and Graph with quotas on, for five minutes",
  run: async (stage, runs) => {
    const rounds = await repeat(runs, () => measureAll(stage))
    const middle = (group: number, field: keyof Outcome): number =>
      median(rounds.map((round) => Arr.unsafeGet(round, group)[field]))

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

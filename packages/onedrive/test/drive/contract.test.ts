import { clockOf, realClock } from "#test/clocks"
import { promised } from "#test/effects"
import { microsoftUser } from "#test/graph"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { SwitchValues } from "@moorings/simulator/Simulator"
import * as RemoteDriveContract from "@moorings/testing/RemoteDriveContract"
import { Duration, Effect } from "effect"
import { describe } from "vitest"
import { account, scenario } from "./setup.ts"

/** It does not sit out the pauses between retries. The long wait for a stalled connection stays. */
const impatientClock = clockOf(Date.now, (millis) =>
  realClock.sleep(Duration.millis(millis < 60_000 ? 1 : millis))
)

const driveOfType = (type: "personal" | "business" | "sharepoint" | "shared") =>
  Effect.gen(function* () {
    const ana = yield* account({ kind: type === "personal" || type === "shared" ? "personal" : "business" })
    const open = (id: CanonicalID.CanonicalID) =>
      Effect.map(Effect.flatMap(ana.catalog.find(id), ana.catalog.open), (remote) => ({ ...ana, remote }))

    if (type === "sharepoint") {
      yield* promised(ana.simulator.addSite({ name: "Marketing", members: [ana.email] }))
      return yield* open(CanonicalID.sharepoint(ana.email, "Marketing", "Documents"))
    }
    if (type === "shared") {
      const jane = yield* promised(microsoftUser(ana.simulator, "jane@example.com"))
      const folder = yield* promised(jane.add("", { name: "Photos", folder: {} }))
      yield* promised(jane.share("Photos", ana.email))
      return yield* open(CanonicalID.shared(ana.email, jane.driveId, folder.id))
    }
    return ana
  })

describe.each(["personal", "business", "sharepoint", "shared"] as const)("a %s drive", (type) => {
  scenario("keeps the RemoteDrive contract", function* () {
    const { remote } = yield* driveOfType(type)
    yield* Effect.forEach(RemoteDriveContract.cases, ({ run }) => run(remote), { concurrency: "unbounded" })
  })
})

const switches: Array<[type: "personal" | "business", SwitchValues]> = [
  ["personal", { pageSize: 2 }],
  ["personal", { downloadUrls: false }],
  ["personal", { M19: true }],
  ["personal", { M22: true }],
  ["personal", { M23: true, pageSize: 2 }],
  ["business", { M24: true }],
  ["personal", { M25: 1 }],
  ["personal", { M26: true }],
  ["business", { M27: true }],
  ["business", { M32: "501" }],
  ["business", { M32: "400" }],
  ["business", { M32: "403" }],
  ["business", { M32: "404" }],
  ["business", { M32: "405" }],
  ["business", { M32: "ownerRoot" }],
  ["personal", { M32: "newFolder404" }],
  ["personal", { M37: true }],
  ["personal", { M38: true }],
  ["personal", { M40: true }],
  ["business", { M41: true }],
  ["business", { M43: true }],
  ["business", { M44: ["drift", "lastFragment"] }],
  ["business", { M44: ["drift", "resourceModified"] }],
  ["personal", { M45: true }],
  ["business", { M48: "noQuota" }],
  ["personal", { M49: true }],
  ["business", { M50: true }],
  ["personal", { M51: true }],
  ["business", { M53: true }],
  ["personal", { M55: true }],
  ["personal", { M62: true }],
  ["personal", { M76: "lettered" }],
  ["personal", { M76: "numbered" }],
  ["business", { M78: true }]
]

/** Only these switches bear on upload sessions of several fragments, whose cases are the slow ones. */
const needsLargeFiles = (values: SwitchValues) => ["M38", "M40", "M41", "M51"].some((id) => id in values)

describe.each(switches)("a %s drive with %j", (type, values) => {
  scenario("keeps the RemoteDrive contract", function* () {
    const { remote, simulator } = yield* driveOfType(type)
    yield* promised(simulator.setSwitches(values))

    for (const { name, run } of RemoteDriveContract.cases) {
      if (/large|cancelled/.test(name) && !needsLargeFiles(values)) continue
      yield* run(remote, { keepsTimes: !values.M45 }).pipe(
        Effect.withSpan(name),
        Effect.withClock(impatientClock)
      )
    }
  })
})

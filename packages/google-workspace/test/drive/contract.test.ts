import { scenarios } from "#test/scenarios"
import * as RemoteDriveContract from "@moorings/testing/RemoteDriveContract"
import { Effect } from "effect"
import { describe } from "vitest"
import { driveWith, withDrive } from "../support/drive.ts"

const scenario = scenarios(withDrive)

describe.each([
  { name: "My Drive", shared: false, switches: {} },
  {
    name: "G66, G69, G74, G78, G83: a shared drive with quirks",
    shared: true,
    switches: {
      pageSize: 3,
      G66: true,
      G68: true,
      G70: "orParents",
      G74: true,
      G77: true,
      G78: true,
      G83: true,
      G85: true
    } as const
  }
])("$name", ({ shared, switches }) => {
  for (const { name, run } of RemoteDriveContract.cases) {
    scenario(name, function* () {
      const { remote, simulator } = yield* driveWith({ shared })
      yield* Effect.promise(() => simulator.setSwitches(switches))
      yield* run(remote)
    })
  }
})

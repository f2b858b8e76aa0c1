/** The sync engine's whole-engine test, with Google Drive as its remote. */
import { scenarios } from "#test/scenarios"
import { Effect } from "effect"
import { expect } from "vitest"
import { remoteHands } from "../../../sync/test/engine/support/hands.ts"
import { seeded, soakSeeds } from "#test/random"
import { storm } from "../../../sync/test/engine/support/storm.ts"
import { onDisk } from "../../../sync/test/engine/support/world.ts"
import { driveWith, withDrive } from "../support/drive.ts"

for (const seed of soakSeeds(4)) {
  scenarios(withDrive)(`two folders and Google Drive agree after a storm, seed ${seed}`, function* () {
    const random = seeded(seed)
    const { remote, open, root, simulator } = yield* driveWith({ shared: seed % 2 === 1 })
    const remotePath = seed % 4 < 2 ? "" : "inner"
    const top = remotePath ? { ...root, id: (yield* remote.createFolder(root, remotePath)).id } : root

    const switches = {
      pageSize: random.pick([3, 1000]),
      G74: random.chance(0.5),
      G77: random.chance(0.5),
      G78: random.chance(0.5)
    }
    yield* Effect.promise(() => simulator.setSwitches(switches))

    const stage = {
      remote,
      remotePath,
      remoteHands: remoteHands(yield* open, top),
      replicas: [onDisk(), onDisk()]
    }
    expect(yield* Effect.merge(storm(random, stage))).toBeUndefined()
  })
}

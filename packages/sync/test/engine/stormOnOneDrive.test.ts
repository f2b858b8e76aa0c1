import { promised } from "#test/effects"
import { Effect } from "effect"
import { expect } from "vitest"
import { microsoftUser } from "#test/graph"
import { account, scenario } from "../../../onedrive/test/drive/setup.ts"
import { remoteHands } from "./support/hands.ts"
import { seeded, soakSeeds } from "#test/random"
import { inMemoryReplica } from "./support/stages.ts"
import { storm } from "./support/storm.ts"

for (const seed of soakSeeds(4)) {
  scenario(`two replicas and OneDrive agree after a storm, seed ${seed}`, function* () {
    const random = seeded(seed)
    const kind = seed % 2 === 0 ? "personal" : "business"
    const { remote, root, simulator, graph, email } = yield* account({ kind })

    const remotePath = seed % 3 === 2 ? "inner" : ""
    const top = remotePath ? { ...root, id: (yield* remote.createFolder(root, remotePath)).id } : root

    const fixed = seed % 3 === 1 ? "shared" : undefined
    if (fixed) {
      const jane = yield* promised(microsoftUser(simulator, "jane@example.com", { kind }))
      const folder = yield* promised(jane.add("", { name: "Photos", folder: {} }))
      yield* promised(jane.share("Photos", email))
      yield* promised(graph.shortcut("", fixed, folder))
    }

    yield* promised(
      simulator.setSwitches({
        pageSize: random.pick([3, 200]),
        M22: random.pick([false, "repeat"]),
        M23: random.pick([false, "shuffle", "nameless", "parentless"]),
        M24: random.pick([false, "noDescendants"]),
        M27: random.chance(0.2),
        M32: random.pick([false, "501"])
      })
    )

    const weather = (isCalm: boolean) =>
      Effect.promise(() => simulator.setSwitches({ M25: isCalm ? 0 : random.pick([0, 0, 2]) }))
    const replicas = [inMemoryReplica(random), inMemoryReplica(random)]
    const stage = { remote, remotePath, remoteHands: remoteHands(remote, top), replicas, fixed, weather }
    expect(yield* Effect.merge(storm(random, stage))).toBeUndefined()
  })
}

/** Every allow and deny of the product is compared with the model. `STORAGE_SEED` and `STORAGE_STEPS` run other sequences. */
import { atTime } from "#test/clocks"
import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { OrganizationId } from "@moorings/domain/Ids"
import { ActorKind } from "@moorings/domain/Scope"
import { Organizations } from "@moorings/iam/Organizations"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { describe, expect } from "vitest"
import { usedBy } from "./model.ts"
import { accessSteps } from "./randomAccessSteps.ts"
import { fileSteps } from "./randomFileSteps.ts"
import { randomWorld } from "./randomWorld.ts"

const steps = Number(process.env.STORAGE_STEPS ?? 400)

/** A run proves little without all of these, so it goes on until it has met them. */
const wanted = [
  ...ActorKind.literals.flatMap((kind) => [
    `look as ${kind} ok`,
    `look as ${kind} hidden`,
    `create as ${kind} ok`
  ]),
  ...["open drive", "open share", "share", "revoke", "grant", "move", "trash", "restore"].flatMap((label) =>
    ["ok", "hidden", "denied"].map((end) => `${label} ${end}`)
  )
]

describe.each(databases)("R6 on $name", (database) => {
  const seed = Number(process.env.STORAGE_SEED ?? 3)

  scenarios(TestMoorings.layer({ database: database.layer }))(
    `random operations are allowed and denied as in the model (seed ${seed})`,
    function* () {
      const world = yield* randomWorld(seed)
      const { clock, pick, chance } = world
      const unseen = () => wanted.filter((label) => !world.seen.has(label))

      for (; clock.step < steps + (unseen().length > 0 ? 10_000 : 0); clock.step += 1, clock.now += 1000) {
        const choices: Array<Effect.Effect<unknown, unknown, Organizations>> = chance(0.4)
          ? accessSteps(world)
          : fileSteps(world)
        yield* pick(choices).pipe(atTime(clock.now), Effect.withSpan(`step ${clock.step}`))
      }

      for (const drive of world.allDrives.filter(({ owner }) => owner === undefined)) {
        const real = yield* world.as({ host: true })(
          world.drives.get({ organizationId: OrganizationId.make(drive.organization.id), drive: drive.id })
        )
        expect(real.used).toBe(usedBy(drive.nodes))
      }

      expect(unseen()).toEqual([])
    }
  )
})

import { temporaryFolder } from "#test/folders"
import { graphAs } from "#test/graph"
import { Actor } from "@moorings/domain/Actor"
import { Drives } from "@moorings/runtime/Drives"
import { Home } from "@moorings/runtime/restricted/Home"
import * as Given from "@moorings/testing/Given"
import { Providers } from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import * as fs from "node:fs"
import { onTestFinished, vi } from "vitest"

/** The drive jobs as one user, in one organization. */
export const actingAs = (userId: Parameters<typeof Actor.asUser>[0], organizationId: string) =>
  Effect.map(Drives, (drives) =>
    Object.fromEntries(
      Object.entries(drives).map(([name, job]) => [
        name,
        (request = {}) =>
          Actor.asUser(userId)(
            (job as (request: object) => Effect.Effect<unknown, unknown, Actor>)({
              organizationId,
              ...request
            })
          )
      ])
    )
  )

/** An organization whose owner has these Microsoft accounts, and a user's home folder of the test's own. */
export const world = (...plans: Array<Omit<Given.AccountPlan, "provider">>) =>
  Effect.gen(function* () {
    const userHome = temporaryFolder()
    vi.stubEnv("HOME", userHome)
    onTestFinished(() => void vi.unstubAllEnvs())

    const simulator = yield* Providers
    const home = yield* Home
    const given = yield* Given.organizationWith(plans.map((plan) => ({ provider: "microsoft", ...plan })))

    const config = {
      read: () => fs.readFileSync(home.configFile, "utf8"),
      write: (text: string) => {
        fs.writeFileSync(`${home.configFile}.new`, text)
        fs.renameSync(`${home.configFile}.new`, home.configFile)
      }
    }

    return {
      given,
      simulator,
      userHome,
      home,
      config,
      drives: yield* actingAs(given.owner.id, given.organization.id),
      accounts: given.accounts.map((account) => ({
        ...account,
        ...graphAs(simulator, account.providerToken)
      }))
    }
  })

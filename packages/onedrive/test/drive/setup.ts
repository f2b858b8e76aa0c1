import { promised } from "#test/effects"
import { graphAs } from "#test/graph"
import { scenarios } from "#test/scenarios"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { Connections } from "@moorings/domain/Connections"
import type { RemoteDrive } from "@moorings/domain/RemoteDrive"
import * as OneDrive from "@moorings/onedrive/OneDrive"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Layer } from "effect"
import { RemoteProbe } from "../../../drives/src/internal/RemoteProbe.ts"

export { content, uploadOf } from "../../../drives/src/internal/RemoteProbe.ts"

export const scenario = scenarios(Layer.provideMerge(OneDrive.layer, TestMoorings.layer()))

export const probeOf = (remote: RemoteDrive, path?: string) =>
  Effect.map(remote.mount(path), (mount) => new RemoteProbe(remote, mount))

export { RemoteProbe }

/** A connected account with its catalog and its own drive, and `graph` to act as its user. */
export const account = (plan: Partial<Given.AccountPlan> = {}) =>
  Effect.gen(function* () {
    const { kind = "personal", email = "ana@example.com" } = plan
    const simulator = yield* TestMoorings.Providers
    const organization = yield* Given.organization({ name: email, owner: `owner.${email}` })
    const given = yield* Given.connectedAccount(organization, { ...plan, provider: "microsoft", email, kind })

    const catalog = yield* Connections.use(given.selection)(OneDrive.catalog)
    const remote = yield* catalog.open(yield* catalog.find(CanonicalID[kind](email)))
    const probe = yield* probeOf(remote)
    yield* promised(simulator.clearRequests())

    return {
      ...given,
      email,
      simulator,
      catalog,
      remote,
      probe,
      root: probe.mount.root,
      graph: graphAs(simulator, given.providerToken)
    }
  })

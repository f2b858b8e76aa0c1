/** What tests of any package do to linked accounts, and ask about them. */
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import type { OrganizationId } from "@moorings/domain/Ids"
import { Effect } from "effect"
import { query } from "./databases.ts"
import { simulate } from "./simulate.ts"
import { refreshesAt } from "./simulator.ts"

/** The status of each of the organization's connections. */
export const statuses = (organizationId: OrganizationId) =>
  Effect.flatMap(Connections, (connections) => connections.list(organizationId)).pipe(
    Effect.map((listed) => listed.map((connection) => connection.status)),
    Actor.asHost
  )

export const ageTokens = query("UPDATE moorings_iam_account SET expires_at = 0")

export const refreshCount = simulate(refreshesAt)

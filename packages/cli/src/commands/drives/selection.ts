/** What the drive commands share: the service, and the flags that choose drives. */
import type { Drives } from "@moorings/drives/Drives"
import type { Selector } from "@moorings/drives/DriveRequests"
import * as Effect from "effect/Effect"
import { Flag } from "../../frame/parameter.ts"
import { Session } from "../../frame/Session.ts"

/** Loaded on demand, since it brings the engine and every provider along and `--help` needs neither. */
export const drives: Effect.Effect<Drives["Type"], never, Drives> = Effect.flatMap(
  Effect.promise(() => import("@moorings/drives/Drives")),
  (module) => module.Drives
)

export const selectionFlags = {
  drive: Flag.repeated("drive", "DRIVE", "Only this drive: its name, its id, or a part of either"),
  account: Flag.text("account", "ACCOUNT", "Only the drives of this account")
}

export const selectorFrom = (flags: {
  readonly drive: ReadonlyArray<string>
  readonly account: string | undefined
}): Effect.Effect<Selector, Effect.Effect.Error<typeof Session.organizationId>, Session> =>
  Effect.map(Session.organizationId, (organizationId) => ({
    organizationId,
    drives: flags.drive,
    account: flags.account
  }))

/** `audit`. */
import { type AuditEntry, AuditLog } from "@moorings/domain/AuditLog"
import { Directory } from "@moorings/domain/Directory"
import { UserId } from "@moorings/domain/Ids"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { command } from "../../frame/Command.ts"
import type { Failure } from "../../frame/Failure.ts"
import * as Output from "../../frame/Output.ts"
import { Flag } from "../../frame/parameter.ts"
import { Session } from "../../frame/Session.ts"
import { dateTime, table } from "../../frame/Text.ts"

const actorName = ({
  organizationId,
  actorKind,
  actorId
}: AuditEntry): Effect.Effect<string, Failure, Directory> =>
  Effect.gen(function* () {
    if (actorId === null) return "the host"
    if (actorKind === "api_key") return `API key ${actorId}`

    const member = yield* (yield* Directory).findMember(organizationId, { userId: UserId.make(actorId) })
    return Option.getOrUndefined(member)?.email ?? actorId
  })

export const audit = command(
  {
    name: "audit",
    summary: "Show who did what in the organization, newest first",
    example: "audit --limit 20",
    parameters: { limit: Flag.integer("limit", "N", "How many entries (default: 100; 0 for all)") }
  },
  ({ limit = 100 }) =>
    Effect.gen(function* () {
      const organizationId = yield* Session.organizationId
      const found = yield* (yield* AuditLog).list({ organizationId, limit: limit || Number.MAX_SAFE_INTEGER })

      const entries = yield* Effect.forEach(found, (entry) =>
        Effect.map(actorName(entry), (actor) => ({ ...entry, actor }))
      )
      const rows = entries.map((entry) => [dateTime(entry.at), entry.actor, entry.action, entry.summary])

      yield* Output.result(entries, table([["TIME", "BY", "ACTION", "DETAIL"], ...rows]))
    })
)

/** Who is running the command, and in which organization. */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Organization, User } from "@moorings/domain/Directory"
import type { OrganizationId } from "@moorings/domain/Ids"
import type { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { AccessDenied } from "@moorings/domain/AccessDenied"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"

type SessionError = AccessDenied | InvalidRequest | DatabaseError

export class Session extends Context.Tag("@moorings/cli/Session")<
  Session,
  {
    readonly user: User
    /** From `--org`, or else `org use`, or else the user's personal one. Not every command needs one. */
    readonly organization: Effect.Effect<Organization, SessionError>
  }
>() {
  static readonly organizationId: Effect.Effect<OrganizationId, SessionError, Session> = Effect.flatMap(
    Session,
    (session) => Effect.map(session.organization, (organization) => organization.id)
  )
}

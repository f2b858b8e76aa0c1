/** What each role may do in an organization (R6). Every service asks here, whoever its caller is. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { AccessDenied } from "../AccessDenied.ts"
import { Actor } from "../Actor.ts"
import type { DatabaseError } from "../DatabaseError.ts"
import { Directory, type Member, type Role } from "../Directory.ts"
import type { OrganizationId, UserId } from "../Ids.ts"

/**
 * - `view`: see connections and their status, and read the organization's drives.
 * - `write`: change the organization's drives.
 * - `connect`: offer an account to the organization.
 * - `operate`: disconnect an account, set up and run its jobs, and read its documents.
 * - `administer`: members, policies, API keys, the audit log and creating drives.
 */
export type Action = "view" | "write" | "connect" | "operate" | "administer"

type Reach = "any" | "own" | "none"

const table: Record<Action, Record<Role, Reach>> = {
  view: { owner: "any", admin: "any", member: "any", viewer: "any" },
  write: { owner: "any", admin: "any", member: "any", viewer: "none" },
  connect: { owner: "own", admin: "own", member: "own", viewer: "none" },
  operate: { owner: "any", admin: "any", member: "own", viewer: "none" },
  administer: { owner: "any", admin: "any", member: "none", viewer: "none" }
}

const wording: Record<Action, string> = {
  view: "see this organization",
  write: "change this organization's drives",
  connect: "connect accounts",
  operate: "run jobs for, read the documents of, or disconnect accounts",
  administer: "administer this organization"
}

/** An actor's place in one organization. API keys and the host have a role but are not members. */
export interface Standing {
  readonly role: Role
  readonly member: Member | undefined
}

/** `accountOwner` is the user whose account the action is about, if it is about one. */
export const permits = (standing: Standing, action: Action, accountOwner?: UserId): boolean => {
  const reach = table[action][standing.role]
  return (
    reach === "any" ||
    (reach === "own" && accountOwner !== undefined && accountOwner === standing.member?.userId)
  )
}

export type Authorize = (
  organizationId: OrganizationId,
  action: Action,
  accountOwner?: UserId
) => Effect.Effect<Standing, AccessDenied | DatabaseError, Actor>

export const authorize = (
  ...request: Parameters<Authorize>
): Effect.Effect<Standing, AccessDenied | DatabaseError, Actor | Directory> =>
  Effect.flatMap(authorizer, (check) => check(...request))

/** A service takes this once, when its layer is built, and calls it at the start of each operation. */
export const authorizer: Effect.Effect<Authorize, never, Directory> = Effect.map(
  Directory,
  (directory) => (organizationId, action, accountOwner) =>
    Effect.gen(function* () {
      const standing = yield* standingIn(directory, organizationId)
      if (permits(standing, action, accountOwner)) return standing

      const limit = table[action][standing.role] === "own" ? " other than their own" : ""
      return yield* new AccessDenied({
        reason: `the role "${standing.role}" may not ${wording[action]}${limit}`
      })
    })
)

const standingIn = (
  directory: Directory["Type"],
  organizationId: OrganizationId
): Effect.Effect<Standing, AccessDenied | DatabaseError, Actor> =>
  Effect.gen(function* () {
    const actor = yield* Actor
    if (actor.kind === "host") return { role: "owner", member: undefined }

    if (actor.kind === "api_key") {
      if (actor.organizationId === organizationId) return { role: actor.role, member: undefined }
      return yield* new AccessDenied({ reason: "this API key belongs to another organization" })
    }

    const member = yield* directory.findMember(organizationId, { userId: actor.userId })
    if (Option.isSome(member) && member.value.status === "active") {
      return { role: member.value.role, member: member.value }
    }
    return yield* new AccessDenied({ reason: "you are not an active member of this organization" })
  })

/** For what only a person can do, such as linking an account. */
export const currentUser: Effect.Effect<UserId, AccessDenied, Actor> = Effect.flatMap(Actor, (actor) =>
  actor.kind === "user"
    ? Effect.succeed(actor.userId)
    : Effect.fail(new AccessDenied({ reason: "this needs a signed-in user" }))
)

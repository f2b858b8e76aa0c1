/** The `member` commands. */
import type { Actor } from "@moorings/domain/Actor"
import { type Member, Role } from "@moorings/domain/Directory"
import type { OrganizationId } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import { Organizations } from "@moorings/iam/Organizations"
import * as Effect from "effect/Effect"
import { type Command, command } from "../../frame/Command.ts"
import type { Failure } from "../../frame/Failure.ts"
import { Globals } from "../../frame/Globals.ts"
import { organizationNamed } from "../../frame/organizationChoice.ts"
import * as Output from "../../frame/Output.ts"
import { Argument, Flag } from "../../frame/parameter.ts"
import { Session } from "../../frame/Session.ts"
import { table } from "../../frame/Text.ts"

const email = Argument.text("EMAIL", "The person's email")
const role = Flag.choice("role", Role.literals, "Their role (default: member)")

const show = (member: Member): Effect.Effect<void, never, Globals> =>
  Output.result(member, [
    member.status === "removed" || member.status === "suspended"
      ? `${member.email} is ${member.status}, and their connections are revoked.`
      : `${member.email} is ${member.status}, with the role ${member.role}.`
  ])

const change = (
  apply: (
    organizations: Organizations["Type"],
    organizationId: OrganizationId
  ) => Effect.Effect<Member, Failure, Actor>
): Effect.Effect<void, Failure, Organizations | Session | Globals | Actor> =>
  Effect.gen(function* () {
    yield* show(yield* apply(yield* Organizations, yield* Session.organizationId))
  })

export const memberCommands: ReadonlyArray<Command> = [
  command(
    {
      name: "member add",
      summary: "Add a member at once, or bring back a suspended one",
      example: "member add bo@example.com --role admin",
      parameters: { email, role }
    },
    (person) =>
      change((organizations, organizationId) => organizations.addMember({ organizationId, ...person }))
  ),

  command(
    {
      name: "member invite",
      summary: "Invite someone, who has no access until they accept",
      example: "member invite bo@example.com",
      parameters: { email, role }
    },
    (person) =>
      change((organizations, organizationId) => organizations.invite({ organizationId, ...person })).pipe(
        Effect.zipRight(
          Output.note(`No mail is sent. They accept with: moorings member accept --as ${person.email}`)
        )
      )
  ),

  command(
    {
      name: "member accept",
      summary: "Accept an invitation",
      example: "member accept acme --as bo@example.com",
      parameters: { name: Argument.optional("NAME", "The organization, if several have invited you") }
    },
    ({ name }) =>
      Effect.gen(function* () {
        const organizations = yield* Organizations
        const [first, ...others] = yield* organizations.invitations
        if (first === undefined) return yield* new InvalidRequest({ problem: "You have no open invitation." })

        const wanted = name ?? (yield* Globals).org
        if (wanted === undefined && others.length > 0) {
          const names = [first, ...others].map((organization) => organization.name).join(", ")
          return yield* new InvalidRequest({
            problem: `Several organizations have invited you. Name one of: ${names}`
          })
        }

        const chosen = wanted === undefined ? first : yield* organizationNamed([first, ...others], wanted)
        return yield* show(yield* organizations.acceptInvitation(chosen.id))
      })
  ),

  command({ name: "member list", summary: "List the members", example: "member list", parameters: {} }, () =>
    Effect.gen(function* () {
      const members = yield* (yield* Organizations).members(yield* Session.organizationId)
      const rows = members.map((member) => [member.email, member.role, member.status])

      yield* Output.result(members, table([["EMAIL", "ROLE", "STATUS"], ...rows]))
    })
  ),

  command(
    {
      name: "member role",
      summary: "Change a member's role",
      example: "member role bo@example.com viewer",
      parameters: { email, role: Argument.choice(Role.literals, "The new role") }
    },
    (person) =>
      change((organizations, organizationId) => organizations.setRole({ organizationId, ...person }))
  ),

  command(
    {
      name: "member suspend",
      summary: "Take away a member's access for now, and revoke their connections",
      example: "member suspend bo@example.com",
      parameters: { email }
    },
    (person) =>
      change((organizations, organizationId) => organizations.suspend({ organizationId, ...person }))
  ),

  command(
    {
      name: "member remove",
      summary: "Remove a member or an invitation, and revoke their connections",
      example: "member remove bo@example.com",
      parameters: { email }
    },
    (person) =>
      change((organizations, organizationId) => organizations.removeMember({ organizationId, ...person }))
  )
]

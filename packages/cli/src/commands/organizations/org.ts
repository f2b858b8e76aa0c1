/** The `org` commands. */
import { Directory } from "@moorings/domain/Directory"
import { Organizations } from "@moorings/iam/Organizations"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type Command, command } from "../../frame/Command.ts"
import { organizationNamed, saveDefaultOrganization } from "../../frame/organizationChoice.ts"
import * as Output from "../../frame/Output.ts"
import { Argument } from "../../frame/parameter.ts"
import { Session } from "../../frame/Session.ts"
import { table } from "../../frame/Text.ts"

const nameArgument = Argument.text("NAME", "The organization's name")

const create = command(
  {
    name: "org create",
    summary: "Create an organization, with you as its owner",
    example: "org create acme",
    parameters: { name: nameArgument },
    createsUser: true
  },
  ({ name }) =>
    Effect.gen(function* () {
      const organization = yield* (yield* Organizations).create(name)

      yield* Output.result(organization, [`Created the organization "${organization.name}".`])
      yield* Output.note(`To make it the default: moorings org use ${JSON.stringify(organization.name)}`)
    })
)

const list = command(
  {
    name: "org list",
    summary: "List your organizations and invitations",
    example: "org list",
    parameters: {}
  },
  () =>
    Effect.gen(function* () {
      const { user, organization } = yield* Session
      const directory = yield* Directory
      const current = Option.getOrUndefined(yield* Effect.option(organization))
      const all = [
        ...(yield* directory.organizationsOf(user.id)),
        ...(yield* (yield* Organizations).invitations)
      ]

      const listed = yield* Effect.forEach(all, (each) =>
        Effect.map(directory.findMember(each.id, { userId: user.id }), (found) => {
          const member = Option.getOrUndefined(found)
          return { ...each, role: member?.role, status: member?.status, current: each.id === current?.id }
        })
      )
      const rows = listed.map((each) => [
        each.current ? "*" : "",
        each.name,
        each.role ?? "",
        each.status ?? "",
        each.id
      ])

      yield* Output.result(listed, table([["", "NAME", "ROLE", "STATUS", "ID"], ...rows]))
    })
)

const use = command(
  {
    name: "org use",
    summary: "Choose the default organization on this machine",
    example: "org use acme",
    parameters: { name: nameArgument }
  },
  ({ name }) =>
    Effect.gen(function* () {
      const mine = yield* (yield* Directory).organizationsOf((yield* Session).user.id)
      const organization = yield* organizationNamed(mine, name)
      yield* saveDefaultOrganization(organization)

      yield* Output.result(organization, [`Commands now act in "${organization.name}".`])
    })
)

export const orgCommands: ReadonlyArray<Command> = [create, list, use]

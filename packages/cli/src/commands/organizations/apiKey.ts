/** The `api-key` commands. */
import { Role } from "@moorings/domain/Directory"
import { ApiKeys } from "@moorings/iam/ApiKeys"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import { randomBytes } from "node:crypto"
import { type Command, command } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { Argument, Flag } from "../../frame/parameter.ts"
import { Session } from "../../frame/Session.ts"
import { dateTime, table } from "../../frame/Text.ts"

const create = command(
  {
    name: "api-key create",
    summary: "Create an API key, which is shown once",
    example: "api-key create indexer --role admin",
    parameters: {
      name: Argument.optional("NAME", "What the key is for"),
      role: Flag.choice("role", Role.literals, "The role it acts with (default: viewer)")
    }
  },
  ({ name = `key-${randomBytes(3).toString("hex")}`, role = "viewer" }) =>
    Effect.gen(function* () {
      const { key, secret } = yield* (yield* ApiKeys).create({
        organizationId: yield* Session.organizationId,
        name,
        role
      })

      yield* Output.note(
        `Created "${key.name}" with the role ${key.role}. Copy it now: it cannot be shown again.`
      )
      yield* Output.result({ ...key, key: Redacted.value(secret) }, [Redacted.value(secret)])
    })
)

const list = command(
  { name: "api-key list", summary: "List the API keys", example: "api-key list", parameters: {} },
  () =>
    Effect.gen(function* () {
      const keys = yield* (yield* ApiKeys).list(yield* Session.organizationId)
      const rows = keys.map((key) => [
        key.id,
        key.name,
        key.role,
        dateTime(key.createdAt),
        key.revokedAt ? "revoked" : "active"
      ])

      yield* Output.result(
        keys,
        rows.length > 0
          ? table([["ID", "NAME", "ROLE", "CREATED", "STATUS"], ...rows])
          : ["There are no API keys. Run `moorings api-key create NAME`."]
      )
    })
)

const revoke = command(
  {
    name: "api-key revoke",
    summary: "Revoke an API key at once",
    example: "api-key revoke indexer",
    parameters: { key: Argument.text("KEY", "The key's name or id") }
  },
  ({ key }) =>
    Effect.gen(function* () {
      const revoked = yield* (yield* ApiKeys).revoke({ organizationId: yield* Session.organizationId, key })
      yield* Output.result(revoked, [`Revoked "${revoked.name}".`])
    })
)

export const apiKeyCommands: ReadonlyArray<Command> = [create, list, revoke]

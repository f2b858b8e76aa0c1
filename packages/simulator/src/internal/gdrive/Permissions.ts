/** Sharing a file with anyone who has its link, or with a whole domain (G88). */
import * as Schema from "effect/Schema"
import type { Caller } from "../Caller.ts"
import * as Errors from "../google/Errors.ts"
import * as Http from "../Http.ts"
import * as Access from "./Access.ts"

const role = Schema.Literal("reader", "writer")

const Permission = Schema.Union(
  Schema.Struct({ type: Schema.Literal("anyone"), role }),
  Schema.Struct({ type: Schema.Literal("domain"), role, domain: Schema.NonEmptyString })
)

export const create = (caller: Caller, id: string): Http.Reply => {
  const file = Access.find(caller, id)
  Access.demandEdit(caller, file)

  const permission = Http.decodeJson(Permission, caller.request.body, Errors.invalid)
  const audience = permission.type === "anyone" ? "anyone" : `@${permission.domain.toLowerCase()}`
  file.links ??= new Map()
  file.links.set(audience, permission.role === "writer" ? "write" : "read")
  caller.world.googleDrive.touch(file)

  return Http.json({ kind: "drive#permission", id: audience, ...permission })
}

/** Answers the routes for organizations. */
import * as HttpApiBuilder from "@effect/platform/HttpApiBuilder"
import { Actor } from "@moorings/domain/Actor"
import { AuditLog } from "@moorings/domain/AuditLog"
import { Directory } from "@moorings/domain/Directory"
import * as Policy from "@moorings/domain/restricted/Policy"
import * as Effect from "effect/Effect"
import { Api } from "../../Api.ts"
import { defaultLimit, pageOf } from "../api/paging.ts"

export const organizationHandlers = HttpApiBuilder.group(Api, "organizations", (handlers) =>
  Effect.map(Effect.all([Directory, AuditLog, Policy.authorizer]), ([directory, audit, authorize]) =>
    handlers
      .handle("list", ({ urlParams }) =>
        Effect.gen(function* () {
          const actor = yield* Actor
          if (actor.kind === "api_key") {
            return { items: [{ id: actor.organizationId, name: null, role: actor.role }], next: null }
          }

          const mine = yield* directory.organizationsOf(yield* Policy.currentUser)
          const page = pageOf(mine, ({ name, id }) => `${name} ${id}`, urlParams)
          const items = yield* Effect.forEach(page.items, ({ id, name }) =>
            Effect.map(authorize(id, "view"), ({ role }) => ({ id, name, role }))
          )
          return { items, next: page.next }
        })
      )
      .handle("audit", ({ path, urlParams: { after, limit = defaultLimit } }) =>
        Effect.gen(function* () {
          const before = after === undefined ? undefined : Number(after)
          const entries = yield* audit.list({ ...path, before, limit: limit + 1 })
          const last = entries.length > limit ? entries[limit - 1] : undefined

          return { items: entries.slice(0, limit), next: last === undefined ? null : String(last.sequence) }
        })
      )
  )
)

/** The acting user, for a write that refers to them. A host's `Authentication` can name one that we never heard of. */
import type { Database } from "@moorings/database/restricted/Database"
import { AccessDenied } from "@moorings/domain/AccessDenied"
import type { Actor } from "@moorings/domain/Actor"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { UserId } from "@moorings/domain/Ids"
import * as Policy from "@moorings/domain/restricted/Policy"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"

export const registeredUser = ({
  sql,
  all
}: Database["Type"]): Effect.Effect<UserId, AccessDenied | DatabaseError, Actor> =>
  Effect.tap(Policy.currentUser, (userId) =>
    Effect.flatMap(all(Schema.Unknown, sql`SELECT 1 FROM moorings_users WHERE id = ${userId}`), (rows) =>
      rows.length > 0
        ? Effect.void
        : new AccessDenied({
            reason: `the user "${userId}" is not registered. Register them first with \`Users.ensure\``
          })
    )
  )

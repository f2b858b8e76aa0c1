/** The people whom the host has authenticated. Authenticating them is the host's job, so nothing is checked. */
import { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { User } from "@moorings/domain/Directory"
import { UserId } from "@moorings/domain/Ids"
import type { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { randomUUID } from "node:crypto"
import { makeMemberships, type MembershipServices } from "./internal/memberships.ts"
import { validEmail } from "./internal/names.ts"

export class Users extends Context.Tag("@moorings/iam/Users")<
  Users,
  {
    /** The user with this email. A new one gets a personal organization. */
    readonly ensure: (person: {
      readonly email: string
      readonly name?: string | undefined
    }) => Effect.Effect<User, InvalidRequest | DatabaseError>

    readonly findByEmail: (
      email: string
    ) => Effect.Effect<Option.Option<User>, InvalidRequest | DatabaseError>
  }
>() {}

const make = Effect.gen(function* () {
  const { sql, one, run, transaction } = yield* Database
  const memberships = yield* makeMemberships

  const find = (email: string): Effect.Effect<Option.Option<User>, DatabaseError> =>
    one(User, sql`SELECT id, email, name FROM moorings_users WHERE email = ${email}`)

  const create = (email: string, name: string | null): Effect.Effect<User, DatabaseError> =>
    Effect.gen(function* () {
      const user = { id: UserId.make(randomUUID()), email, name }
      yield* run(
        sql`INSERT INTO moorings_users ${sql.insert({ ...user, created_at: yield* Clock.currentTimeMillis })}`
      )
      yield* memberships.found({ name: "personal", personal: true }, user.id)
      return user
    })

  const findOr = (
    email: string,
    otherwise: Effect.Effect<User, DatabaseError>
  ): Effect.Effect<User, DatabaseError> =>
    Effect.flatMap(find(email), Option.match({ onNone: () => otherwise, onSome: Effect.succeed }))

  return Users.of({
    ensure: (person) =>
      Effect.flatMap(validEmail(person.email), (email) =>
        findOr(
          email,
          transaction(findOr(email, create(email, person.name ?? null)), { lock: `user:${email}` })
        )
      ),

    findByEmail: (email) => Effect.flatMap(validEmail(email), find)
  })
})

/** @internal */
export const layer: Layer.Layer<Users, never, MembershipServices> = Layer.effect(Users, make)

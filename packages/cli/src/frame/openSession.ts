/** Starts Moorings and works out the session. Whoever can open the database may act as any of its users. */
import { Actor } from "@moorings/domain/Actor"
import { Directory, type User } from "@moorings/domain/Directory"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import { Users } from "@moorings/iam/Users"
import { Home } from "@moorings/runtime/restricted/Home"
import * as Moorings from "@moorings/runtime/Moorings"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Failure } from "./Failure.ts"
import { Globals } from "./Globals.ts"
import { defaultOrganization, organizationNamed } from "./organizationChoice.ts"
import { Session } from "./Session.ts"

const localUser = "local@localhost"

const actingUser = (createsUser: boolean): Effect.Effect<User, Failure, Users | Globals> =>
  Effect.gen(function* () {
    const users = yield* Users
    const email = (yield* Globals).as ?? localUser
    if (createsUser || email === localUser) return yield* users.ensure({ email })

    const problem = `There is no user ${email}. A user begins with \`member add\`, or with their first \`link\` or \`org create\`.`
    return Option.getOrUndefined(yield* users.findByEmail(email)) ?? (yield* new InvalidRequest({ problem }))
  })

export const inSession = <A, R>(
  handler: Effect.Effect<A, Failure, R>,
  options: { readonly createsUser: boolean; readonly moorings?: Moorings.Options }
): Effect.Effect<A, Failure, Exclude<Exclude<Exclude<R, Session>, Actor>, Moorings.Services> | Globals> =>
  Effect.gen(function* () {
    const { org } = yield* Globals
    const directory = yield* Directory
    const user = yield* actingUser(options.createsUser)

    const organization = yield* directory.organizationsOf(user.id).pipe(
      Effect.flatMap((mine) =>
        org === undefined ? defaultOrganization(mine) : organizationNamed(mine, org)
      ),
      Effect.provideService(Home, yield* Home),
      Effect.cached
    )
    return yield* handler.pipe(Effect.provideService(Session, { user, organization }), Actor.asUser(user.id))
  }).pipe(Effect.provide(Moorings.layer(options.moorings)))

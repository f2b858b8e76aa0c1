/** Who is asking. Services that check permissions need it, so a caller cannot forget to say. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { Role } from "./Directory.ts"
import type { ApiKeyId, OrganizationId, UserId } from "./Ids.ts"

export type Principal =
  | { readonly kind: "user"; readonly userId: UserId }
  | {
      readonly kind: "api_key"
      readonly apiKeyId: ApiKeyId
      readonly organizationId: OrganizationId
      readonly role: Role
    }
  | { readonly kind: "host" }

type Provide = <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, Exclude<R, Actor>>

export class Actor extends Context.Tag("@moorings/domain/Actor")<Actor, Principal>() {
  static readonly asUser = (userId: UserId): Provide => Effect.provideService(Actor, { kind: "user", userId })

  /** The host's own code. It has an owner's rights in every organization, and owns no account. */
  static readonly asHost: Provide = Effect.provideService(Actor, { kind: "host" })
}

/** How whoever writes memberships tells organization storage of a change. */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type { DatabaseError } from "./DatabaseError.ts"
import type { Member } from "./Directory.ts"

export class MemberStorage extends Context.Tag("@moorings/domain/MemberStorage")<
  MemberStorage,
  {
    /**
     * An active member gets a personal drive. A removed one loses their grants and shares for good, so that none
     * comes back if they do. It joins the caller's transaction.
     */
    readonly memberChanged: (member: Member) => Effect.Effect<void, DatabaseError>
  }
>() {}

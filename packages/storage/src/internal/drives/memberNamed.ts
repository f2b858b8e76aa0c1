/** Finds the member that a grant or a share names. */
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import type { Directory, Member } from "@moorings/domain/Directory"
import { MemberId, type OrganizationId } from "@moorings/domain/Ids"
import type { InvalidRequest } from "@moorings/domain/InvalidRequest"
import { refuse } from "@moorings/domain/restricted/refuse"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"

/** By email or by id. Somebody who is invited or suspended counts, and gains nothing until they are active. */
export const memberNamed = (
  directory: Directory["Type"],
  organizationId: OrganizationId,
  who: string
): Effect.Effect<Member, InvalidRequest | DatabaseError> =>
  Effect.gen(function* () {
    const found = /^\P{Cc}+$/u.test(who)
      ? yield* directory.findMember(
          organizationId,
          who.includes("@") ? { email: who } : { memberId: MemberId.make(who) }
        )
      : Option.none()

    if (Option.isSome(found) && found.value.status !== "removed") return found.value
    return yield* refuse(`"${who}" is not a member of this organization.`, "not_a_member")
  })

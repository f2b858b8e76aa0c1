/** A service built on Moorings: it pulls an organization's mail, and says who has to sign in again. */
import { Actor, Mailboxes, type OrganizationId } from "@moorings/runtime"
import { Effect } from "effect"

export interface Digest {
  readonly newMail: number
  readonly mustSignIn: ReadonlyArray<string>
}

export const digest = (organizationId: OrganizationId): Effect.Effect<Digest, unknown, Mailboxes> =>
  Effect.gen(function* () {
    const reports = yield* (yield* Mailboxes).pull({ organizationId }).pipe(Actor.asHost)

    return {
      newMail: reports.reduce((sum, report) => sum + report.added, 0),
      mustSignIn: reports
        .filter(({ error }) => error?._tag === "GoogleAuthenticationError")
        .map(({ email }) => email)
    }
  })

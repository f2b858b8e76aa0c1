/** `accounts` and `unlink`. */
import type { OrganizationId } from "@moorings/domain/Ids"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import { Accounts } from "@moorings/iam/Accounts"
import { Linking, type UnlinkResult } from "@moorings/iam/Linking"
import * as Effect from "effect/Effect"
import { command } from "../../frame/Command.ts"
import type { Failure } from "../../frame/Failure.ts"
import { Globals } from "../../frame/Globals.ts"
import * as Output from "../../frame/Output.ts"
import { Argument, Flag } from "../../frame/parameter.ts"
import { Session } from "../../frame/Session.ts"
import { table } from "../../frame/Text.ts"

export const accountArgument = Argument.text(
  "ACCOUNT",
  "A provider account id, or an email that names exactly one"
)

/** Linking is personal. It goes in the current organization's audit log, but does not need one. */
export const auditedOrganization: Effect.Effect<OrganizationId | undefined, Failure, Session | Globals> =
  Effect.flatMap(Globals, ({ org }) =>
    Effect.catchIf(
      Session.organizationId,
      (error) => error._tag === "AccessDenied" && org === undefined,
      () => Effect.succeed(undefined)
    )
  )

export const accounts = command(
  { name: "accounts", summary: "List your linked accounts", example: "accounts", parameters: {} },
  () =>
    Effect.gen(function* () {
      const listed = (yield* (yield* Accounts).list).map(
        ({ id, providerId, email, name, kind, scopes, features }) => ({
          providerAccountId: id,
          providerId,
          email,
          name,
          kind,
          access: features.filter((feature) => OAuthScope.allows(providerId, scopes, feature)),
          scopes
        })
      )
      const rows = listed.map((account) => [
        account.providerAccountId,
        account.providerId,
        account.email,
        account.kind,
        account.access.join(", ") || "none"
      ])

      yield* Output.result(
        listed,
        rows.length > 0
          ? table([["ID", "PROVIDER", "EMAIL", "KIND", "ACCESS"], ...rows])
          : ["No accounts are linked. Run `moorings link google` or `moorings link microsoft`."]
      )
    })
)

const grantText: Record<UnlinkResult["grant"], string> = {
  revoked: "Its grant to this app was revoked.",
  kept: "Its grant to this app still stands, and can be removed in the account's settings.",
  revocation_failed: "Its grant to this app could not be revoked. Remove it in the account's settings."
}

export const unlink = command(
  {
    name: "unlink",
    summary: "Forget an account's tokens; its mail and files stay",
    example: "unlink ana@example.com",
    parameters: {
      account: accountArgument,
      keepGrant: Flag.switch(
        "keep-grant",
        "Do not revoke at Google, which signs out every user of the same OAuth app"
      )
    }
  },
  ({ account, keepGrant }) =>
    Effect.gen(function* () {
      const { id, providerId, email } = yield* (yield* Accounts).resolve(account)
      const organizationId = yield* auditedOrganization
      const { grant } = yield* (yield* Linking).unlink({ accountId: id, keepGrant, organizationId })

      yield* Output.result({ providerAccountId: id, providerId, email, grant }, [
        `Unlinked ${email}. ${grantText[grant]}`
      ])
    })
)

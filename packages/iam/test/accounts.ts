/** What the IAM tests do over and over. */
import { simulate } from "#test/simulate"
import { Actor } from "@moorings/domain/Actor"
import { type OAuthAccount, OAuthApi } from "@moorings/domain/OAuthApi"
import { Users } from "@moorings/iam/Users"
import * as Given from "@moorings/testing/Given"
import { Effect, Option, Redacted } from "effect"

export const user = (email: string) => Effect.flatMap(Users, (users) => users.ensure({ email }))

export const link = (who: { id: OAuthAccount["userId"] }, provider: "google" | "microsoft", email: string) =>
  simulate((simulator) => simulator.addUser({ provider, email })).pipe(
    Effect.zipRight(Given.signIn({ providerId: provider, loginHint: email })),
    Effect.map((result) => result.account),
    Actor.asUser(who.id)
  )

export const requestFor = ({ providerId, userId, id }: OAuthAccount) => ({
  providerId,
  userId,
  accountId: id
})

export const tokenOf = (account: OAuthAccount, rejected?: string) =>
  Effect.flatMap(OAuthApi, (oauth) =>
    oauth.getAccessToken({
      ...requestFor(account),
      rejected: rejected === undefined ? undefined : Redacted.make(rejected)
    })
  ).pipe(Effect.map((token) => Redacted.value(Option.getOrThrow(token).accessToken)))

/** Whose token it is, according to the provider. */
export const holderOf = (provider: "google" | "microsoft", token: string) =>
  simulate(async ({ url }) => {
    const path = provider === "google" ? "/v1/userinfo" : "/v1.0/me"
    const body = await (await fetch(url + path, { headers: { authorization: `Bearer ${token}` } })).json()
    return body.email ?? body.userPrincipalName
  })

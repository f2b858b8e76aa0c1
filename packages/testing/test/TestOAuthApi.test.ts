import { expect } from "@effect/vitest"
import { OAuthApi } from "@moorings/domain/OAuthApi"
import * as TestOAuthApi from "@moorings/testing/TestOAuthApi"
import { Effect, Option, Redacted } from "effect"
import { scenarios } from "#test/scenarios"

const home = TestOAuthApi.account({
  userId: "ana",
  providerId: "google",
  email: "home@example.com",
  id: "home"
})
const work = TestOAuthApi.account({
  userId: "ana",
  providerId: "google",
  email: "work@example.com",
  failure: "revoked"
})
const other = TestOAuthApi.account({ userId: "bo", providerId: "google", email: "bo@example.com" })

const test = scenarios(TestOAuthApi.layer([home, work, other]))
const ana = { providerId: "google", userId: home.userId } as const

test("R1: it chooses as the real one does", function* () {
  const oauth = yield* OAuthApi

  expect(yield* Effect.flip(oauth.getAccessToken(ana))).toMatchObject({
    candidates: [{ id: home.id }, { id: work.id }]
  })
  expect(yield* oauth.getProviderAccount({ ...ana, userId: other.userId })).toEqual(Option.some(other))
  expect(yield* oauth.getAccessToken({ ...ana, providerId: "microsoft" })).toEqual(Option.none())
  expect(yield* oauth.getAccessToken({ ...ana, accountId: other.id })).toEqual(Option.none())
})

test("a rejected token is replaced once, and an account can be made to fail", function* () {
  const oauth = yield* OAuthApi
  const afterRejecting = oauth
    .getAccessToken({ ...ana, accountId: home.id, rejected: Redacted.make("token-1-for-home") })
    .pipe(Effect.map((token) => Redacted.value(Option.getOrThrow(token).accessToken)))

  expect([yield* afterRejecting, yield* afterRejecting]).toEqual(["token-2-for-home", "token-2-for-home"])
  expect(yield* Effect.flip(oauth.getAccessToken({ ...ana, accountId: work.id }))).toMatchObject({
    reason: "revoked"
  })
})

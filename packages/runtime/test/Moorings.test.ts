import { expect, it } from "@effect/vitest"
import * as SqliteClient from "@effect/sql-sqlite-node/SqliteClient"
import { SqlClient } from "@effect/sql/SqlClient"
import { Actor } from "@moorings/domain/Actor"
import { BlobStore } from "@moorings/domain/BlobStore"
import { Connections } from "@moorings/domain/Connections"
import { Directory } from "@moorings/domain/Directory"
import { ProviderAccountId, ProviderSubject } from "@moorings/domain/Ids"
import { OAuthApi } from "@moorings/domain/OAuthApi"
import { type OAuthProvider, OAuthProviders } from "@moorings/domain/OAuthProvider"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Gmail from "@moorings/google-workspace/Gmail"
import { Linking } from "@moorings/iam/Linking"
import { Users } from "@moorings/iam/Users"
import { Files } from "@moorings/storage/Files"
import { StorageAccess } from "@moorings/storage/StorageAccess"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Layer, Option, Redacted, Stream } from "effect"

it.scopedLive("two systems share nothing, and one that a host merges in is built once", () =>
  Effect.gen(function* () {
    const withUser = Layer.effectDiscard(
      Effect.flatMap(Users, (users) => users.ensure({ email: "ana@example.com" }))
    )
    const first = yield* Layer.build(Layer.provideMerge(withUser, TestMoorings.layer()))
    const second = yield* Layer.build(TestMoorings.layer())
    const ana = Effect.flatMap(Users, (users) => users.findByEmail("ana@example.com"))

    const { id } = Option.getOrThrow(yield* Effect.provide(ana, first))
    expect(
      yield* Effect.provide(
        Effect.flatMap(Directory, (directory) => directory.organizationsOf(id)),
        first
      )
    ).toHaveLength(1)
    expect(yield* Effect.provide(ana, second)).toEqual(Option.none())
  })
)

it.live("a host can supply only its own OAuthApi", () => {
  const providerAccountId = ProviderAccountId.make("the-hosts-own-id")
  const scopes = OAuthScope.forFeatures("google", ["mail"])
  const email = "ana@gmail.example"
  let accessToken = Redacted.make("")

  const oauth = Layer.succeed(OAuthApi, {
    getAccessToken: () => Effect.succeedSome({ providerAccountId, accessToken, expiresAt: Infinity, scopes }),
    getProviderAccount: ({ providerId, userId }) =>
      providerId === "google"
        ? Effect.succeedSome({
            id: providerAccountId,
            providerId,
            userId,
            subject: ProviderSubject.make("1"),
            email,
            name: null,
            kind: "personal",
            scopes,
            features: ["mail"],
            grantId: "1"
          })
        : Effect.succeedNone
  })

  return Effect.gen(function* () {
    const simulator = yield* TestMoorings.Providers
    yield* Effect.promise(async () => {
      await simulator.addUser({ provider: "google", email })
      await simulator.generate({ email, messages: 3 })
      accessToken = Redacted.make((await simulator.issueToken({ email })).accessToken)
    })
    const { organization, owner } = yield* Given.organization()
    const selection = { organizationId: organization.id, providerAccountId }
    yield* (yield* Connections).add(selection).pipe(Actor.asUser(owner.id))

    expect(yield* Gmail.pull().pipe(Connections.use(selection))).toMatchObject({ added: 3 })
  }).pipe(Effect.provide(TestMoorings.layer({ oauth })))
})

it.live("a host can bring its own SqlClient, whose tables Moorings leaves alone", () =>
  Effect.gen(function* () {
    const sql = yield* SqlClient
    yield* sql`CREATE TABLE users (name TEXT)`

    const database = Layer.succeed(SqlClient, sql)
    yield* Effect.provide(Given.organization({ name: "acme" }), TestMoorings.layer({ database }))

    expect(yield* sql`SELECT name FROM moorings_organizations`).toContainEqual({ name: "acme" })
    expect(
      yield* sql`SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'moorings%' AND name NOT LIKE 'sqlite%'`
    ).toEqual([{ name: "users" }])
  }).pipe(Effect.provide(SqliteClient.layer({ filename: ":memory:" })))
)

it.live("a host can bring its own blob store", () => {
  const objects = new Map<string, Buffer>()
  const blobStore = Layer.succeed(BlobStore, {
    put: (key, bytes) =>
      Effect.map(Stream.runCollect(bytes), (parts) => void objects.set(key, Buffer.concat([...parts]))),
    get: (key, { start, end }) => Stream.sync(() => objects.get(key)!.subarray(start, end)),
    remove: (key) => Effect.sync(() => void objects.delete(key))
  })

  return Effect.gen(function* () {
    const { organization, owner } = yield* Given.organization()
    const scope = yield* (yield* StorageAccess)
      .drive({ organizationId: organization.id, drive: "personal" })
      .pipe(Actor.asUser(owner.id))
    yield* (yield* Files).write(scope, "/a.txt", Stream.make(Buffer.from("hello")))

    expect([...objects.values()].map(String)).toEqual(["hello"])
  }).pipe(Effect.provide(TestMoorings.layer({ blobStore })))
})

it.live("a host can bring its own way to sign in and refresh", () => {
  const identity = {
    subject: ProviderSubject.make("1"),
    email: "ana@example.com",
    name: null,
    kind: "personal" as const
  }
  const tokens = (accessToken: string, expiresInSeconds: number) => ({
    identity,
    accessToken: Redacted.make(accessToken),
    refreshToken: Redacted.make("refresh"),
    expiresInSeconds,
    scopes: OAuthScope.forSignIn("google", ["mail"])
  })
  const own: OAuthProvider = {
    authorizeUrl: ({ state }) => Effect.succeed(`own:?state=${state}&code=1`),
    exchange: () => Effect.succeed(tokens("expired", 0)),
    refresh: () => Effect.succeed(tokens("refreshed", 3600))
  }
  const providers = Layer.succeed(OAuthProviders, { google: own, microsoft: own })

  return Effect.gen(function* () {
    const { id: userId } = yield* (yield* Users).ensure(identity)
    const linking = yield* Linking
    yield* linking.begin({ providerId: "google", features: ["mail"], redirectUri: "http://localhost" }).pipe(
      Effect.flatMap(({ authorizeUrl }) => linking.complete(new URL(authorizeUrl).searchParams)),
      Actor.asUser(userId)
    )

    const token = yield* (yield* OAuthApi).getAccessToken({ providerId: "google", userId })
    expect(Redacted.value(Option.getOrThrow(token).accessToken)).toBe("refreshed")
  }).pipe(Effect.provide(TestMoorings.layer({ providers })))
})

import { HttpClient } from "@effect/platform"
import { expect, it } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { Directory } from "@moorings/domain/Directory"
import { ProviderAccountId, ProviderSubject } from "@moorings/domain/Ids"
import { OAuthApi } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Gmail from "@moorings/google-workspace/Gmail"
import { Users } from "@moorings/iam/Users"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Layer, Option, Redacted } from "effect"
import { once } from "node:events"
import * as http from "node:http"
import type { AddressInfo } from "node:net"
import { onTestFinished, vi } from "vitest"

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

it("HTTPS_PROXY and NO_PROXY are honoured", async () => {
  const tunnels: Array<string> = []
  const proxy = http.createServer().on("connect", (request, socket) => {
    tunnels.push(request.url!)
    socket.end("HTTP/1.1 502 Bad Gateway\r\n\r\n")
  })
  await once(proxy.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => void proxy.close())
  const { port } = proxy.address() as AddressInfo

  for (const name of ["https_proxy", "no_proxy"]) vi.stubEnv(name, "")
  vi.stubEnv("HTTPS_PROXY", `http://127.0.0.1:${port}`)
  vi.stubEnv("NO_PROXY", "localhost")
  onTestFinished(() => void vi.unstubAllEnvs())

  const visits = ["127.0.0.1", "localhost"].map((host) =>
    Effect.ignore(HttpClient.get(`https://${host}:${port}/`))
  )
  await Effect.runPromise(Effect.provide(Effect.all(visits), TestMoorings.layer()))

  expect(tunnels).toEqual([`127.0.0.1:${port}`])
})

import { HttpServer } from "@effect/platform"
import { NodeHttpServer } from "@effect/platform-node"
import { expect, it } from "@effect/vitest"
import { Given, TestMoorings } from "@moorings/testing"
import { Effect, Layer, Logger, LogLevel } from "effect"
import { createServer } from "node:http"
import { layerHost } from "./host.ts"

it.scopedLive("the host shows the page to its users, and indexes their mail", () =>
  Effect.gen(function* () {
    const { owner } = yield* Given.organizationWith([
      { provider: "google", email: "ana@gmail.example", messages: 3 }
    ])
    const url = yield* HttpServer.addressFormattedWith(Effect.succeed)
    yield* Layer.build(
      layerHost({ url, userIdOf: ({ cookies }) => (cookies.session === "ana" ? owner.id : undefined) })
    )

    yield* Effect.promise(async () => {
      const page = await fetch(`${url}/connections`, { headers: { cookie: "session=ana" } })
      expect(await page.text()).toContain("ana@gmail.example")
      expect((await fetch(`${url}/connections`)).status).toBe(401)

      await expect.poll(async () => (await fetch(`${url}/index/size`)).json(), { timeout: 60_000 }).toBe(3)
    })
  }).pipe(
    Effect.scoped,
    Effect.provide([
      TestMoorings.layer(),
      NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })
    ]),
    Logger.withMinimumLogLevel(LogLevel.Warning)
  )
)

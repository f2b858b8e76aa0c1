/** The default `HttpClient`: it keeps connections open, follows no redirect, and honours `HTTPS_PROXY`. */
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import * as HttpClient from "@effect/platform/HttpClient"
import type { HttpClientError } from "@effect/platform/HttpClientError"
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import type { ClientRequest } from "node:http"
import type { Agent } from "node:https"
import { getProxyForUrl } from "proxy-from-env"

const agentOptions = { keepAlive: true, timeout: 0 }

const clientFor = (agent: NodeHttpClient.HttpAgent): Effect.Effect<HttpClient.HttpClient> =>
  Effect.provideService(NodeHttpClient.make, NodeHttpClient.HttpAgent, agent)

export const proxyAgent = (setting: string): Effect.Effect<Agent, InvalidSetting, Scope.Scope> =>
  Effect.gen(function* () {
    // The value can hold a password, so the error does not repeat it.
    const proxy = setting.includes("://") ? setting : `http://${setting}`
    if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
      return yield* new InvalidSetting({
        setting: "HTTPS_PROXY",
        problem: "must be an http:// or https:// URL."
      })
    }

    const { HttpsProxyAgent } = yield* Effect.promise(() => import("./proxySdk.ts"))
    const agent = new HttpsProxyAgent(proxy, agentOptions)
    // Left unset, the agent works this out from a stack trace, several times for each request.
    agent.protocol = "https:"
    yield* Effect.addFinalizer(() => Effect.sync(() => agent.destroy()))

    // The agent would pass a refusal off as the provider's reply, to a request that then never finishes.
    return agent.on("proxyConnect", ({ statusCode }: { statusCode: number }, request: ClientRequest) => {
      if (statusCode !== 200) request.destroy(new Error(`the proxy answered ${statusCode}`))
    })
  })

export const layerHttpClient: Layer.Layer<HttpClient.HttpClient, InvalidSetting> = Layer.scoped(
  HttpClient.HttpClient,
  Effect.gen(function* () {
    const agent = yield* NodeHttpClient.makeAgent(agentOptions)
    const direct = yield* clientFor(agent)

    const proxy = process.env["https_proxy"] || process.env["HTTPS_PROXY"]
    if (!proxy) return direct

    // Plain HTTP is for loopback only and never tunnelled, so all that is left to ask about is `NO_PROXY`.
    const proxied = yield* clientFor({ ...agent, https: yield* proxyAgent(proxy) })
    return HttpClient.makeWith<never, never, HttpClientError, never>(
      Effect.flatMap((request) => (getProxyForUrl(request.url) === "" ? direct : proxied).execute(request)),
      Effect.succeed
    )
  })
)

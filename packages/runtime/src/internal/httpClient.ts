/** The default `HttpClient`: it keeps connections open, follows no redirect, and honours `HTTPS_PROXY`. */
import * as HttpClient from "@effect/platform/HttpClient"
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import * as http from "node:http"
import * as https from "node:https"
import { getProxyForUrl } from "proxy-from-env"
import { nodeClient } from "./http/nodeClient.ts"

const agentOptions = { keepAlive: true, timeout: 0 }

export const proxyAgent = (setting: string): Effect.Effect<https.Agent, InvalidSetting, Scope.Scope> =>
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
    return agent.on("proxyConnect", ({ statusCode }: { statusCode: number }, request: http.ClientRequest) => {
      if (statusCode !== 200) request.destroy(new Error(`the proxy answered ${statusCode}`))
    })
  })

export const layerHttpClient: Layer.Layer<HttpClient.HttpClient, InvalidSetting> = Layer.scoped(
  HttpClient.HttpClient,
  Effect.gen(function* () {
    const [plain, secure] = [new http.Agent(agentOptions), new https.Agent(agentOptions)]
    yield* Effect.addFinalizer(() => Effect.sync(() => [plain, secure].forEach((agent) => agent.destroy())))

    const proxy = process.env["https_proxy"] || process.env["HTTPS_PROXY"]
    const proxied = proxy ? yield* proxyAgent(proxy) : undefined

    // Plain HTTP is for loopback only and never tunnelled, so all that is left to ask about is `NO_PROXY`.
    return nodeClient((url) => {
      if (url.protocol !== "https:") return plain
      return proxied !== undefined && getProxyForUrl(url.origin) !== "" ? proxied : secure
    })
  })
)

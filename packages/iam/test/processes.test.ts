import { ageTokens, refreshCount } from "#test/accounts"
import { startSimulator } from "#test/simulator"
import { describe, expect, it } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { Secrets } from "@moorings/domain/restricted/Secrets"
import { AccountStore } from "@moorings/iam/AccountStore"
import { Linking } from "@moorings/iam/Linking"
import * as Moorings from "@moorings/runtime/Moorings"
import { Providers } from "@moorings/testing/TestMoorings"
import { Effect, Layer, ManagedRuntime, Redacted } from "effect"
import * as path from "node:path"
import { onTestFinished, vi } from "vitest"
import { databases, query } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { bundleProgram } from "#test/programs"
import { holderOf, link, requestFor, user } from "./accounts.ts"
import { redirectUri, startRotatingIssuer } from "./rotatingIssuer.ts"

describe.each(databases)("on $name", (database) => {
  /** Starts the processes together on an empty database, so that they all migrate it and make the key at once. */
  const cluster = async (count: number, extra: Record<string, string> = {}) => {
    const simulator = await startSimulator()
    const location = await database.create()
    const settings = {
      MOORINGS_SIM_URL: simulator.url,
      MOORINGS_HOME: location.startsWith("postgres") ? temporaryFolder() : path.dirname(location),
      MOORINGS_DATABASE_URL: location.startsWith("postgres") ? location : "",
      MOORINGS_ENCRYPTION_KEYS: "",
      ...extra
    }

    const start = await bundleProgram(new URL("programs/callers.ts", import.meta.url))
    const processes = Array.from({ length: count }, () => start(settings))
    expect(await Promise.all(processes.map((each) => each.next()))).toEqual(Array(count).fill("ready"))

    const runtime = ManagedRuntime.make(
      Layer.merge(Moorings.layer({ settings }), Layer.succeed(Providers, simulator))
    )
    onTestFinished(() => runtime.dispose())

    const askAll = async (request: object): Promise<Array<string>> => {
      for (const each of processes) each.send(request)
      return (await Promise.all(processes.map((each) => each.next()))).flat()
    }
    return { simulator, processes, askAll, run: runtime.runPromise }
  }

  it("R4: 4 processes with 25 callers each make exactly one refresh, at either provider", async () => {
    const { simulator, askAll, run } = await cluster(4)
    await simulator.addFault({ path: "/token", delayMs: 200 })

    for (const [index, provider] of (["google", "microsoft"] as const).entries()) {
      const account = await run(
        Effect.flatMap(user("ana@example.com"), (ana) => link(ana, provider, "ana@mail.example"))
      )
      await run(ageTokens)
      const tokens = await askAll(requestFor(account))

      expect(tokens).toEqual(Array(100).fill(tokens[0]))
      expect(await run(holderOf(provider, tokens[0]))).toBe("ana@mail.example")
      expect(await run(refreshCount)).toBe(index + 1)
    }
  })

  it("R4: a grant survives 4 × 25 callers at an issuer that ends it when a refresh token is used twice", async () => {
    const issuer = await startRotatingIssuer()
    const { askAll, run } = await cluster(4, issuer.settings)

    const account = await run(
      Effect.gen(function* () {
        const linking = yield* Linking
        const asAna = Actor.asUser((yield* user("ana@example.com")).id)
        const { authorizeUrl } = yield* asAna(
          linking.begin({ providerId: "google", features: ["mail"], redirectUri })
        )
        return (yield* asAna(linking.complete(yield* Effect.promise(() => issuer.signIn(authorizeUrl)))))
          .account
      })
    )
    const [original] = await run(Effect.flatMap(AccountStore, (store) => store.find(requestFor(account))))

    for (const round of [1, 2, 3]) {
      await run(ageTokens)
      const tokens = await askAll(requestFor(account))

      expect(tokens).toEqual(Array(100).fill(tokens[0]))
      expect(issuer.counts).toEqual({ refreshes: round, errors: 0 })
    }

    // The issuer does punish reuse: put the first refresh token back, and the grant is gone.
    const context = `moorings_iam_account/${account.id}/refresh_token`
    const spent = Redacted.value((await run(original.refreshToken))!)
    const sealed: string = await run(
      Effect.flatMap(Secrets, (secrets) => secrets.seal(Redacted.make(spent), context))
    )
    await run(query(`UPDATE moorings_iam_account SET expires_at = 0, refresh_token = '${sealed}'`))
    expect((await askAll(requestFor(account)))[0]).toContain("invalid_grant")
  })

  it.each([
    ["on this machine", ""],
    ["on another machine", "UPDATE moorings_leases SET machine = 'elsewhere'"]
  ])("R4: a holder killed mid-refresh %s does not block the others for good", async (_, disguise) => {
    const { simulator, processes, run } = await cluster(2)
    const [doomed, survivor] = processes
    const account = await run(
      Effect.flatMap(user("ana@example.com"), (ana) => link(ana, "google", "ana@gmail.example"))
    )
    await run(ageTokens)

    await simulator.addFault({ path: "^/token", connection: "stall", times: 1 })
    await simulator.clearRequests()
    doomed.send(requestFor(account))
    await vi.waitUntil(
      async () => (await simulator.requests()).some((request) => request.path === "/token"),
      { timeout: 60_000 }
    )

    if (disguise) await run(query(disguise))
    survivor.send(requestFor(account))
    doomed.child.kill("SIGKILL")

    expect(await run(holderOf("google", (await survivor.next())[0]))).toBe("ana@gmail.example")
  })
})

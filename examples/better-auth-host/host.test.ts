import { startSimulator } from "#test/simulator"
import { expect, it, onTestFinished } from "vitest"
import { postgresUrl, temporaryPostgres } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { startHost } from "./host.ts"

it.skipIf(postgresUrl === undefined)(
  "an account that Better Auth linked is connected through Moorings",
  async () => {
    const simulator = await startSimulator({})
    const url = "http://127.0.0.1:1"
    const host = await startHost({
      url,
      databaseUrl: await temporaryPostgres(),
      secret: "Zq3vT8mWk1xRb7LcY5nHd0JpGs2AeU9f",
      microsoft: {
        clientId: "moorings-simulator",
        clientSecret: "moorings-simulator-secret",
        authority: simulator.url
      },
      settings: { MOORINGS_SIM_URL: simulator.url, MOORINGS_HOME: temporaryFolder() }
    })
    onTestFinished(host.dispose)

    const cookies = new Map<string, string>()
    const visit = async (address: string, body?: object) => {
      const headers = {
        cookie: [...cookies.values()].join("; "),
        origin: url,
        "content-type": "application/json"
      }
      const response = await host.handler(
        new Request(
          new URL(address, url),
          body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers }
        )
      )
      for (const cookie of response.headers.getSetCookie())
        cookies.set(cookie.split("=")[0], cookie.split(";")[0])
      return JSON.parse((await response.text()) || "{}")
    }

    await visit("/api/auth/sign-up/email", {
      email: "ana@example.com",
      name: "Ana",
      password: "password-1234"
    })
    const organization = await visit("/api/auth/organization/create", { name: "Acme", slug: "acme" })

    await simulator.nextSignIn({ provider: "microsoft", email: "ana@outlook.example" })
    const signIn = await visit("/api/auth/link-social", { provider: "microsoft", callbackURL: "/" })
    await visit((await fetch(signIn.url, { redirect: "manual" })).headers.get("location")!)
    const linked = (await visit("/api/auth/list-accounts")).find(
      (account: { providerId: string }) => account.providerId === "microsoft"
    )

    expect(
      await visit(`/moorings/api/organizations/${organization.id}/connections`, {
        account: linked.id
      })
    ).toMatchObject({
      status: "active",
      displayLabel: "ana@outlook.example"
    })
  }
)

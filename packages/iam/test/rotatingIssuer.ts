/** oidc-provider with refresh token rotation: using a refresh token twice ends the grant. */
import { listen } from "#test/loopback"
import * as http from "node:http"
import Provider from "oidc-provider"
import { onTestFinished, vi } from "vitest"

export const redirectUri = "http://127.0.0.1:1/callback"
const mail = "https://www.googleapis.com/auth/gmail.readonly"

export const startRotatingIssuer = async () => {
  // It warns of its development settings, and of the version of Node.
  for (const method of ["warn", "info"] as const)
    vi.spyOn(console, method).mockImplementation(() => undefined)
  onTestFinished(() => void vi.restoreAllMocks())

  const server = http.createServer()
  const url = await listen(server)

  const provider = new Provider(url, {
    clients: [
      {
        client_id: "app",
        client_secret: "secret",
        token_endpoint_auth_method: "client_secret_post",
        grant_types: ["authorization_code", "refresh_token"],
        redirect_uris: [redirectUri]
      }
    ],
    scopes: ["openid", "email", "profile", mail],
    claims: { openid: ["sub"], email: ["email"], profile: ["name"] },
    conformIdTokenClaims: false,
    rotateRefreshToken: true,
    issueRefreshToken: () => true,
    expiresWithSession: () => false,
    features: { devInteractions: { enabled: false } },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, email: "ana@issuer.example" }) })
  })

  const counts = { refreshes: 0, errors: 0 }
  provider.on(
    "grant.success",
    (context) => (counts.refreshes += context.oidc.params.grant_type === "refresh_token" ? 1 : 0)
  )
  provider.on("grant.error", () => (counts.errors += 1))

  const handle = provider.callback()
  server.on("request", async (request, response) => {
    if (!request.url!.startsWith("/interaction/")) return handle(request, response)

    const grant = new provider.Grant({ accountId: "ana", clientId: "app" })
    grant.addOIDCScope(`openid email profile ${mail}`)
    const result = { login: { accountId: "ana" }, consent: { grantId: await grant.save() } }
    return provider.interactionFinished(request, response, result)
  })

  /** Plays the browser, and gives the query that it is sent back with. */
  const signIn = async (authorizeUrl: string) => {
    const cookies = new Map<string, string>()
    let location = new URL(authorizeUrl)
    // This issuer has no account picker to be asked for.
    location.searchParams.set("prompt", "consent")

    while (location.origin === url) {
      const response = await fetch(location, {
        redirect: "manual",
        headers: { cookie: [...cookies.values()].join("; ") }
      })
      for (const cookie of response.headers.getSetCookie())
        cookies.set(cookie.split("=")[0], cookie.split(";")[0])
      if (!response.headers.has("location")) throw new Error(await response.text())
      location = new URL(response.headers.get("location")!, url)
    }
    return location.searchParams
  }

  const settings = {
    MOORINGS_GOOGLE_ISSUER: url,
    MOORINGS_GOOGLE_CLIENT_ID: "app",
    MOORINGS_GOOGLE_CLIENT_SECRET: "secret"
  }
  return { settings, counts, signIn }
}

import { startSimulator } from "#test/simulator"
import type { Simulator } from "@moorings/simulator/Simulator"
import { createRemoteJWKSet, decodeJwt, jwtVerify } from "jose"
import { createHash } from "node:crypto"
import { describe, expect, it } from "vitest"
import { APP, client, send } from "./Harness.ts"

const VERIFIER = "v".repeat(43)
const REDIRECT = "http://127.0.0.1:9/callback"
const GMAIL = "https://www.googleapis.com/auth/gmail.readonly"

type Fields = Record<string, string>

const flow = (simulator: Simulator, authorizePath: string, tokenPath: string, usual: Fields) => {
  const token = (fields: Fields) =>
    send("POST", simulator.url + tokenPath, new URLSearchParams({ ...APP, ...fields }))
  const open = (fields: Fields = {}) => {
    const query = new URLSearchParams({
      client_id: APP.client_id,
      redirect_uri: REDIRECT,
      response_type: "code",
      state: "s",
      code_challenge: createHash("sha256").update(VERIFIER).digest("base64url"),
      code_challenge_method: "S256",
      ...usual,
      ...fields
    })
    return send("GET", `${simulator.url}${authorizePath}?${query.toString()}`)
  }
  const authorize = async (fields?: Fields) => callback(await open(fields))
  const redeem = (code: string, fields?: Fields) =>
    token({
      grant_type: "authorization_code",
      code,
      redirect_uri: REDIRECT,
      code_verifier: VERIFIER,
      ...fields
    })
  const signIn = async (fields?: Fields) => (await redeem((await authorize(fields)).code)).json
  const refresh = (refresh_token: string, fields?: Fields) =>
    token({ grant_type: "refresh_token", refresh_token, ...fields })

  return { simulator, token, open, authorize, redeem, signIn, refresh }
}

const callback = (reply: { headers: Headers }) =>
  Object.fromEntries(new URL(reply.headers.get("location")!).searchParams)

describe("Google sign-in", () => {
  const email = "ana@acme.example"
  const google = async () =>
    flow(await startSimulator({}), "/o/oauth2/v2/auth", "/token", {
      scope: `openid email ${GMAIL}`,
      access_type: "offline",
      login_hint: email
    })

  it("issues an ID token that verifies against its discovery document (G14)", async () => {
    const { signIn, simulator } = await google()
    const tokens = await signIn({ nonce: "n" })
    const { issuer, jwks_uri } = (await send("GET", `${simulator.url}/.well-known/openid-configuration`)).json

    const keys = createRemoteJWKSet(new URL(jwks_uri))
    const { payload } = await jwtVerify(tokens.id_token, keys, { issuer, audience: APP.client_id })
    expect(issuer).toBe(simulator.url)
    expect(payload).toMatchObject({ email, hd: "acme.example", nonce: "n" })
    expect(tokens.scope).toContain("https://www.googleapis.com/auth/userinfo.email")
  })

  it("checks the client, redirect, scopes, PKCE and reuse (G4, G17, G19)", async () => {
    const { authorize, open, redeem } = await google()
    const errorOf = async (fields: Fields) => (await redeem((await authorize()).code, fields)).json.error

    expect((await open({ client_id: "other" })).text).toContain("invalid_client")
    expect((await open({ redirect_uri: "https://app.example/" })).text).toContain("redirect_uri_mismatch")
    expect((await open({ scope: "gmail" })).text).toContain("invalid_scope")
    expect(await errorOf({ code_verifier: "w".repeat(43) })).toBe("invalid_grant")
    expect(await errorOf({ client_secret: "" })).toBe("invalid_request")
    expect(await errorOf({ client_secret: "wrong" })).toBe("invalid_client")
    expect(await errorOf({ redirect_uri: `${REDIRECT}/` })).toBe("redirect_uri_mismatch")

    const { code } = await authorize()
    expect([(await redeem(code)).status, (await redeem(code)).status]).toEqual([200, 400])
  })

  it("gives a refresh token at first consent or when asked again, and never on refresh (G7, G8, G20)", async () => {
    const { refresh, signIn, simulator } = await google()
    const first = await signIn()
    const second = await signIn()
    expect([typeof second.access_token, second.refresh_token]).toEqual(["string", undefined])
    expect((await signIn({ prompt: "consent select_account" })).refresh_token).toBeDefined()
    expect(Object.keys((await refresh(first.refresh_token)).json)).not.toContain("refresh_token")
    expect((await simulator.requests()).at(-1)).toMatchObject({
      grantType: "refresh_token",
      account: email,
      status: 200
    })

    await simulator.addApp({ clientId: "other", clientSecret: "s" })
    const foreign = await refresh(first.refresh_token, { client_id: "other", client_secret: "s" })
    expect([foreign.status, foreign.json.error]).toEqual([401, "unauthorized_client"])
  })

  it("lets a person pick an account and untick a scope (G9)", async () => {
    const { open, redeem, simulator } = await google()
    const picker = (await open({ login_hint: "" })).text
    const attempt = /name="attempt" value="(.+?)"/.exec(picker)![1]
    const account = /name="account" value="(.+?)"/.exec(picker)![1]
    const submit = (step: string, fields?: Fields) =>
      send("POST", `${simulator.url}/signin/${step}`, new URLSearchParams({ attempt, account, ...fields }))

    expect((await submit("account")).text.match(/type="checkbox"/g)).toHaveLength(3)
    const { code } = callback(await submit("consent", { scope: "openid", decision: "allow" }))
    const tokens = (await redeem(code)).json
    expect(tokens.scope).toBe("openid")
    expect((await client(simulator.url, tokens.access_token).get("/gmail/v1/users/me/profile")).status).toBe(
      403
    )
    expect((await submit("consent")).status).toBe(400)
  })

  it("follows a script whatever the hint, once", async () => {
    const { authorize, signIn, simulator } = await google()
    await simulator.nextSignIn({
      provider: "google",
      email: "ben@acme.example",
      declineScopes: ["gmail.readonly"]
    })
    await simulator.nextSignIn({ provider: "google", deny: true })

    const scripted = await signIn()
    expect(decodeJwt(scripted.id_token).email).toBe("ben@acme.example")
    expect(scripted.scope).not.toContain(GMAIL)
    expect(await authorize()).toEqual({ error: "access_denied", state: "s" })
    expect(decodeJwt((await signIn()).id_token).email).toBe(email)
  })

  it("ends the whole grant on revocation, and tells that from a policy (G13, G16, G18)", async () => {
    const { refresh, signIn, simulator } = await google()
    const [first, second] = [await signIn(), await signIn({ prompt: "consent" })]
    const revoke = () =>
      send("POST", `${simulator.url}/revoke`, new URLSearchParams({ token: second.access_token }))

    await simulator.updateUser({ email, blocked: true })
    expect((await refresh(first.refresh_token)).json.error).toBe("admin_policy_enforced")
    await simulator.updateUser({ email, blocked: false })
    second.access_token = (await refresh(second.refresh_token)).json.access_token

    expect([(await revoke()).status, (await revoke()).status]).toEqual([200, 400])
    expect((await refresh(first.refresh_token)).json.error).toBe("invalid_grant")

    const third = await signIn()
    await simulator.revoke({ email, cause: "invalid_rapt" })
    expect((await refresh(third.refresh_token)).json.error_subtype).toBe("invalid_rapt")
  })

  it("keeps the subject when the email changes, and expires access tokens on demand", async () => {
    const { refresh, signIn, simulator } = await google()
    const before = await signIn()
    await simulator.expire({ email, what: "accessTokens" })
    await simulator.updateUser({ email, newEmail: "silva@acme.example", accessTokenLifetime: 5 })

    const after = (await refresh(before.refresh_token)).json
    expect((await client(simulator.url, before.access_token).get("/v1/userinfo")).status).toBe(401)
    expect(after.expires_in).toBe(5)
    expect(decodeJwt(after.id_token)).toMatchObject({
      sub: decodeJwt(before.id_token).sub,
      email: "silva@acme.example"
    })
  })

  it("has switches for G3, G6, G21 and the token lifetime", async () => {
    const { authorize, open, refresh, signIn, simulator } = await google()
    await simulator.setSwitches({ G3: true, G6: 100, accessTokenLifetime: 7 })
    expect((await authorize()).iss).toBe(simulator.url)
    const tokens = await signIn()
    expect(tokens).toMatchObject({ refresh_token_expires_in: 100, expires_in: 7 })

    await simulator.setSwitches({ G21: true })
    expect([
      (await refresh(tokens.refresh_token)).status,
      (await refresh(tokens.refresh_token)).status
    ]).toEqual([502, 200])

    await simulator.updateUser({ email, blocked: true })
    expect((await open()).text).toContain("admin_policy_enforced")
  })
})

describe("Microsoft sign-in", () => {
  const email = "ana@contoso.example"
  const scope = "openid profile offline_access Files.ReadWrite"
  const microsoft = async (tenant = "common") =>
    flow(await startSimulator({}), `/${tenant}/oauth2/v2.0/authorize`, `/${tenant}/oauth2/v2.0/token`, {
      scope,
      login_hint: email
    })

  it("identifies an account by tenant and object id, to a public client too (M2, M6, M7, M9)", async () => {
    const { authorize, redeem, signIn } = await microsoft()
    const tokens = (
      await redeem((await authorize({ nonce: "n" })).code, { client_secret: "", client_info: "1" })
    ).json
    const claims = decodeJwt(tokens.id_token)

    expect(claims).toMatchObject({ preferred_username: email, nonce: "n" })
    expect(JSON.parse(Buffer.from(tokens.client_info, "base64url").toString())).toEqual({
      uid: claims.oid,
      utid: claims.tid
    })
    expect(tokens.scope).toBe("openid profile Files.ReadWrite")

    const personal = await signIn({ login_hint: "ana@outlook.example", scope: "openid" })
    expect(decodeJwt(personal.id_token).tid).toBe("9188040d-6c67-4c5b-b112-36a304b66dad")
    expect(personal.refresh_token).toBeUndefined()
  })

  it("refuses a hint together with the picker (M75)", async () => {
    const { authorize } = await microsoft()
    expect((await authorize({ prompt: "select_account" })).error).toBe("invalid_request")
  })

  it("offers only the accounts of its tenant segment (M1)", async () => {
    const { open } = await microsoft("consumers")
    const picker = (await open()).text
    expect(picker).toContain("ana@outlook.example")
    expect(picker).not.toContain(email)
  })

  it("rotates refresh tokens without ending the old one, and gives M10's codes", async () => {
    const { authorize, redeem, refresh, signIn, simulator } = await microsoft()
    const { refresh_token } = await signIn()
    const codeOf = async (fields?: Fields) => (await refresh(refresh_token, fields)).json.error_codes?.[0]

    const rotated = (await refresh(refresh_token)).json.refresh_token
    expect(rotated).not.toBe(refresh_token)
    expect((await refresh(rotated)).status).toBe(200)
    expect(await codeOf()).toBeUndefined()
    expect(await codeOf({ scope: "Sites.Read.All" })).toBe(65001)
    expect(await codeOf({ scope: "Files.Everything" })).toBe(70011)
    expect(await codeOf({ client_id: "other" })).toBe(700016)
    expect(await codeOf({ client_secret: "wrong" })).toBe(7000215)

    const { code } = await authorize()
    expect((await redeem(code, { code_verifier: "w".repeat(43) })).json.error_codes).toEqual([501481])
    expect((await redeem(code)).json.error_codes).toEqual([54005])

    await simulator.updateUser({ email, blocked: true })
    expect(await codeOf()).toBe(53003)
    await simulator.revoke({ email })
    expect(await codeOf()).toBe(50173)
  })

  it("leaves a managed user only their own drive (M5), and respells scopes (M9)", async () => {
    const { authorize, signIn, simulator } = await microsoft()
    await simulator.setSwitches({ M5: true, M9: true })

    expect((await authorize({ scope: "Files.ReadWrite.All" })).error_description).toContain("AADSTS90094")
    expect((await signIn()).scope).toBe("https://graph.microsoft.com/files.readwrite")
  })

  it("signs in with a device code (M3)", async () => {
    const { simulator, token } = await microsoft()
    const begin = async () =>
      (
        await send(
          "POST",
          `${simulator.url}/common/oauth2/v2.0/devicecode`,
          new URLSearchParams({ ...APP, scope })
        )
      ).json
    const poll = async ({ device_code }: Fields) =>
      (await token({ grant_type: "urn:ietf:params:oauth:grant-type:device_code", device_code })).json

    const device = await begin()
    expect((await poll(device)).error).toBe("authorization_pending")
    expect((await send("GET", device.verification_uri)).text).toContain('name="user_code"')
    await send("GET", `${device.verification_uri}?user_code=${device.user_code}&login_hint=${email}`)
    expect(decodeJwt((await poll(device)).id_token).preferred_username).toBe(email)
    expect((await poll(device)).error).toBe("bad_verification_code")

    await simulator.setSwitches({ M3: true })
    await simulator.nextSignIn({ provider: "microsoft", email: "ana@outlook.example" })
    expect((await poll(await begin())).error).toBe("authorization_declined")
  })
})

import { startSimulator } from "#test/simulator"
import { MultipleAccountsNoSelection } from "@moorings/domain/OAuthApi"
import { Promises } from "@moorings/runtime"
import * as fs from "node:fs"
import { expect, it, onTestFinished } from "vitest"
import { temporaryFolder } from "#test/folders"

it("a host without Effect links, connects, pulls and syncs, and catches the same tagged errors", async () => {
  const simulator = await startSimulator({})
  const moorings = await Promises.open({
    ignoreEnvironment: true,
    settings: { MOORINGS_HOME: temporaryFolder(), MOORINGS_SIM_URL: simulator.url }
  })
  onTestFinished(moorings.close)

  const ana = moorings.asUser((await moorings.users.ensure({ email: "ana@example.com" })).id)
  const organizationId = (await ana.organizations.create("acme")).id
  const connect = async (provider: "google" | "microsoft") => {
    await simulator.addUser({ provider, email: "ana@both.example" })
    const { authorizeUrl } = await ana.linking.begin({
      providerId: provider,
      loginHint: "ana@both.example",
      redirectUri: "http://127.0.0.1:1"
    })
    const back = (await fetch(authorizeUrl, { redirect: "manual" })).headers.get("location")!
    const { account } = await ana.linking.complete(new URL(back).searchParams)
    return ana.connections.add({ organizationId, providerAccountId: account.id })
  }
  const [google] = [await connect("google"), await connect("microsoft")]
  await simulator.generate({ email: "ana@both.example", messages: 2, files: 3 })

  await ana.drives.add({
    organizationId,
    drive: "personal:ana@both.example",
    destination: { dir: temporaryFolder() }
  })
  expect(await ana.drives.sync({ organizationId })).toMatchObject([{ downloaded: 3 }])
  expect(await ana.mailboxes.pull({ organizationId })).toMatchObject([{ added: 2 }])
  expect(await ana.drives.conflicts({ organizationId })).toEqual([])
  expect((await ana.organizations.list()).map(({ name }) => name)).toEqual(["acme", "personal"])

  const { items, next } = await moorings.asHost.documents.changePage({ organizationId })
  expect(items).toHaveLength(2)
  expect(await ana.documents.changePage({ organizationId, after: next })).toEqual({ items: [], next })
  const original = await ana.documents.content({ organizationId, id: items[0].documentId })
  expect(Buffer.from(original).toString()).toContain("Subject: ")

  await expect(ana.accounts.resolve("ana@both.example")).rejects.toBeInstanceOf(MultipleAccountsNoSelection)
  await expect(moorings.asHost.accounts.list()).rejects.toMatchObject({ _tag: "AccessDenied" })

  expect(await ana.accessToken(google, { features: ["mail"] })).toMatch(/^\S{20,}$/)
  await expect(ana.accessToken(google, { scopes: ["calendar"] })).rejects.toMatchObject({
    _tag: "GoogleScopeExpansionRequiredError",
    providerAccountId: google.providerAccountId
  })
})

it("a bad setting rejects with its name", async () => {
  const opening = Promises.open({ ignoreEnvironment: true, settings: { MOORINGS_DATABASE_URL: "mysql://x" } })

  await expect(opening).rejects.toMatchObject({ _tag: "InvalidSetting", setting: "MOORINGS_DATABASE_URL" })
})

it("a mistyped setting is refused, and does not leave the default in force", async () => {
  const settings = { MOORINGS_HOME: temporaryFolder(), MOORINGS_DATABSE_URL: "postgres://127.0.0.1:1/x" }

  await expect(Promises.open({ ignoreEnvironment: true, settings })).rejects.toMatchObject({
    _tag: "InvalidSetting",
    message: "MOORINGS_DATABSE_URL is not a setting. Did you mean MOORINGS_DATABASE_URL?"
  })
  expect(fs.readdirSync(settings.MOORINGS_HOME)).toEqual([])
})

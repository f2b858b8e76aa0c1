import * as Standalone from "@moorings/server/restricted/Standalone"
import * as Given from "@moorings/testing/Given"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { Page } from "playwright-core"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { graphAs } from "#test/graph"
import { executablePath, expectAccessible, openPage } from "./browser.ts"
import { startSite } from "./site.ts"

vi.setConfig({ testTimeout: 300_000 })

const press = (page: Page, name: string) => page.getByRole("button", { name }).click()
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()
const card = (page: Page, email: string) => page.getByRole("article", { name: email })
const heading = (page: Page) => page.getByRole("heading", { level: 1 }).textContent()

/** The simulator's account picker and consent page. */
const consent = async (page: Page, email: string, untick?: string) => {
  await press(page, email)
  if (untick !== undefined) await page.getByLabel(untick).uncheck()
  await press(page, "Allow")
  await page.waitForURL(/\/linked\?/)
}

const signedIn = async (site: Awaited<ReturnType<typeof startSite>>, options = {}, user = site.owner) => {
  const page = await openPage(options)
  await page.context().addCookies([{ name: "user", value: user.id, url: site.origin }])
  await page.goto(site.url)
  return page
}

it("an account that was linked for less is offered the rest, and keeps what it has", async () => {
  const { request, organization, accounts } = await startSite([
    { provider: "google", email: "files@gmail.example", features: ["files"] },
    { provider: "google", email: "mail@gmail.example", features: ["mail"] }
  ])
  const offeredAt = async (path: string) =>
    [...(await (await request("GET", path)).text()).matchAll(/name="features" value="(\w+)"/g)].map(
      (match) => match[1]
    )

  expect(await offeredAt("/")).toEqual(["files", "mail"])
  expect(
    await offeredAt(`/organizations/${organization.id}/connections/${accounts[1].account.id}/drives`)
  ).toEqual(["mail", "files"])
})

describe.skipIf(executablePath === undefined)("in Chromium", () => {
  it("links two accounts, connects one, loses its token, picks the wrong account, and reconnects", async () => {
    const site = await startSite()
    const { simulator } = site
    const [ana, work] = ["ana@gmail.example", "work@gmail.example"]
    for (const email of [ana, work])
      await simulator.addUser({ provider: "google", email, name: "<i>Ana</i>" })
    await simulator.generate({ email: ana, messages: 3 })
    const connections = async () => (await site.ok("GET", `${site.api}/connections`)).items

    const page = await signedIn(site)
    await see(page, "Nothing is connected yet")
    await expectAccessible(page)

    await press(page, "Link Google")
    await consent(page, work)
    await page.getByRole("link", { name: "Not now" }).click()
    await press(page, "Link a Google account")
    await consent(page, ana)

    expect(await heading(page)).toBe("Connect this account?")
    await see(page, "<i>Ana</i>")
    await expectAccessible(page)
    expect(await connections()).toEqual([])

    await press(page, "Connect to acme")
    await press(page, "Sync now")
    await see(page, "3 messages · Synced")
    expect(await connections()).toMatchObject([{ displayLabel: ana, status: "active" }])
    expect(
      (await simulator.requests()).filter(({ user, path }) => user === work && path.includes("gmail"))
    ).toEqual([])

    // The open page finds out by itself.
    await simulator.revoke({ email: ana })
    await site.ok("POST", `${site.api}/connections/${ana}/pull`)
    await see(page, "Sign-in expired")

    await simulator.nextSignIn({ provider: "google", email: work })
    await press(page, "Reconnect Google")
    await see(page, `You signed in as ${work}, not ${ana}.`)
    await expectAccessible(page)
    expect(await connections()).toMatchObject([{ displayLabel: ana, status: "needs_relink" }])

    await page.getByRole("link", { name: "Back to connections" }).click()
    await press(page, "Reconnect Google")
    await see(page, "Account reconnected")
    expect(await connections()).toMatchObject([{ displayLabel: ana, status: "active" }])
  })

  it("without scripts: unticks a scope, grants it, and chooses mail", async () => {
    const site = await startSite()
    const email = "ana@gmail.example"
    await site.simulator.addUser({ provider: "google", email })
    await site.simulator.generate({ email, messages: 2 })

    const page = await signedIn(site, { javaScriptEnabled: false })
    await press(page, "Link Google")
    await consent(page, email, "gmail.readonly")
    await see(page, "You did not allow it to read mail.")
    await page.getByRole("link", { name: "Not now" }).click()

    await page.getByRole("checkbox", { name: email }).check()
    await press(page, "Connect selected")
    await card(page, email).getByText("lacks permission to read mail").waitFor()
    await press(page, "Grant access")
    await page.getByRole("link", { name: "Back to connections" }).click()
    await card(page, email).getByText("Active").waitFor()

    let shown = ["", ""]
    for (const [since, labels, documents] of [
      ["2999-01-01", "INBOX\nSENT", 0],
      ["", "", 2]
    ] as const) {
      const fields = [page.getByLabel("Received since"), page.getByLabel("Labels")]
      await page.getByText("Choose mail").click()
      expect(await Promise.all(fields.map((field) => field.inputValue()))).toEqual(shown)

      await fields[0].fill(since)
      await fields[1].fill(labels)
      await Promise.all([page.waitForEvent("load"), press(page, "Sync this mail")])
      expect((await site.settled(email)).mail).toMatchObject({ documents, lastError: null })
      await page.reload()
      shown = [since, labels]
    }
  })

  it("on a phone in the dark: picks a drive, resolves a conflict and allows held deletions", async () => {
    const email = "ana@outlook.example"
    const site = await startSite([{ provider: "microsoft", email }])
    const remote = graphAs(site.simulator, site.accounts[0].providerToken)
    const name = "a&amp;b's.txt"
    await remote.put(name, "first")
    for (let index = 0; index < 12; index++) await remote.put(`old/${index}.txt`, "x")

    const page = await signedIn(site, { colorScheme: "dark", viewport: { width: 360, height: 740 } })
    await page.getByRole("link", { name: "Choose drives" }).click()
    await press(page, "Sync selected")
    await see(page, "Tick at least one drive")
    await expectAccessible(page)

    await page.getByRole("checkbox", { name: email }).check()
    await press(page, "Sync selected")
    await see(page, "13 files · Synced")

    const stored = `${site.api}/storage/personal`
    await site.ok("PUT", `${stored}/content?path=${encodeURIComponent(`/${email}/${name}`)}`, {
      body: "ours"
    })
    await remote.put(name, "theirs!")
    await remote.remove("old")
    await press(page, "Sync now")
    await see(page, `${name} changed on both sides`)
    await see(page, "deletions held")
    await expectAccessible(page)

    await site.settled(email)
    await Promise.all([page.waitForEvent("load"), press(page, "Keep ours")])
    await site.settled(email)
    expect(await remote.text(name)).toBe("ours")

    await page.getByText("Allow deletions").focus()
    await page.keyboard.press("Enter")
    await page.keyboard.press("Tab")
    await page.keyboard.press("Enter")
    await see(page, "1 file · Synced")
    expect((await site.ok("GET", `${stored}/entries?path=/${email}`)).items).toMatchObject([{ name }])
  })

  it("M5: alone, signs in by its link, offers the own drive when a tenant refuses more, and switches organization", async () => {
    const site = await startSite([{ provider: "google", email: "ana@gmail.example", status: "needs_relink" }])
    const email = "ben@contoso.example"
    await site.simulator.addUser({ provider: "microsoft", email, kind: "business" })
    await site.simulator.updateUser({ email, managedConsent: true })
    const ben = await site.run(Given.member(site, { email }))

    const scope = Effect.runSync(Scope.make())
    onTestFinished(() => Effect.runPromise(Scope.close(scope, Exit.void)))
    const { signInUrl } = await site.run(Scope.extend(Standalone.serve({ userId: ben.id, port: 0 }), scope))

    const page = await openPage()
    await page.goto(signInUrl)
    await see(page, "Only owner@example.com can mend this.")
    expect(await page.getByRole("article").getByRole("button").count()).toBe(0)

    await site.simulator.nextSignIn({ provider: "microsoft", email })
    await press(page, "Link a Microsoft account")
    await see(page, "need the approval of your administrator")
    await site.simulator.nextSignIn({ provider: "microsoft", email })
    await press(page, "Link its own drive only")
    await press(page, "Connect to acme")
    await card(page, email).getByText("Active").waitFor()

    await page.getByRole("banner").getByText("Organization").click()
    await expectAccessible(page)
    await page.getByRole("link", { name: "personal" }).click()
    await see(page, "Choose accounts to feed personal")

    await page.getByText(`Unlink ${email}`).click()
    await press(page, "Unlink this account")
    await see(page, "No Microsoft account is linked.")
  })
})

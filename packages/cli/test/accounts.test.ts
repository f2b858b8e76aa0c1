import { startSimulator } from "#test/simulator"
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { cliHome } from "#test/cli"

it("link prints the sign-in link and then whoever signed in, and the account lives on from there", async () => {
  const simulator = await startSimulator({})
  const cli = cliHome(simulator)

  const linked = await cli.signIn("link", "google", "--hint", "ana@gmail.example")
  const { providerAccountId } = linked.json
  expect(
    linked.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
  ).toMatchObject([{ authorizeUrl: expect.stringContaining(simulator.url) }, { email: "ana@gmail.example" }])
  expect(await cli.json("accounts")).toMatchObject([
    { providerAccountId, providerId: "google", email: "ana@gmail.example" }
  ])
  expect(await cli.json("connection", "list")).toEqual([])
  expect(fs.statSync(`${cli.home}/encryption.key`).mode & 0o777).toBe(0o600)

  await cli.json("connection", "add", "Ana@Gmail.example")
  await simulator.revoke({ email: "ana@gmail.example" })
  const checked = await cli.run("connection", "check")
  expect(checked).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(`moorings relink ${providerAccountId}`)
  })

  await simulator.nextSignIn({ provider: "google", email: "ana@acme.example" })
  expect(await cli.signIn("relink", providerAccountId, "--connect")).toMatchObject({
    code: 1,
    json: { email: "ana@acme.example", intendedEmail: "ana@gmail.example" },
    stderr: expect.stringContaining("You signed in as ana@acme.example, not ana@gmail.example")
  })
  expect(await cli.json("connection", "list")).toMatchObject([{ providerAccountId, status: "needs_relink" }])

  expect(await cli.signIn("relink", "ana@gmail.example")).toMatchObject({
    code: 0,
    json: { providerAccountId }
  })
  expect(await cli.json("connection", "list")).toMatchObject([
    { status: "active", displayLabel: "ana@gmail.example" }
  ])

  await cli.json("unlink", providerAccountId)
  expect(await cli.json("connection", "prune")).toMatchObject([{ providerAccountId, status: "orphaned" }])
  expect((await cli.json("audit")).map((entry: { action: string }) => entry.action).toReversed()).toEqual([
    "member.added",
    "account.linked",
    "connection.added",
    "connection.status_changed",
    "account.linked",
    "account.relinked",
    "connection.status_changed",
    "account.unlinked",
    "connection.status_changed",
    "connection.pruned"
  ])
})

it("an email that names two accounts lists them and the flag to add", async () => {
  const simulator = await startSimulator()
  const cli = cliHome(simulator)
  const ids = []
  for (const provider of ["google", "microsoft"] as const) {
    await simulator.addUser({ provider, email: "ana@both.example" })
    ids.push(await cli.connect(provider, "ana@both.example"))
  }

  const { code, json, stderr } = await cli.run("connection", "remove", "ana@both.example", "--json")

  expect(code).toBe(1)
  expect(json.error).toMatchObject({
    _tag: "MultipleAccountsNoSelection",
    candidates: ids.map((id) => ({ id }))
  })
  for (const text of [...ids, "--account ID"]) expect(stderr).toContain(text)
})

it("M5: where only an administrator may approve shared files, link settles for the own drive, which syncs", async () => {
  const simulator = await startSimulator({})
  const cli = cliHome(simulator)
  await simulator.setSwitches({ M5: true })

  const linked = await cli.signIn("link", "microsoft", "--hint", "ana@contoso.example", "--connect")
  expect(linked).toMatchObject({
    code: 0,
    json: { status: "active" },
    stderr: expect.stringContaining("administrator")
  })

  await cli.json("drive", "add", "business:ana@contoso.example", "--dir", `${cli.userHome}/work`)
  expect((await cli.json("sync")).drives).toMatchObject([{ downloaded: 24, errors: [] }])
})

it("a stray request to the loopback port does not end the sign-in", async () => {
  const cli = cliHome(await startSimulator({}))
  const running = cli.start(
    "link",
    "google",
    "--hint",
    "ana@gmail.example",
    "--access",
    "mail",
    "--no-browser",
    "--json"
  )
  const { authorizeUrl } = await running.firstLine()
  const redirectUri = new URL(authorizeUrl).searchParams.get("redirect_uri")

  expect((await fetch(`${redirectUri}/?state=forged&code=x`)).status).toBe(400)
  expect(await (await fetch(authorizeUrl)).text()).toContain("Signed in as ana@gmail.example")
  expect((await running.exited).code).toBe(0)
  expect(await cli.json("accounts")).toMatchObject([{ access: ["mail"] }])
})

it("M3: --device-code prints the page and the code", async () => {
  const cli = cliHome(await startSimulator({}))
  const running = cli.start("link", "microsoft", "--device-code", "--json")
  const { authorizeUrl, userCode } = await running.firstLine()
  await fetch(`${authorizeUrl}?user_code=${userCode}&login_hint=ana@contoso.example`)

  expect(await running.exited).toMatchObject({ code: 0, json: { email: "ana@contoso.example" } })
})

it("link with no OAuth app explains how to make one, and plain HTTP is for loopback only", async () => {
  const { url } = await startSimulator()
  const endpoints = ["GOOGLE_ISSUER", "GOOGLE_API_URL", "MICROSOFT_AUTHORITY", "GRAPH_URL"]
  const cli = cliHome({ url: "" }, Object.fromEntries(endpoints.map((name) => [`MOORINGS_${name}`, url])))

  expect(await cli.run("link", "google")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: No Google OAuth app is set.*"Desktop app"/s)
  })
  expect(await cli.run("link", "microsoft")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: No Microsoft OAuth app is set.*"Mobile and desktop"/s)
  })

  cli.env.MOORINGS_GRAPH_URL = "http://graph.example"
  expect((await cli.run("accounts", "--json")).json.error).toMatchObject({
    _tag: "InvalidSetting",
    setting: "MOORINGS_GRAPH_URL"
  })
})

it.each([["--hint", "ana@gmail.example"], []])(
  "E5: link (%#) adds to what an account has, and relink says what will stop",
  async (...hint) => {
    const simulator = await startSimulator()
    const email = "ana@gmail.example"
    await simulator.addUser({ provider: "google", email })
    await simulator.generate({ provider: "google", email, messages: 2 })
    const cli = cliHome(simulator)
    await cli.connect("google", email, "--access", "mail")

    // Without the earlier grant, only what is asked for now is given.
    await simulator.revoke({ email })
    if (hint.length === 0) await simulator.nextSignIn({ provider: "google", email })
    const again = await cli.signIn("link", "google", "--access", "files", ...hint)
    expect(again.json, again.stderr).toMatchObject({ email, change: "relinked", declinedScopes: [] })
    expect((await cli.json("accounts"))[0].access.toSorted()).toEqual(["files", "mail"])
    await cli.json("mail", "pull")
    expect(await cli.json("mail", "list")).toHaveLength(2)

    const narrowed = await cli.signIn("relink", email, "--access", "files-read")
    expect(narrowed.stderr).toMatch(/will stop (uploads and mail|mail and uploads)/)
    expect((await cli.json("accounts"))[0].access).toEqual(["files-read"])
  }
)

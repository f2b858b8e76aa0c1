import { startSimulator } from "#test/simulator"
import { expect, it } from "vitest"
import { cliHome } from "#test/cli"

it("members act in an organization by their role, until they are removed", async () => {
  const cli = cliHome(await startSimulator({}))
  const asBo = ["--as", "bo@example.com"]

  await cli.json("org", "create", "acme")
  await cli.json("--org", "acme", "member", "invite", "bo@example.com")
  await cli.json("org", "use", "acme")
  expect((await cli.run("connection", "list", ...asBo, "--json")).json.error._tag).toBe("AccessDenied")

  await cli.json("member", "accept", ...asBo)
  await cli.connect("google", "ben@acme.example", ...asBo)
  expect(await cli.json("accounts")).toEqual([])
  expect(await cli.run("api-key", "create", ...asBo)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('role "member"')
  })
  expect((await cli.run("member", "role", "local@localhost", "admin")).stderr).toContain("last owner")

  await cli.json("member", "remove", "bo@example.com")
  expect(await cli.json("connection", "list")).toMatchObject([
    { displayLabel: "ben@acme.example", status: "revoked" }
  ])
  expect(await cli.json("connection", "list", "--org", "personal")).toEqual([])
  expect(await cli.json("member", "list")).toMatchObject([{ email: "local@localhost", role: "owner" }])
})

it("an API key is shown once", async () => {
  const cli = cliHome(await startSimulator())
  const { key } = await cli.json("api-key", "create", "ci", "--role", "admin")
  await cli.json("api-key", "revoke", "ci")
  const listed = await cli.run("api-key", "list", "--json")

  expect(key).toMatch(/^moorings_/)
  expect(listed.json).toMatchObject([{ name: "ci", role: "admin", revokedAt: expect.any(String) }])
  expect(listed.stdout).not.toContain(key)
})

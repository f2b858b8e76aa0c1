import { cliHome } from "#test/cli"
import { microsoftUser } from "#test/graph"
import { startSimulator } from "#test/simulator"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { expect, it } from "vitest"
import { isolated, obstacleTo } from "../../../../tooling/peers/isolate.ts"
import { launch } from "../../../../tooling/peers/processes.ts"
import { filesIn } from "../../../../tooling/peers/product.ts"

const fingerprints = (folder: string) =>
  filesIn(folder).map((name: string) => {
    const file = path.join(folder, name)
    return `${name} ${Math.floor(fs.statSync(file).mtimeMs / 1000)} ${createHash("sha256").update(fs.readFileSync(file)).digest("hex")}`
  })

it(
  "takes a real folder up from one home and down byte for byte in another, and then transfers nothing",
  { timeout: 600_000 },
  async () => {
    const simulator = await startSimulator()
    const { email } = await microsoftUser(simulator, "ana@contoso.example", { kind: "business" })
    const [first, second] = [cliHome(simulator), cliHome(simulator)]

    for (const home of [first, second]) {
      await home.connect("microsoft", email)
      await home.json("drive", "add", `business:${email}`, "--dir", "files")
    }
    fs.cpSync(fs.realpathSync("node_modules/effect"), `${first.userHome}/files`, {
      recursive: true,
      preserveTimestamps: true
    })
    const original = fingerprints(`${first.userHome}/files`)

    expect(original.length).toBeGreaterThan(1000)
    expect(await first.json("sync")).toMatchObject({ drives: [{ uploaded: original.length, downloaded: 0 }] })

    await simulator.clearRequests()
    expect(await second.json("sync")).toMatchObject({
      drives: [{ uploaded: 0, downloaded: original.length }]
    })
    expect(fingerprints(`${second.userHome}/files`)).toEqual(original)
    expect((await simulator.requests()).length).toBeLessThan(1.1 * original.length)

    await simulator.clearRequests()
    for (const home of [first, second])
      expect(await home.json("sync")).toMatchObject({ drives: [{ uploaded: 0, downloaded: 0 }] })
    expect((await simulator.requests()).map((request) => request.path)).toEqual([
      expect.stringContaining("/delta"),
      expect.stringContaining("/delta")
    ])
  }
)

it("R2: never does one account's work with another's token", async () => {
  const simulator = await startSimulator()
  const cli = cliHome(simulator)
  const users = [
    await microsoftUser(simulator, "ana@outlook.example"),
    await microsoftUser(simulator, "ana@contoso.example", { kind: "business" })
  ]
  const jane = await microsoftUser(simulator, "jane@outlook.example")

  await jane.put("Photos/cat.jpg", "meow")
  await jane.share("Photos", users[0].email)
  await users[0].shortcut("", "Jane", await jane.item("Photos"))

  for (const user of users) {
    await user.put(`remote of ${user.email}`, user.email)
    await cli.connect("microsoft", user.email)
    await cli.json("drive", "add", user.email, "--dir", user.email)
    fs.mkdirSync(`${cli.userHome}/${user.email}`)
    fs.writeFileSync(`${cli.userHome}/${user.email}/local of ${user.email}`, user.email)
    await simulator.expire({ email: user.email, what: "accessTokens" })
  }

  await simulator.clearRequests()
  expect(await cli.json("sync")).toMatchObject({
    drives: [
      { downloaded: 2, uploaded: 1 },
      { downloaded: 1, uploaded: 1 }
    ]
  })

  const toGraph = (await simulator.requests()).filter(
    ({ path, status }) => path.startsWith("/v1.0/") && status !== 401
  )
  expect(
    new Set(toGraph.map(({ path, user }) => `${decodeURIComponent(path.split("/")[3])} ${user}`))
  ).toEqual(
    new Set([
      ...users.map(({ driveId, email }) => `${driveId} ${email}`),
      `${jane.driveId} ${users[0].email}`
    ])
  )
  expect(await users[1].paths()).toEqual([`local of ${users[1].email}`, `remote of ${users[1].email}`])
})

it("loses no edit to config.toml when several processes add drives at once", async () => {
  const simulator = await startSimulator()
  const cli = cliHome(simulator)
  const [ana, jane] = [
    await microsoftUser(simulator, "ana@example.com"),
    await microsoftUser(simulator, "jane@example.com")
  ]
  await cli.connect("microsoft", ana.email)

  const names = ["A", "B", "C", "D"]
  await Promise.all(
    names.map(async (name) => {
      await jane.put(`${name}/file`, name)
      await cli.json("drive", "add", await jane.share(name, ana.email))
    })
  )
  expect((await cli.json("sync")).drives).toMatchObject(names.map(() => ({ downloaded: 1 })))
})

it("loses and corrupts nothing when it is killed in the middle of a sync", { timeout: 600_000 }, async () => {
  const result = await launch(process.execPath, [
    "--import=tsx",
    "tooling/killTest.ts",
    "4",
    "1",
    process.env.TEST_MOORINGS_BIN
  ]).exited

  expect(result.code, result.stderr).toBe(0)
  expect(result.stdout).toContain("4 kills")
})

it("agrees with rclone about what either of us uploaded", async (context) => {
  const obstacle = obstacleTo("rclone", "openssl")
  if (obstacle) {
    console.warn(`The rclone check was skipped: ${obstacle}.`)
    context.skip(obstacle)
  }

  const result = await launch(
    ...isolated(
      process.execPath,
      "--import=tsx",
      "tooling/peers/rcloneCheck.ts",
      process.env.TEST_MOORINGS_BIN
    )
  ).exited
  expect(result.code, result.stderr).toBe(0)
  expect(result.stdout).toContain("rclone found our 5 uploads identical")
})

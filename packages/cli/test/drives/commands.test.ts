import { cliHome } from "#test/cli"
import { microsoftUser } from "#test/graph"
import { startSimulator } from "#test/simulator"
import { eventually } from "#test/waiting"
import * as fs from "node:fs"
import { expect, it } from "vitest"

const email = "ana@example.com"
const textOf = (file: string) => fs.readFileSync(file, "utf8")

const connected = async () => {
  const simulator = await startSimulator()
  const ana = await microsoftUser(simulator, email)
  const jane = await microsoftUser(simulator, "jane@example.com", { name: "Jane Doe" })
  const cli = cliHome(simulator)
  await cli.connect("microsoft", email)

  return { simulator, ana, jane, cli, folder: `${cli.userHome}/files` }
}

const withOwnDrive = async () => {
  const world = await connected()
  await world.cli.json("drive", "add", `personal:${email}`, "--dir", "files")
  return world
}

it("lists drives with at most ten shared ones, adds one by a part of its name, and removes it", async () => {
  const { cli, jane } = await connected()
  for (const name of ["Photos", ...Array.from({ length: 12 }, (_, index) => `Trip ${index}`)]) {
    await jane.put(`${name}/a.txt`, name)
    await jane.share(name, email)
  }
  const folder = `${cli.userHome}/OneDrive-Shared/Jane's Photos`

  const added = await cli.run("drive", "add", "photos")
  expect(added.stdout).toContain(`Added "Jane's Photos" (shared by jane@example.com).`)
  expect(added.stdout).toContain(folder)
  expect(textOf(`${cli.home}/config.toml`)).toContain(
    `display_name = "Jane's Photos"\nowner = "jane@example.com"\nsync_dir = "~/OneDrive-Shared/Jane's Photos"`
  )

  const { stdout } = await cli.run("drive", "list")
  expect(stdout).toContain(
    `Configured drives:\n  Jane's Photos  ${folder}  ready\n\nAvailable drives:\n  ${email}\n  Jane's Trip 0 (shared by jane@example.com)\n`
  )
  expect(stdout.match(/shared by/g)).toHaveLength(10)
  expect(stdout).toContain("  ... and 2 more shared drives\n\nAdd one with `moorings drive add NAME`.")
  expect(stdout).not.toContain("personal:")
  expect((await cli.run("drive", "list", "--verbose")).stdout).toContain(`personal:${email}`)

  const listed = await cli.json("drive", "list")
  expect(listed.configured).toMatchObject([
    { canonicalId: expect.stringMatching(/^shared:ana@example\.com:/), displayName: "Jane's Photos" }
  ])
  expect(listed.available).toHaveLength(13)

  await cli.json("sync")
  expect((await cli.run("status")).stdout).toMatch(
    /^Jane's Photos \(shared by jane@example\.com\)\n.*\n {2}Last sync: (just now|.* ago), 1 file\n$/
  )

  await cli.json("drive", "remove", "--drive", "jane")
  expect(await cli.json("status")).toMatchObject({ drives: [] })
  expect(textOf(`${folder}/a.txt`)).toBe("Photos")
})

it("gives one error for a read-only share, with exit code 1 and the result all the same", async () => {
  const { cli, jane, folder, simulator } = await connected()
  await jane.put("Photos/cat.jpg", "meow")
  await cli.json("drive", "add", await jane.share("Photos", email, "read", false), "--dir", folder)
  fs.mkdirSync(folder)
  for (const name of ["a", "b", "c"]) fs.writeFileSync(`${folder}/${name}.txt`, name)

  const sentence = `3 uploads failed for "Jane's Photos" (read-only share)`
  const result = await cli.run("sync", "--json")
  expect(result).toMatchObject({
    code: 1,
    json: { drives: [{ downloaded: 1, uploaded: 0, errors: [sentence] }] }
  })
  expect(result.stderr).toContain(`error: ${sentence}\n`)
  expect((await simulator.requests()).filter(({ status }) => status === 403).length).toBeLessThanOrEqual(3)
  expect((await cli.run("status")).stdout).toContain(`Pending: 3 items\n  Failing: ${sentence}`)
})

it("changes nothing in a dry run, one side in a one-way run, and loses nothing for the next", async () => {
  const { cli, ana, folder } = await withOwnDrive()
  await ana.put("remote.txt", "remote")
  fs.mkdirSync(folder)
  fs.writeFileSync(`${folder}/local.txt`, "local")
  const sides = async () => [fs.readdirSync(folder), await ana.paths()]

  const { stdout } = await cli.run("sync", "--dry-run")
  expect(stdout.split("\n").sort()).toEqual([
    "",
    "  download  remote.txt",
    "  upload    local.txt",
    `${email}: 1 to download, 1 to upload`
  ])
  expect(await cli.json("sync", "--dry-run")).toMatchObject({ dryRun: true })
  expect(await sides()).toEqual([["local.txt"], ["remote.txt"]])

  expect(await cli.json("sync", "--upload-only")).toMatchObject({
    dryRun: false,
    drives: [{ downloaded: 0, uploaded: 1 }]
  })
  fs.writeFileSync(`${folder}/later.txt`, "later")
  expect(await cli.json("sync", "--download-only")).toMatchObject({
    drives: [{ downloaded: 1, uploaded: 0 }]
  })
  expect((await cli.run("sync")).stdout).toBe(`${email}: 1 uploaded\n`)
})

it("lists and resolves a conflict, holds a big deletion, and restores from the trash", async () => {
  const { cli, ana, folder } = await withOwnDrive()
  await ana.put("plan.txt", "first")
  for (let index = 0; index < 12; index++) await ana.put(`old/${index}.txt`, `old ${index}`)
  await cli.json("sync")

  await ana.put("plan.txt", "theirs")
  fs.writeFileSync(`${folder}/plan.txt`, "mine")
  await ana.remove("old")

  const held = await cli.run("sync")
  expect(held).toMatchObject({ code: 1, stderr: expect.stringContaining("--allow-big-delete") })
  expect(await cli.json("status")).toMatchObject({
    drives: [{ conflicts: 1, held: expect.toSatisfy((count) => count >= 12) }]
  })

  const [conflict] = await cli.json("conflicts")
  expect([textOf(`${folder}/${conflict.path}`), textOf(`${folder}/${conflict.copyPath}`)]).toEqual([
    "theirs",
    "mine"
  ])
  await cli.json("conflicts", "resolve", "plan.txt", "--keep", "local")
  await cli.json("sync", "--allow-big-delete")
  expect([await ana.paths(), await ana.text("plan.txt"), fs.readdirSync(folder)]).toEqual([
    ["plan.txt"],
    "mine",
    ["plan.txt"]
  ])

  const trashed = (await cli.json("trash", "list")).map((file: { path: string }) => file.path)
  expect(trashed).toEqual(expect.arrayContaining(["plan.txt", "old/0.txt", "old/11.txt"]))
  expect((await cli.run("trash", "restore", "old/3.txt")).stdout).toBe(`Restored ${folder}/old/3.txt\n`)
  await cli.json("sync")
  expect(await ana.text("old/3.txt")).toBe("old 3")
})

it("shows a mailbox in the status, also where there is no drive", async () => {
  const simulator = await startSimulator()
  const cli = cliHome(simulator)
  await simulator.addUser({ provider: "google", email })
  await cli.connect("google", email)

  expect((await cli.run("status")).stdout).toContain(`\nMail\n  ${email}: 0 mails, never pulled\n`)
})

it("gets a file that was shared by link", async () => {
  const { cli, jane } = await connected()
  await jane.put("report.txt", "figures")

  await cli.json("get", await jane.share("report.txt", email, "read", false))
  expect(textOf(`${cli.userHome}/report.txt`)).toBe("figures")

  const link = await jane.share("report.txt", email, "read")
  expect((await cli.run("get", link)).stderr).toContain("Add --overwrite")
  expect((await cli.run("get", link, "report.txt/inside/")).stderr).toContain(
    "a file stands where a folder is needed"
  )
  expect(await cli.run("get", link, "-")).toMatchObject({ code: 2 })
})

it("watches both sides, refuses a second sync, and stops cleanly on a signal", async () => {
  const { cli, ana, folder, simulator } = await withOwnDrive()
  await simulator.setSwitches({ M36: true })
  await ana.put("first.txt", "first")

  const watching = cli.start("sync", "--watch", "--json")
  await watching.firstLine()
  expect(await cli.run("sync")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is already running")
  })

  fs.writeFileSync(`${folder}/local.txt`, "local")
  await ana.put("remote.txt", "remote")
  await eventually(() => expect(watching.output.stdout).toContain('"uploaded":1'))
  await eventually(() => expect(watching.output.stdout.match(/"downloaded":1/g)).toHaveLength(2))

  watching.child.kill("SIGTERM")
  expect(await watching.exited).toMatchObject({
    code: 0,
    json: { drives: [{ downloaded: 2, uploaded: 1, errors: [] }] }
  })
  expect([await ana.text("local.txt"), textOf(`${folder}/remote.txt`)]).toEqual(["local", "remote"])
  expect(watching.output.stderr.match(/Personal Vault is left out/g)).toHaveLength(1)
})

it("lets no remote name reach the terminal as an escape or start a line", async () => {
  const { cli, simulator } = await connected()
  const eve = await microsoftUser(simulator, "eve@example.com", { name: "\u001B[2J\u009B31mEve\u202E" })
  const file = await eve.put("Loot/a.txt", "a")
  await eve.share("Loot", email)

  const printed = [
    await cli.run("drive", "list"),
    await cli.run("drive", "add", "loot"),
    await cli.run("status")
  ]
  const body = {
    value: [{ ...file, name: "a\u001B]0;x\u0007\nerror: forged" }],
    "@odata.deltaLink": `${simulator.url}/v1.0/x`
  }
  await simulator.addFault({ path: "delta", status: 200, body })
  printed.push(await cli.run("sync", "--dry-run"))

  const text = printed.map(({ stdout, stderr }) => stdout + stderr).join("")
  expect(text).toContain("forged")
  expect(text).not.toMatch(/[^\P{Cc}\n]|\u202E|^error: forged/mu)
})

it("names each skipped item once", async () => {
  const { cli, folder } = await withOwnDrive()
  const names = ["a:1", "a:2", "a:3", "a:4"]
  fs.mkdirSync(folder, { recursive: true })
  for (const name of names) fs.writeFileSync(`${folder}/${name}`, name)

  const { code, stderr } = await cli.run("sync")
  expect([code, stderr.match(/a:\d/g)]).toEqual([1, names])
})

it("answers wrong usage with exit code 2, and a wrong config.toml with its line", async () => {
  const cli = cliHome(await startSimulator())
  for (const line of [
    "sync --download-only --upload-only",
    "drive remove",
    "drive add a --dir b --into c",
    "conflicts resolve a"
  ]) {
    expect((await cli.run(...line.split(" "))).code, line).toBe(2)
  }

  fs.writeFileSync(`${cli.home}/config.toml`, "\ntransfer = 4\n")
  expect(await cli.run("sync", "--json")).toMatchObject({
    code: 1,
    json: { error: { _tag: "InvalidConfig", line: 2 } }
  })
})

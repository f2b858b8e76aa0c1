import { cliHome } from "#test/cli"
import { startSimulator } from "#test/simulator"
import * as fs from "node:fs"
import * as path from "node:path"
import { expect, it } from "vitest"

it("syncs My Drive and a shared drive through the same commands as OneDrive", async () => {
  const simulator = await startSimulator()
  const cli = cliHome(simulator)
  await simulator.addUser({ provider: "google", email: "ana@example.com" })
  await cli.connect("google", "ana@example.com")
  const { driveId } = await simulator.addSharedDrive({ name: "Team", members: ["ana@example.com"] })
  await simulator.generate({ email: "ana@example.com", files: 3 })

  expect((await cli.json("drive", "list")).available).toMatchObject([
    { canonicalId: "gdrive:ana@example.com", displayName: "ana@example.com" },
    { canonicalId: `gshared:ana@example.com:${driveId}`, displayName: "Team" }
  ])

  await cli.json("drive", "add", "gdrive:ana@example.com", "--dir", "mine")
  await cli.json("drive", "add", "Team", "--dir", "team")
  fs.mkdirSync(path.join(cli.userHome, "team"), { recursive: true })
  fs.writeFileSync(path.join(cli.userHome, "team", "notes.txt"), "notes")

  expect((await cli.json("sync")).drives).toMatchObject([
    { downloaded: 3, errors: [] },
    { uploaded: 1, errors: [] }
  ])
})

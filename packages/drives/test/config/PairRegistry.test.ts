import { databases } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { DriveId, NodeId, OrganizationId } from "@moorings/domain/Ids"
import type { Pair, UnpinnedPair } from "@moorings/drives/restricted/Pair"
import * as fs from "node:fs"
import * as path from "node:path"
import { describe, expect, it } from "vitest"
import { open, pairOf, pins, refusal, run, sample } from "./registry.ts"

describe.each(databases)("on $name", (database) => {
  it("adds and removes a table, and leaves every other line as it was", async () => {
    const registry = await open(await database.create())
    registry.write(sample)

    const added = await run(
      registry.add({ ...pairOf("bob@example.com", '~/Bob\'s "drive"'), displayName: "Bob\n[x]" })
    )
    expect(registry.text()).toBe(
      `${sample}\n["personal:bob@example.com"]\ndisplay_name = "Bob\\n[x]"\nsync_dir = "~/Bob's \\"drive\\""\norg = "org-1"\nprovider_account_id = "account-1"\ndrive_id = "drive-1"\n`
    )
    expect((await registry.list())[2]).toEqual(added)

    await run(registry.remove(added))
    expect(registry.text()).toBe(sample)

    await run(registry.remove((await registry.list())[0]!))
    expect(registry.text()).toBe(sample.replace(/\["personal[^]*?GB"\n/, ""))
  })

  it("pins a table that was written by hand, and a second process gets the same pair", async () => {
    const location = await database.create()
    const first = await open(location)
    const second = await open(location, first.file)
    first.write(sample)

    const unpinned = (await first.list())[0] as UnpinnedPair
    const pinned = await run(first.pin(unpinned, pins))

    expect(await run(second.pin(unpinned, pins))).toEqual(pinned)
    expect(first.text()).toBe(
      sample.replace('GB"\n', 'GB"\norg = "org-1"\nprovider_account_id = "account-1"\ndrive_id = "drive-1"\n')
    )
    expect(await refusal(second.pin(unpinned, { ...pins, remoteDriveId: "other" }))).toContain(
      "has just been changed"
    )
    expect((await first.list())[0]).toEqual(pinned)
  })

  it("keeps a pair's id through edits, but not through a change of its pins or its removal", async () => {
    const registry = await open(await database.create())
    const first = await run(registry.add(pairOf("ana@example.com", "/data/ana")))

    registry.write(registry.text().replace('display_name = "ana', 'display_name = "Ana at '))
    expect((await registry.list())[0]?.id).toBe(first.id)
    registry.write(registry.text().replace("drive-1", "drive-2"))
    expect((await registry.list())[0]?.id).toBeUndefined()

    await run(registry.remove(first))
    expect((await run(registry.add(pairOf("ana@example.com", "/data/ana")))).id).not.toBe(first.id)
    expect(await run(registry.retired)).toMatchObject([{ id: first.id }])

    await run(registry.forget(first.id))
    expect(await run(registry.retired)).toEqual([])
  })

  it("does not give another machine's pair id to a copy of its config", async () => {
    const location = await database.create()
    const [here, there] = [await open(location), await open(location)]
    await run(here.add(pairOf("ana@example.com", "/data/ana")))
    there.write(here.text())

    expect(await there.list()).toMatchObject([{ id: undefined, ...pins }])
  })

  it("R13: refuses a folder that is shared or nested, also through a link", async () => {
    const registry = await open(await database.create())
    const base = temporaryFolder()
    fs.mkdirSync(`${base}/ana`)
    fs.symlinkSync(`${base}/ana`, `${base}/link`)
    fs.writeFileSync(`${base}/file`, "")
    await run(registry.add(pairOf("ana@example.com", `${base}/ana`)))

    for (const folder of [`${base}/ana/`, `${base}/ana/inner`, base, `${base}/link/new`]) {
      expect(await refusal(registry.add(pairOf("bob@example.com", folder)))).toContain("cannot share or nest")
    }
    expect(await refusal(registry.add(pairOf("bob@example.com", `${base}/file`)))).toContain("is a file")
    expect(await refusal(registry.add(pairOf("ana@example.com", `${base}/other`)))).toContain("already added")
    await run(registry.add(pairOf("bob@example.com", `${base}/ana-2`)))
  })

  it("writes through a link to the file, and keeps its mode", async () => {
    const registry = await open(await database.create())
    const real = path.join(temporaryFolder(), "dotfile.toml")
    fs.writeFileSync(real, "# mine")
    fs.chmodSync(real, 0o640)
    fs.symlinkSync(real, registry.file)
    await run(registry.add(pairOf("ana@example.com", "/data/ana")))

    expect(fs.readFileSync(real, "utf8")).toMatch(/^# mine\n\n\["personal:/)
    expect(fs.statSync(real).mode & 0o777).toBe(0o640)
  })

  it("keeps pairs that sync into a Drive in the database, apart from one another (R13)", async () => {
    const registry = await open(await database.create())
    const into = (driveId: string, folder: string): Omit<Pair, "id"> => ({
      ...pairOf("ana@example.com", ""),
      place: {
        _tag: "Storage",
        driveId: DriveId.make(driveId),
        nodeId: NodeId.make(folder),
        driveName: "Team",
        path: folder
      },
      settings: { remotePath: "Docs", ignore: ["*.tmp"] }
    })

    const added = await run(registry.add(into("d1", "/Imports/Ana")))
    for (const folder of ["/", "/imports", "/Imports/Ana/Inner"]) {
      expect(await refusal(registry.add(into("d1", folder)))).toContain("cannot share or nest")
    }
    const elsewhere = await run(registry.add(into("d2", "/Imports/Ana")))
    await run(registry.remove(elsewhere))

    expect(await run(registry.storagePairs(pins.organizationId, pins.providerAccountId))).toEqual([added])
    expect(await run(registry.storagePairs(OrganizationId.make("org-2")))).toEqual([])
    expect(await run(registry.retired)).toMatchObject([{ id: elsewhere.id }])
    expect(fs.existsSync(registry.file)).toBe(false)
  })
})

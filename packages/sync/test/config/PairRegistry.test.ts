import { databaseAt, databases } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { DriveId, NodeId, OrganizationId, ProviderAccountId } from "@moorings/domain/Ids"
import type { Pair, UnpinnedPair } from "@moorings/sync/restricted/Pair"
import * as PairRegistry from "@moorings/sync/restricted/PairRegistry"
import { Effect, Layer, ManagedRuntime } from "effect"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"

const pins = {
  organizationId: OrganizationId.make("org-1"),
  providerAccountId: ProviderAccountId.make("account-1"),
  remoteDriveId: "drive-1"
}

const pairOf = (email: string, folder: string): Omit<Pair, "id"> => ({
  ...pins,
  canonicalId: CanonicalID.personal(email),
  displayName: email,
  enabled: true,
  place: { _tag: "Local", path: folder },
  settings: {}
})

/** A registry with a connection of its own, as another process would have. */
const open = async (database: string, file = path.join(temporaryFolder(), "config.toml")) => {
  const runtime = ManagedRuntime.make(
    Layer.provide(PairRegistry.layer({ configFile: file }), databaseAt(database))
  )
  onTestFinished(() => runtime.dispose())
  const registry = await runtime.runPromise(PairRegistry.PairRegistry)

  return {
    ...registry,
    file,
    write: (content: string | Buffer) => fs.writeFileSync(file, content),
    text: () => fs.readFileSync(file, "utf8"),
    list: () => run(registry.localPairs)
  }
}

const run = Effect.runPromise
const refusal = <E extends Error>(effect: Effect.Effect<unknown, E>) =>
  run(Effect.map(Effect.flip(effect), (error) => error.message))

const sample = `# My drives
transfers = 4 # a slow line
ignore = ["*.tmp"]

# The main one
["personal:ana@example.com"]
sync_dir = "~/Ünï code"  # on the big disk
min_free_space = "2 GB"

# Jane's
["shared:ana@example.com:b!xYz:01ABC"]
display_name = "Jane's Photos"
owner = "jane@example.com"
sync_dir = '/data/photos/'
enabled = false
remote_path = "/2026//Summer/"
state_dir = "~/state"
ignore = []
sync_vault = true
on_share_revoked = "keep"
transfers = 2
bandwidth_limit = "1.5 MiB/s"
poll_interval = "5m"
`

describe("reading config.toml", () => {
  it("reads every key, with the defaults at the top", async () => {
    const registry = await open(":memory:")
    expect(await registry.list()).toEqual([])
    registry.write(sample)

    expect(await registry.list()).toEqual([
      {
        canonicalId: CanonicalID.personal("ana@example.com"),
        displayName: "ana@example.com",
        enabled: true,
        place: { _tag: "Local", path: path.join(os.homedir(), "Ünï code") },
        settings: { transfers: 4, ignore: ["*.tmp"], minFreeSpace: 2e9 }
      },
      {
        canonicalId: CanonicalID.shared("ana@example.com", "b!xYz", "01ABC"),
        displayName: "Jane's Photos",
        owner: "jane@example.com",
        enabled: false,
        place: { _tag: "Local", path: "/data/photos" },
        stateDir: path.join(os.homedir(), "state"),
        settings: {
          remotePath: "2026/Summer",
          ignore: [],
          syncVault: true,
          onShareRevoked: "keep",
          transfers: 2,
          bandwidthLimit: 1_572_864,
          pollIntervalMillis: 300_000
        }
      }
    ])
  })

  const crlf = (text: string) => text.replaceAll("\n", "\r\n")

  it.each<[string, (text: string) => Buffer]>([
    ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["CRLF", (text) => Buffer.from(crlf(text))],
    ["UTF-16 LE, as Notepad saves it", (text) => Buffer.from(`\uFEFF${crlf(text)}`, "utf16le")],
    ["UTF-16 BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", (text) => Buffer.from(text, "utf16le")],
    [
      "capitals in an id's type and email",
      (text) => Buffer.from(text.replace("personal:ana@example", "Personal:Ana@EXAMPLE"))
    ]
  ])("reads the same with %s, and saves it that way again", async (_, save) => {
    const [plain, variant] = [await open(":memory:"), await open(":memory:")]
    plain.write(sample)
    variant.write(save(sample))
    expect(await variant.list()).toEqual(await plain.list())

    for (const registry of [plain, variant]) await run(registry.add(pairOf("bob@example.com", "/data/bob")))
    expect(fs.readFileSync(variant.file).equals(save(plain.text()))).toBe(true)
  })

  const table = '["personal:a@b.c"]\nsync_dir = "/a"\n'

  it.each<[string | Buffer, string]>([
    [`${table}syncVault = true`, 'line 3: unknown key "syncVault". Did you mean sync_vault?'],
    [`${table}direction = "down"`, 'line 3: unknown key "direction". The keys here are sync_dir,'],
    [`\nsync_dir = "/a"`, "line 2: sync_dir belongs under a drive's header"],
    [
      `${table}transfers = 0`,
      "line 3: transfers must be a whole number from 1 to 256, without quotes, but is 0."
    ],
    [`${table}enabled = "no"`, 'line 3: enabled must be true or false, without quotes, but is "no".'],
    [`${table}min_free_space = "1,5 GB"`, "line 3: min_free_space must be"],
    [`${table}bandwidth_limit = -1`, "line 3: bandwidth_limit must be"],
    [`${table}poll_interval = "5 fortnights"`, "line 3: poll_interval must be"],
    [`${table}remote_path = "a/../b"`, "line 3: remote_path must be"],
    [`${table}ignore = "*.tmp"`, "line 3: ignore must be a list"],
    [`${table}sync_dir = "/b"`, "line 3: this is not valid TOML"],
    ['["personal:a@b.c"]\nsync_dir = "relative"', "line 2: sync_dir must be an absolute path"],
    ['["personal:a@b.c"]\nsync_dir = "C:\\Users\\a"', "Put a path with backslashes in single quotes."],
    ['["personal:a@b.c"]\nsync_dir = “/a”', "Use straight quotes."],
    ['\n["personal:a@b.c"]\nenabled = true', "line 2: this drive has no sync_dir"],
    ["# old Mac\rtransfers = 4\r", "lines end in CR alone"],
    ["transfers\u00A0= 4", "Remove the character U+00A0"],
    ["```toml\ntransfers = 4", "The line reads: ```toml"],
    ["[personal:a@b.c]", "Put the drive's id in quotes"],
    ['["sharepoint:a@b.c"]', "Expected sharepoint:email:site:library"],
    ['[["personal:a@b.c"]]', "line 1: a header is one drive id"],
    [`${table}["PERSONAL:A@b.c"]\nsync_dir = "/b"`, "line 3: personal:a@b.c already has a table, on line 1."],
    [
      `${table}["business:a@b.c"]\nsync_dir = "/a/b"`,
      "line 4: sync_dir overlaps the folder of personal:a@b.c (line 1)"
    ],
    [Buffer.from(`${table}display_name = "Café"`, "latin1"), "line 3: this is neither UTF-8 nor UTF-16"]
  ])("refuses %j with the line and the cause", async (content, message) => {
    const registry = await open(":memory:")
    registry.write(content)

    expect(await refusal(registry.localPairs)).toContain(message)
    expect(await refusal(registry.add(pairOf("bob@example.com", "/bob")))).toContain(registry.file)
    expect(fs.readFileSync(registry.file).equals(Buffer.from(content))).toBe(true)
  })
})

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

  it("pins a table that was written by hand, once, however many processes try", async () => {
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
    fs.writeFileSync(real, "# mine", { mode: 0o640 })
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

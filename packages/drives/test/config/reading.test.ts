import * as CanonicalID from "@moorings/domain/CanonicalID"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { describe, expect, it } from "vitest"
import { open, pairOf, refusal, run, sample } from "./registry.ts"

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

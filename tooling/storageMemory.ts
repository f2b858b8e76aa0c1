/**
 * Shows that organization storage works in flat memory: it runs the real CLI on a 100,000-entry folder and a 2 GB
 * file, and on ones a fifth of that size, and fails if peak memory grows by more than a third.
 *
 * Usage: node --import tsx tooling/storageMemory.ts [folder|file]. It needs 5 GB in the temporary folder, and uses SQLite
 * unless MOORINGS_DATABASE_URL names an empty Postgres database.
 */
import Sqlite from "better-sqlite3"
import * as Schema from "effect/Schema"
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { createHash, randomBytes } from "node:crypto"
import { once } from "node:events"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { pipeline } from "node:stream/promises"
import pg from "pg"
import { bundleTemporarily } from "./bundleProgram.ts"

interface Cost {
  readonly mebibytes: number
  readonly seconds: number
}

/** By command. */
type Costs = Readonly<Record<string, Cost>>

interface Streams {
  readonly input?: ReadonlyArray<string>
  readonly onOutput?: (bytes: Buffer) => void
}

const decodePurged = Schema.decodeSync(Schema.parseJson(Schema.Struct({ files: Schema.Number })))

const bundle = await bundleTemporarily()
const home = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-memory-"))
const postgresUrl = process.env.MOORINGS_DATABASE_URL
process.on("exit", () => {
  bundle.remove()
  fs.rmSync(home, { recursive: true, force: true })
})

// With a small heap, whatever is kept shows as a crash instead of hiding among garbage.
const reportPeak =
  'import fs from "node:fs"; process.on("exit", () => fs.writeSync(3, `${process.resourceUsage().maxRSS}`))'
const nodeFlags = [
  "--max-old-space-size=96",
  "--import",
  `data:text/javascript,${encodeURIComponent(reportPeak)}`
]

const moorings = async (
  args: ReadonlyArray<string>,
  { input = [], onOutput = () => {} }: Streams = {}
): Promise<Cost> => {
  const startedAt = performance.now()
  const child = spawn(process.execPath, [...nodeFlags, bundle.file, ...args, "--quiet"], {
    env: { MOORINGS_HOME: home, MOORINGS_DATABASE_URL: postgresUrl },
    stdio: ["pipe", "pipe", "inherit", "pipe"]
  })

  const [stdin, stdout, , peakPipe] = child.stdio
  assert.ok(stdin && stdout && peakPipe)

  let peak = ""
  stdout.on("data", onOutput)
  peakPipe.on("data", (bytes: Buffer) => (peak += bytes.toString()))
  await Promise.all([once(child, "close"), pipeline(input, stdin)])
  assert.equal(child.exitCode, 0, `moorings ${args.join(" ")}`)

  return {
    mebibytes: Math.round(Number(peak) / 1024),
    seconds: Math.round((performance.now() - startedAt) / 1000)
  }
}

const execute = async (statements: string): Promise<void> => {
  if (postgresUrl === undefined) {
    new Sqlite(path.join(home, "moorings.db"), { fileMustExist: true }).exec(statements).close()
    return
  }
  const client = new pg.Client({ connectionString: postgresUrl })
  await client.connect()
  await client.query(statements).finally(() => client.end())
}

/** The entries are copies of one file's row, since writing each would only measure the disk's flushes. */
const measureFolder = async (entries: number): Promise<Costs> => {
  const [drive, content] = [`folder${entries}`, `content ${entries}`]
  await moorings(["storage", "create", drive])
  await moorings(["files", "put", "-", `${drive}:/big/${drive}`], { input: [content] })
  await execute(`
    WITH RECURSIVE numbers (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${entries})
    INSERT INTO moorings_vfs_nodes (drive_id, id, parent_id, name, kind, size, hash, version, state, changed,
      actor_kind, actor_id, created_at, modified_at)
    SELECT drive_id, id || n, parent_id, 'file ' || n, kind, size, hash, version, state, changed,
      actor_kind, actor_id, created_at, modified_at FROM numbers, moorings_vfs_nodes WHERE name = '${drive}';
    UPDATE moorings_blobs SET refs = ${entries} WHERE hash = '${createHash("sha256").update(content).digest("hex")}';
    UPDATE moorings_drives SET used = used * ${entries} WHERE name = '${drive}';`)

  let [lines, purged] = [0, ""]
  const results = {
    "files cp": await moorings(["files", "cp", `${drive}:/big`, `${drive}:/copy`]),
    "files ls": await moorings(["files", "ls", `${drive}:/copy`], {
      onOutput: (text) => (lines += String(text).split("\n").length - 1)
    }),
    "files rm": await moorings(["files", "rm", `${drive}:/copy`]),
    "files purge": await moorings(["files", "purge", drive, "--all", "--json"], {
      onOutput: (text) => (purged += String(text))
    })
  }
  assert.deepEqual([lines, decodePurged(purged).files], [entries, entries])
  return results
}

const measureFile = async (megabytes: number): Promise<Costs> => {
  const [sent, received] = [createHash("sha256"), createHash("sha256")]
  const [address, block] = [`personal:/${megabytes}`, randomBytes(1_000_000)]
  const file = path.join(home, "file")

  for (let written = 0; written < megabytes; written++) {
    block.writeUInt32BE(written)
    sent.update(block)
    fs.appendFileSync(file, block)
  }
  const put = await moorings(["files", "put", file, address])
  fs.rmSync(file)

  const get = await moorings(["files", "get", address, "-"], { onOutput: (bytes) => received.update(bytes) })
  assert.equal(received.digest("hex"), sent.digest("hex"))
  return { "files put": put, "files get": get }
}

const experiments = [
  { name: "folder", measure: measureFolder, size: 100_000, unit: "entries" },
  { name: "file", measure: measureFile, size: 2000, unit: "MB" }
]

for (const { name, measure, size, unit } of experiments) {
  if (process.argv[2] !== undefined && process.argv[2] !== name) continue
  const [small, large] = [await measure(size / 5), await measure(size)]

  for (const [command, { mebibytes, seconds }] of Object.entries(large)) {
    const before = small[command]
    assert.ok(before)

    const isFlat = mebibytes <= (before.mebibytes * 4) / 3
    if (!isFlat) process.exitCode = 1

    const figures = `${before.mebibytes} MiB for ${size / 5} ${unit}, ${mebibytes} MiB for ${size} (${seconds} s)`
    console.log(`${command.padEnd(12)} ${figures}${isFlat ? "" : "  NOT FLAT"}`)
  }
}

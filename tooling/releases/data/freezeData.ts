/** Has a release store its data, keeps a copy, and records what the release itself then shows and does. */
import type * as Simulator from "@moorings/simulator/Simulator"
import * as Schema from "effect/Schema"
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import * as path from "node:path"
import { pathToFileURL } from "node:url"
import { Cli } from "../Cli.ts"
import type { Host } from "../Host.ts"
import { entriesUnder } from "./disk.ts"
import { type Fixture, Grant } from "./Fixture.ts"
import { Providers } from "./Providers.ts"
import { tell } from "./story.ts"
import { goOn, look } from "./Visit.ts"

const root = "/tmp/moorings-release"
export const schema = "moorings_release"

/** Long enough for every token, listing, share and trash to be overdue, so that a test ages no further. */
const backdating = 2 * 365 * 24 * 60 * 60_000

/** Sets this process's clock back, and gives the way to undo that. Its source must stand on its own. */
const backdate = (millis: number): (() => void) => {
  const real = Date
  const { now } = real
  real.now = () => now() - millis
  globalThis.Date = new Proxy(real, {
    construct: (_, args) => Reflect.construct(real, args.length > 0 ? args : [real.now()])
  })

  return () => {
    real.now = now
    globalThis.Date = real
  }
}

/** Loaded before the release's own code. It also keeps this machine's name and id out of the data. */
const preload = `--import data:text/javascript,${encodeURIComponent(`
  import fs from "node:fs"
  import os from "node:os"
  import { syncBuiltinESMExports } from "node:module"
  os.hostname = () => "host"
  const { readFileSync } = fs
  fs.readFileSync = (file, ...rest) => (String(file).endsWith("/boot_id") ? "boot" : readFileSync(file, ...rest))
  syncBuiltinESMExports()
  void (${backdate.toString()})(${backdating})
`)}`

/** Plain statements, which any client can load. */
const dump = (url: string): string =>
  execFileSync("pg_dump", ["--schema", schema, "--inserts", "--no-owner", "--no-privileges", url], {
    encoding: "utf8"
  })
    .replace(/^(--|\\(un)?restrict |SET transaction_timeout|CREATE SCHEMA ).*\n/gm, "")
    .replace(/\n{2,}/g, "\n")

/** `postgresUrl` leads to an empty schema of the name above. Without it the data is in SQLite. */
export const freezeData = async (
  release: { readonly checkout: string; readonly bin: string; readonly host: Host },
  folder: string,
  postgresUrl?: string
): Promise<void> => {
  const { checkout, bin, host } = release
  // oxlint-disable-next-line typescript/no-unsafe-assignment -- the release has these types at its own commit
  const { start }: typeof Simulator = await import(
    pathToFileURL(path.join(checkout, "packages/simulator/dist/Simulator.js")).href
  )

  fs.mkdirSync(root)
  const providers = new Providers(await start({ empty: true }))
  const simulatorUrl = providers.simulator.url
  const database = postgresUrl === undefined ? {} : { MOORINGS_DATABASE_URL: postgresUrl }
  const past = new Cli(bin, root, simulatorUrl, { ...database, NODE_OPTIONS: preload })
  const cli = new Cli(bin, root, simulatorUrl, database)
  const program = (name: string): Promise<ReadonlyArray<string>> =>
    host.runProgram(`tooling/releases/programs/${name}.ts`, past.env)

  try {
    const backToToday = backdate(backdating)
    const script = await tell(past, providers).finally(backToToday)
    const grants = Schema.decodeSync(Schema.Array(Schema.parseJson(Grant)))(await program("grants"))
    await program("subscriber")

    const disk = entriesUnder(root)
    fs.cpSync(root, path.join(folder, "home"), { recursive: true })
    if (postgresUrl !== undefined) fs.writeFileSync(path.join(folder, "dump.sql"), dump(postgresUrl))

    const unheard = await program("subscriber")
    const results = await cli.serving(async (url) => {
      const visit = { script, cli, providers, url }
      return { shown: await look(visit), done: await goOn(visit) }
    })

    const { steps } = providers
    const fixture: Fixture = { root, simulatorUrl, schema, disk, steps, grants, script, unheard, ...results }
    fs.writeFileSync(path.join(folder, "fixture.json"), `${JSON.stringify(fixture, null, 1)}\n`)
  } finally {
    await providers.simulator.close()
    fs.rmSync(root, { recursive: true })
  }
}

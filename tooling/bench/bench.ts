/** Runs the built CLI and its peers against the simulator. docs/performance.md has the method. Linux only. */
import { spawnSync } from "node:child_process"
import * as os from "node:os"
import * as path from "node:path"
import { fileURLToPath } from "node:url"
import { parseArgs } from "node:util"
import { assertIsolated, isolated, obstacleTo } from "../peers/isolate.ts"
import { builtBin } from "../peers/product.ts"
import type { Scenario } from "./Scenario.ts"
import { scenarios } from "./scenarios/index.ts"
import { openStage, type Settings } from "./Stage.ts"

interface Choice<Setting> extends Scenario<Setting> {
  readonly name: string
  readonly runs: number
}

const programsOf: Readonly<Record<string, ReadonlyArray<string>>> = {
  rclone: ["rclone"],
  onedrive: ["onedrive"],
  lieer: ["gmi", "notmuch"]
}

const usage = `Usage: npm run bench -- [SCENARIO[:RUNS]]... [flags]

  --runs N       Runs of each measurement, of which the median counts (default 3)
  --peers LIST   Which of ${Object.keys(programsOf).join(",")} take part (default all; "" for none)
  --scale X      Multiplies every count, size and duration, to try a scenario out (default 1)
  --bin FILE     The CLI to measure (default the built one)

Scenarios (default all): ${[...scenarios.keys()].join(" ")}`

const refuse = (problem: string): never => {
  console.error(`${problem}\n\n${usage}`)
  process.exit(2)
}

const commandLine = {
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    peers: { type: "string", default: Object.keys(programsOf).join(",") },
    scale: { type: "string", default: "1" },
    bin: { type: "string", default: builtBin },
    help: { type: "boolean" },
    isolated: { type: "boolean" }
  }
} as const

const readCommandLine = (): ReturnType<typeof parseArgs<typeof commandLine>> => {
  try {
    return parseArgs(commandLine)
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error))
  }
}

const { values: flags, positionals } = readCommandLine()
if (flags.help) {
  console.log(usage)
  process.exit()
}

const settings: Settings = {
  bin: path.resolve(flags.bin),
  scale: Number(flags.scale),
  peers: flags.peers.split(",").filter(Boolean)
}
const chosen = (positionals.length > 0 ? positionals : [...scenarios.keys()]).map((word) => {
  const [name = "", runs = flags.runs] = word.split(":")
  const scenario = scenarios.get(name) ?? refuse(`There is no scenario "${name}".`)
  if (!/^[1-9]\d*$/.test(runs)) refuse(`The number of runs for ${name} must be a whole number above 0.`)
  return { name, runs: Number(runs), ...scenario }
})
if (!(settings.scale > 0)) refuse("--scale must be a number above 0.")
for (const peer of settings.peers) if (!Object.hasOwn(programsOf, peer)) refuse(`There is no peer "${peer}".`)

/** A scenario that fails stops no other. */
const play = async <Setting>(list: ReadonlyArray<Choice<Setting>>, setting: Setting): Promise<void> => {
  for (const { name, runs, title, run } of list) {
    console.log(`\n## ${name}: ${title} (${runs === 1 ? "one run" : `median of ${runs}`})`)
    await run(setting, runs).catch((error: unknown) => {
      console.error(error)
      process.exitCode = 1
    })
  }
}

const staged = chosen.flatMap((choice) => ("needsNoStage" in choice ? [] : [choice]))
const unstaged = chosen.flatMap((choice) => ("needsNoStage" in choice ? [choice] : []))

if (flags.isolated) {
  assertIsolated()
  const stage = await openStage(settings)
  await play(staged, stage)
  process.exit()
}

const obstacle = obstacleTo("time", "openssl", ...settings.peers.flatMap((peer) => programsOf[peer] ?? []))
if (staged.length > 0 && obstacle) refuse(`The benchmark cannot run: ${obstacle}.`)

const cpus = os.cpus()
const load = os.loadavg()[0]?.toFixed(1)
console.log(`${cpus.length} × ${cpus[0]?.model}, Node ${process.version}, load ${load}`)
if (settings.scale !== 1) console.log(`At a scale of ${settings.scale}, the targets do not apply.`)

await play(unstaged, settings)
if (staged.length > 0) {
  const self = [
    process.execPath,
    ...process.execArgv,
    fileURLToPath(import.meta.url),
    ...process.argv.slice(2),
    "--isolated"
  ]
  if (spawnSync(...isolated(...self), { stdio: "inherit" }).status !== 0) process.exitCode = 1
}

/** What all scenarios share: the simulator, the TLS proxy in front of it, and a folder to work in. */
import type { SwitchValues } from "@moorings/simulator/Simulator"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { fileURLToPath } from "node:url"
import { bundleTemporarily } from "../bundleProgram.ts"
import { type Command, launch } from "../peers/processes.ts"
import { type LoggedRequest, type SimulatorProcess, startSimulator } from "../peers/SimulatorProcess.ts"
import { startTlsProxy, type TlsProxy } from "../peers/TlsProxy.ts"
import type { Cost } from "./report.ts"

export interface Settings {
  readonly bin: string
  readonly scale: number
  readonly peers: ReadonlyArray<string>
}

export interface Sample extends Cost {
  readonly log: ReadonlyArray<LoggedRequest>
  readonly output: string
}

export interface Stage {
  readonly bin: string
  readonly simulator: SimulatorProcess
  readonly proxy: TlsProxy
  readonly measure: (command: Command) => Promise<Sample>
  readonly scaled: (amount: number) => number
  readonly takesPart: (peer: string) => boolean
  readonly newFolder: () => string
  /** Each is in a tenant of its own. */
  readonly newEmail: () => string
  /** `switches` are in force during `work`, and `otherwise` afterwards. */
  readonly withSwitches: <Result>(
    switches: SwitchValues,
    otherwise: SwitchValues,
    work: () => Promise<Result>
  ) => Promise<Result>
}

const latencyMillis = 20

const temporaryFolder = (): string => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-bench-"))
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Bundles a program of `programs/` as ES modules, and gives its file. */
export const bundleProgram = async (name: string): Promise<string> => {
  const { file, remove } = await bundleTemporarily(
    fileURLToPath(new URL(`programs/${name}.ts`, import.meta.url))
  )
  process.on("exit", remove)
  return file
}

/** Runs a command, and gives its output. */
export const succeed = async ({ program, args, env }: Command): Promise<string> => {
  const { code, stdout, stderr } = await launch(program, args, env).exited
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${(stdout + stderr).slice(-2000)}`)
  return stdout
}

/** All of it goes away when the process exits. */
export const openStage = async ({ bin, scale, peers }: Settings): Promise<Stage> => {
  const simulator = await startSimulator(bin, "--latency", String(latencyMillis))
  process.on("exit", simulator.stop)
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1))

  const folder = temporaryFolder()
  const proxy = await startTlsProxy(simulator.url, folder)
  await simulator.setSwitches({ M42: true, M22: "path" })
  let serial = 0

  const measure = async ({ program, args, env }: Command): Promise<Sample> => {
    const usageFile = path.join(folder, "usage")
    // What the set-up left unwritten must not be charged to the first program that flushes.
    await succeed({ program: "sync", args: ["--file-system", folder] })
    await simulator.clearRequests()

    const started = performance.now()
    const output = await succeed({
      program: "time",
      args: ["-o", usageFile, "-f", "%U %S %M", program, ...args],
      env
    })
    const seconds = (performance.now() - started) / 1000

    const [user = NaN, system = NaN, kibibytes = NaN] = fs
      .readFileSync(usageFile, "utf8")
      .split(" ")
      .map(Number)
    const log = await simulator.requests()
    return {
      seconds,
      cpu: user + system,
      megabytes: (kibibytes * 1024) / 1e6,
      requests: log.length,
      log,
      output
    }
  }

  return {
    bin,
    simulator,
    proxy,
    measure,
    scaled: (amount) => Math.ceil(amount * scale),
    takesPart: (peer) => peers.includes(peer),
    newFolder: () => fs.mkdtempSync(path.join(folder, "work-")),
    newEmail: () => `ana@tenant${++serial}.example`,
    withSwitches: async (switches, otherwise, work) => {
      await simulator.setSwitches(switches)
      return work().finally(() => simulator.setSwitches(otherwise))
    }
  }
}

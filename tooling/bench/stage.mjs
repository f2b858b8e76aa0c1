/** What all scenarios share: the simulator, the TLS proxy in front of it, and a folder to work in. */
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { fileURLToPath } from "node:url"
import { bundleTemporarily } from "../bundle-program.mjs"
import { launch, startSimulator } from "../peers/product.mjs"
import { startTlsProxy } from "../peers/tls-proxy.mjs"

const latencyMillis = 20

const temporaryFolder = () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-bench-"))
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Bundles a program of `programs/` as ES modules, and gives its file. */
export const bundleProgram = async (name) => {
  const { file, remove } = await bundleTemporarily(
    fileURLToPath(new URL(`programs/${name}.ts`, import.meta.url))
  )
  process.on("exit", remove)
  return file
}

/** Runs a command, which is `{ program, args, env }`, and gives its output. */
export const succeed = async ({ program, args, env }) => {
  const { code, stdout, stderr } = await launch(program, args, env).exited
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${(stdout + stderr).slice(-2000)}`)
  return stdout
}

/** All of it goes away when the process exits. */
export const openStage = async ({ bin, scale, peers }) => {
  const simulator = await startSimulator(bin, "--latency", String(latencyMillis))
  process.on("exit", simulator.stop)
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1))

  const folder = temporaryFolder()
  const proxy = await startTlsProxy(simulator.url, folder)
  await simulator.control("POST", "switches", { M42: true, M22: "path" })
  let serial = 0

  const measure = async ({ program, args, env }) => {
    const usageFile = path.join(folder, "usage")
    // What the set-up left unwritten must not be charged to the first program that flushes.
    await succeed({ program: "sync", args: ["--file-system", folder] })
    await simulator.control("DELETE", "requests")

    const started = performance.now()
    const output = await succeed({
      program: "time",
      args: ["-o", usageFile, "-f", "%U %S %M", program, ...args],
      env
    })
    const seconds = (performance.now() - started) / 1000

    const [user, system, kibibytes] = fs.readFileSync(usageFile, "utf8").split(" ").map(Number)
    const log = await simulator.control("GET", "requests")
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
    /** Each is in a tenant of its own. */
    newEmail: () => `ana@tenant${++serial}.example`,

    /** `switches` are in force during `work`, and `otherwise` afterwards. */
    withSwitches: async (switches, otherwise, work) => {
      await simulator.control("POST", "switches", switches)
      return work().finally(() => simulator.control("POST", "switches", otherwise))
    }
  }
}

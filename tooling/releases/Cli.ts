/** One build's command line, on one machine. */
import * as Schema from "effect/Schema"
import { execFile, spawn } from "node:child_process"
import { once } from "node:events"
import * as path from "node:path"
import { createInterface } from "node:readline"
import { promisify } from "node:util"

export interface Running {
  readonly firstLine: unknown
  /** Gives the exit code. */
  readonly exited: Promise<unknown>
  readonly stop: () => Promise<unknown>
}

export class Cli {
  readonly bin: string
  /** The user's home folder, which holds the Moorings home and the synced folders. */
  readonly root: string
  readonly env: Readonly<Record<string, string>>

  constructor(bin: string, root: string, simulatorUrl: string, more: Readonly<Record<string, string>> = {}) {
    this.bin = bin
    this.root = root
    this.env = {
      HOME: root,
      MOORINGS_HOME: path.join(root, "moorings"),
      MOORINGS_SIM_URL: simulatorUrl,
      MOORINGS_GMAIL_UNITS_PER_MINUTE: "0",
      ...more
    }
  }

  /** What it prints. It rejects unless the exit code is 0. */
  async text(...args: ReadonlyArray<string>): Promise<string> {
    const options = { env: this.env, cwd: this.root }
    return (await promisify(execFile)(process.execPath, [this.bin, ...args], options)).stdout
  }

  async json(...args: ReadonlyArray<string>): Promise<unknown> {
    const output = await this.text(...args, "--json")
    return JSON.parse(output.trimEnd().split("\n").at(-1) ?? "")
  }

  async read<A, I>(schema: Schema.Schema<A, I>, ...args: ReadonlyArray<string>): Promise<A> {
    return Schema.decodeUnknownSync(schema)(await this.json(...args))
  }

  /** For a command that goes on after its first line. */
  async start(...args: ReadonlyArray<string>): Promise<Running> {
    const child = spawn(process.execPath, [this.bin, ...args, "--json"], { env: this.env, cwd: this.root })
    const exited = once(child, "close").then(([code]: ReadonlyArray<unknown>) => code)
    let log = ""
    child.stderr.setEncoding("utf8").on("data", (text: string) => (log += text))

    const line = await Promise.race([once(createInterface(child.stdout), "line"), exited])
    if (!Array.isArray(line)) throw new Error(`moorings ${args.join(" ")} printed nothing.\n${log}`)

    const stop = (): Promise<unknown> => {
      child.kill("SIGTERM")
      return exited
    }
    return { firstLine: JSON.parse(String(line[0])), exited, stop }
  }

  async serving<A>(use: (url: string) => Promise<A>): Promise<A> {
    const { firstLine, stop } = await this.start("serve", "--port", "0")
    const { url } = Schema.decodeUnknownSync(Schema.Struct({ url: Schema.String }))(firstLine)
    return use(url).finally(stop)
  }
}

/** Runs a program with only loopback up and an empty environment, so that no peer can reach a real service. */
import { spawnSync } from "node:child_process"
import * as os from "node:os"

const PATH = "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"

/** The command and arguments for `spawn`. Anybody but root needs a user namespace to make the others. */
export const isolated = (...command: Array<string>): [program: string, args: Array<string>] => [
  "unshare",
  [
    process.getuid?.() === 0 ? "-nm" : "-rnm",
    "env",
    "-i",
    `PATH=${PATH}`,
    "sh",
    "-c",
    'ip link set lo up && exec "$@"',
    "sh",
    ...command
  ]
]

/** Why these programs cannot be run in isolation here, if they cannot. */
export const obstacleTo = (...programs: Array<string>): string | undefined => {
  if (spawnSync(...isolated("true")).status !== 0) return "unshare or ip cannot make a network namespace here"

  const missing = programs.find(
    (program) => spawnSync("sh", ["-c", 'command -v "$0"', program], { env: { PATH } }).status !== 0
  )
  return missing && `${missing} is not installed`
}

export const assertIsolated = (): void => {
  if (
    Object.values(os.networkInterfaces())
      .flatMap((addresses) => addresses ?? [])
      .some(({ internal }) => !internal)
  ) {
    throw new Error("This runs other people's clients, and must be started through `isolated`.")
  }
}

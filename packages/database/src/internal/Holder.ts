/** Names the process that holds a lease, so that one killed on this machine need not be waited out. */
import * as fs from "node:fs"
import * as os from "node:os"

export interface Holder {
  /** Equal only between processes that see the same process ids. */
  readonly machine: string
  readonly pid: number
}

const pidNamespace = (): string => {
  try {
    const boot = fs.readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim()
    return `${boot} ${fs.readlinkSync("/proc/self/ns/pid")}`
  } catch {
    return ""
  }
}

export const thisProcess = (): Holder => ({ machine: `${os.hostname()} ${pidNamespace()}`, pid: process.pid })

export const describeHolder = ({ machine, pid }: Holder): string =>
  `process ${pid} on ${machine.split(" ")[0]}`

/** A wrong answer costs only a wait or an early takeover: the fence is what keeps writes safe. */
export const hasExited = (holder: Holder, observer: Holder): boolean => {
  if (holder.machine !== observer.machine) return false

  try {
    process.kill(holder.pid, 0)
    return false
  } catch (error) {
    return error instanceof Error && "code" in error && error.code === "ESRCH"
  }
}

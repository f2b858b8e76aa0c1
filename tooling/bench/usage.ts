/** What a running process has used, from Linux's /proc. */
import * as fs from "node:fs"

export const cpuSeconds = (pid: number): number => {
  const stat = fs.readFileSync(`/proc/${pid}/stat`, "utf8")
  const fields = stat.slice(stat.indexOf(") ") + 2).split(" ")
  return (Number(fields[11]) + Number(fields[12])) / 100
}

const bytesOf =
  (field: string) =>
  (pid: number): number => {
    const status = fs.readFileSync(`/proc/${pid}/status`, "utf8")
    const match = new RegExp(`${field}:\\s+(\\d+)`).exec(status)
    if (match === null) throw new Error(`Process ${pid} has no ${field}, so it has ended.`)
    return Number(match[1]) * 1024
  }

export const residentBytes = bytesOf("VmRSS")
export const peakBytes = bytesOf("VmHWM")

/** What a running process has used, from Linux's /proc. */
import * as fs from "node:fs"

export const cpuSeconds = (pid) => {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ")
  return (Number(fields[11]) + Number(fields[12])) / 100
}

const bytesOf = (field) => (pid) =>
  Number(new RegExp(`${field}:\\s+(\\d+)`).exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))[1]) * 1024

export const residentBytes = bytesOf("VmRSS")
export const peakBytes = bytesOf("VmHWM")

/** SIGINT and SIGTERM. The first asks for a clean stop. A second one, or the time running out, ends the process. */
import { coloured, writeLines } from "./terminal.ts"

const signals: ReadonlyArray<NodeJS.Signals> = ["SIGINT", "SIGTERM"]

/** Long enough to replace a dead database connection, and shorter than the 30 seconds that Kubernetes allows. */
const graceSeconds = 20

/** Like a crash, which everything that we store is built to survive. */
const endAtOnce = (signal: NodeJS.Signals): void => {
  // `process.exit` waits for Node's threads, and one may be stuck on a disk that does not answer.
  process.removeAllListeners(signal).kill(process.pid, signal)
  // The first process of a container does not die of its own signal.
  process.exit(1)
}

export const onStopSignal = (stop: () => void): void => {
  let isStopping = false

  const handle = (signal: NodeJS.Signals): void => {
    if (isStopping) return endAtOnce(signal)
    isStopping = true

    // A plain timer, since whatever holds the stop up may be a fiber.
    setTimeout(() => {
      const problem = `Could not stop cleanly within ${graceSeconds} seconds. The next run takes up what was left.`
      writeLines(process.stderr, [`${coloured(process.stderr, "red", "error:")} ${problem}`])
      endAtOnce(signal)
    }, graceSeconds * 1000)
    stop()
  }
  // The same signal again gets Node's default, which works even while the event loop is blocked.
  for (const signal of signals) process.once(signal, handle)
}

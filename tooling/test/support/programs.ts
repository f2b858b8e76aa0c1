/** Runs a TypeScript program of a test in real processes. */
import { spawn } from "node:child_process"
import { createInterface } from "node:readline"
import { onTestFinished } from "vitest"
import { bundleTemporarily } from "../../bundleProgram.ts"

/** Bundles the program for this test, and gives a way to start it. It talks in lines of JSON. */
export const bundleProgram = async (source: URL) => {
  const { file, remove } = await bundleTemporarily(source.pathname)
  onTestFinished(remove)

  return (env: Record<string, string>) => {
    const child = spawn(process.execPath, [file], { env, stdio: ["pipe", "pipe", "inherit"] })
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
    onTestFinished(() => void child.kill("SIGKILL"))

    return {
      child,
      send: (message: unknown) => void child.stdin.write(`${JSON.stringify(message)}\n`),
      next: async () => JSON.parse((await lines.next()).value ?? '"exited"')
    }
  }
}

/** Runs a TypeScript program of a test in real processes. */
import { spawn } from "node:child_process"
import * as fs from "node:fs"
import * as path from "node:path"
import { createInterface } from "node:readline"
import { onTestFinished } from "vitest"
import { bundleProgram as bundle } from "../../bundle-cli.mjs"

/** Bundles the program for this test, and gives a way to start it. It talks in lines of JSON. */
export const bundleProgram = async (source: URL) => {
  const cache = path.resolve("packages/cli/node_modules/.cache")
  fs.mkdirSync(cache, { recursive: true })
  const folder = fs.mkdtempSync(path.join(cache, "program-"))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }))

  fs.writeFileSync(path.join(folder, "package.json"), '{"type":"module"}')
  await bundle(folder, source.pathname)
  const program = path.join(folder, `${path.basename(source.pathname, ".ts")}.js`)

  return (env: Record<string, string>) => {
    const child = spawn(process.execPath, [program], { env, stdio: ["pipe", "pipe", "inherit"] })
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
    onTestFinished(() => void child.kill("SIGKILL"))

    return {
      child,
      send: (message: unknown) => void child.stdin.write(`${JSON.stringify(message)}\n`),
      next: async () => JSON.parse((await lines.next()).value ?? '"exited"')
    }
  }
}

/** Drives the built CLI and its simulator from a script, as a user would. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import * as path from "node:path"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"

export const builtBin = fileURLToPath(new URL("../../packages/cli/dist/bin.js", import.meta.url))

/** `exited` gives the exit code or the signal, and the output. */
export const launch = (program, args, env) => {
  const child = spawn(program, args, { env: { PATH: process.env.PATH, ...env } })
  const output = { stdout: "", stderr: "" }
  child.stdout.on("data", (text) => (output.stdout += text))
  child.stderr.on("data", (text) => (output.stderr += text))

  return { child, exited: once(child, "close").then(([code, signal]) => ({ code, signal, ...output })) }
}

const firstLineOf = ({ child, exited }) =>
  Promise.race([
    once(createInterface(child.stdout), "line").then(([line]) => JSON.parse(line)),
    exited.then(({ stderr }) => Promise.reject(new Error(stderr)))
  ])

export const startSimulator = async (bin, ...flags) => {
  const running = launch(process.execPath, [bin, "sim", "--empty", ...flags])
  const { url } = await firstLineOf(running)

  const call = async (method, route, body, headers) => {
    const isJson = typeof body === "object" && !Buffer.isBuffer(body)
    const response = await fetch(new URL(route, url), {
      method,
      headers: { ...(isJson && { "content-type": "application/json" }), ...headers },
      body: isJson ? JSON.stringify(body) : body
    })
    if (!response.ok) throw new Error(`${method} ${route}: ${response.status} ${await response.text()}`)
    return response
  }

  const control = async (method, route, body) =>
    JSON.parse((await (await call(method, `/_sim/${route}`, body)).text()) || "null")
  return { url, call, control, stop: () => running.child.kill() }
}

/** Links and connects an account, in the browser's place too. `start` launches the CLI with `--json`. */
export const linkAccount = async (start, { provider, email }) => {
  const link = start("link", provider, "--hint", email, "--connect", "--no-browser")
  await (await fetch((await firstLineOf(link)).authorizeUrl)).text()

  const { code, stderr } = await link.exited
  if (code !== 0) throw new Error(`Linking ${email} failed:\n${stderr}`)
}

/** A new home below `folder`, in which the business drive of `email` syncs with `files`. */
export const homeWithDrive = async (bin, simulator, folder, email) => {
  const env = { HOME: folder, MOORINGS_HOME: path.join(folder, "moorings"), MOORINGS_SIM_URL: simulator.url }
  const files = path.join(folder, "files")
  const start = (...args) => launch(process.execPath, [bin, ...args, "--json"], env)

  const run = async (...args) => {
    const { code, stdout, stderr } = await start(...args).exited
    if (code !== 0) throw new Error(`moorings ${args.join(" ")} failed:\n${stderr}`)
    return JSON.parse(stdout.trimEnd().split("\n").at(-1))
  }

  fs.mkdirSync(files, { recursive: true })
  await linkAccount(start, { provider: "microsoft", email })
  await run("drive", "add", `business:${email}`, "--dir", files)

  return { files, start, run }
}

/** The paths of all files below a folder, with `/` between names. */
export const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .sort((a, b) => (a < b ? -1 : 1))

export const writeFile = (file, content) => {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, content)
}

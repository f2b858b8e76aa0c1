/** Vitest's global set-up: finds a Postgres for the run, or starts a throw-away one from the server binaries. */
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import * as net from "node:net"
import * as os from "node:os"
import * as path from "node:path"
import { missing } from "./required.ts"

const findBinaries = () => {
  const debian = "/usr/lib/postgresql"
  const versions = fs.existsSync(debian) ? fs.readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : []
  const folders = [
    ...versions.map((version) => path.join(debian, version, "bin")),
    ...(process.env.PATH ?? "").split(path.delimiter)
  ]
  return folders.find((folder) =>
    ["initdb", "postgres"].every((name) => fs.existsSync(path.join(folder, name)))
  )
}

export const freePort = () =>
  new Promise<number>((resolve) => {
    const server = net.createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address() as net.AddressInfo
      server.close(() => resolve(port))
    })
  })

/** Postgres and PgBouncer refuse to run as root. */
export const serverUser = () => {
  if (process.getuid?.() !== 0) return undefined
  const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }))
  return { uid: id("-u"), gid: id("-g") }
}

/**
 * A server of its own on loopback, or `undefined` where the binaries are not installed. `files` go into its data
 * folder, by name.
 */
export const startPostgres = async (moreSettings = "", files: Record<string, string> = {}) => {
  const binaries = findBinaries()
  if (binaries === undefined) {
    missing("The Postgres server")
    return undefined
  }

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-postgres-"))
  const user = serverUser()
  if (user) fs.chownSync(folder, user.uid, user.gid)

  const port = await freePort()
  const data = path.join(folder, "data")
  const settings = `-h 127.0.0.1 -p ${port} -k ${folder} -c fsync=off -c max_connections=300 ${moreSettings}`
  const run = (program: string, ...args: Array<string>) =>
    execFileSync(path.join(binaries, program), ["-D", data, ...args], { ...user, cwd: folder, stdio: "pipe" })
  const control = (...args: Array<string>) =>
    run("pg_ctl", "-w", "-l", path.join(folder, "log"), "-o", settings, ...args)

  run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
  for (const [name, content] of Object.entries(files)) {
    fs.writeFileSync(path.join(data, name), content, { mode: 0o600 })
    if (user) fs.chownSync(path.join(data, name), user.uid, user.gid)
  }
  control("start")

  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    restart: () => void control("-m", "fast", "restart"),
    stop: () => {
      control("-m", "immediate", "stop")
      fs.rmSync(folder, { recursive: true, force: true })
    }
  }
}

export const setup = async () => {
  if (process.env.TEST_DATABASE_URL) return undefined

  const server = await startPostgres()
  if (server) process.env.TEST_DATABASE_URL = server.url
  return server?.stop
}

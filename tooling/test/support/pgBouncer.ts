/** PgBouncer in transaction mode, on loopback, which stops when the test ends. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import * as path from "node:path"
import { onTestFinished } from "vitest"
import { temporaryFolder } from "./folders.ts"
import { freePort, serverUser } from "./postgresServer.ts"
import { missing } from "./required.ts"
import { until } from "./waiting.ts"

/** Gives the URL that leads through it to one from `temporaryPostgres`, or `undefined` where it is not installed. */
export const startPgBouncer = async (target: string) => {
  const program = [...(process.env.PATH ?? "").split(path.delimiter), "/usr/sbin"]
    .map((folder) => path.join(folder, "pgbouncer"))
    .find((file) => fs.existsSync(file))
  if (program === undefined) {
    missing("PgBouncer")
    return undefined
  }

  const url = new URL(target)
  const port = await freePort()
  const server = [
    `host=${url.hostname} port=${url.port || 5432} dbname=${url.pathname.slice(1)} user=${url.username}`,
    url.password && `password=${decodeURIComponent(url.password)}`,
    // It refuses `options` from a client.
    `connect_query='SET ${url.searchParams.get("options")!.replace("-c ", "")}'`
  ]

  const folder = temporaryFolder()
  const file = path.join(folder, "pgbouncer.ini")
  const user = serverUser()
  if (user) fs.chownSync(folder, user.uid, user.gid)
  fs.writeFileSync(
    file,
    [
      "[databases]",
      `pooled = ${server.join(" ")}`,
      "[pgbouncer]",
      "listen_addr = 127.0.0.1",
      `listen_port = ${port}`,
      "unix_socket_dir =",
      "auth_type = any",
      "pool_mode = transaction",
      "default_pool_size = 5",
      "server_round_robin = 1"
    ].join("\n")
  )

  const child = spawn(program, [file], { ...user, stdio: ["ignore", "ignore", "pipe"] })
  const closed = once(child, "close")
  onTestFinished(async () => {
    child.kill("SIGKILL")
    await closed
  })

  let log = ""
  child.stderr.setEncoding("utf8").on("data", (text) => (log += text))
  await until(() => log.includes("process up") || child.exitCode !== null)
  if (child.exitCode !== null) throw new Error(`PgBouncer did not start: ${log}`)

  return `postgres://${url.username}@127.0.0.1:${port}/pooled`
}

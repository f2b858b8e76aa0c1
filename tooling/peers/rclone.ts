/** Points rclone's remote `sim:` at a simulated business drive, through the TLS proxy. */
import * as fs from "node:fs"
import * as path from "node:path"
import type { Command } from "./processes.ts"
import type { TlsProxy } from "./TlsProxy.ts"

/** Gives a function from rclone's arguments to the whole command. */
export const configureRclone = (
  folder: string,
  proxy: TlsProxy,
  { accessToken, driveId }: { readonly accessToken: string; readonly driveId: string }
): ((...args: Array<string>) => Command) => {
  const config = path.join(folder, "rclone.conf")
  const token = JSON.stringify({
    access_token: accessToken,
    token_type: "Bearer",
    expiry: "2100-01-01T00:00:00Z"
  })

  // With `drive_type = personal` this rclone would compare no hashes.
  fs.writeFileSync(
    config,
    `[sim]\ntype = onedrive\ndrive_type = business\ndrive_id = ${driveId}\ntoken = ${token}\n`
  )

  return (...args) => ({
    program: "rclone",
    args: [...args, "--config", config, "--ca-cert", proxy.caFile],
    env: { HOME: folder, HTTPS_PROXY: proxy.url }
  })
}

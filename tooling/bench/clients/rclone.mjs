/** rclone, with as many transfers as ours. */
import * as fs from "node:fs"
import * as path from "node:path"

export const rclone = async (stage, drive) => {
  const folder = stage.newFolder()
  const [files, config] = ["files", "rclone.conf"].map((name) => path.join(folder, name))
  const { accessToken } = await drive.issueToken()
  const token = JSON.stringify({
    access_token: accessToken,
    token_type: "Bearer",
    expiry: "2100-01-01T00:00:00Z"
  })

  fs.mkdirSync(files)
  // With `drive_type = personal` this rclone would compare no hashes.
  fs.writeFileSync(
    config,
    `[sim]\ntype = onedrive\ndrive_type = business\ndrive_id = ${drive.driveId}\ntoken = ${token}\n`
  )

  const flags = ["--config", config, "--ca-cert", stage.proxy.caFile, "--transfers", "16", "--checkers", "16"]
  const sync = (from, to) => ({
    program: "rclone",
    args: ["sync", from, to, ...flags],
    env: { HOME: folder, HTTPS_PROXY: stage.proxy.url }
  })
  return { files, download: sync("sim:", files), upload: sync(files, "sim:") }
}

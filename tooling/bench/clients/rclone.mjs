/** rclone, with as many transfers as ours. */
import * as fs from "node:fs"
import * as path from "node:path"
import { configureRclone } from "../../peers/rclone.mjs"

export const rclone = async (stage, drive) => {
  const folder = stage.newFolder()
  const files = path.join(folder, "files")
  fs.mkdirSync(files)

  const { accessToken } = await drive.issueToken()
  const command = configureRclone(folder, stage.proxy, { accessToken, driveId: drive.driveId })
  const sync = (from, to) => command("sync", from, to, "--transfers", "16", "--checkers", "16")
  return { files, download: sync("sim:", files), upload: sync(files, "sim:") }
}

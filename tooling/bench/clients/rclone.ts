/** rclone, with as many transfers as ours. */
import * as fs from "node:fs"
import * as path from "node:path"
import type { Command } from "../../peers/processes.ts"
import { configureRclone } from "../../peers/rclone.ts"
import type { Drive } from "../accounts.ts"
import type { Stage } from "../Stage.ts"
import type { FileClient } from "./roles.ts"

export const rclone = async (stage: Stage, drive: Drive): Promise<FileClient> => {
  const folder = stage.newFolder()
  const files = path.join(folder, "files")
  fs.mkdirSync(files)

  const { accessToken } = await drive.issueToken()
  const command = configureRclone(folder, stage.proxy, { accessToken, driveId: drive.driveId })
  const sync = (from: string, to: string): Command =>
    command("sync", from, to, "--transfers", "16", "--checkers", "16")
  return { files, download: sync("sim:", files), upload: sync(files, "sim:") }
}

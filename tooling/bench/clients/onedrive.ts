/** The abraunegg/onedrive client. */
import * as fs from "node:fs"
import * as path from "node:path"
import { assertIsolated } from "../../peers/isolate.ts"
import type { Drive } from "../accounts.ts"
import type { Stage } from "../Stage.ts"
import type { FileClient } from "./roles.ts"

/** It trusts only the system's bundle, so ours is mounted over that, in a mount namespace that ends with it. */
const trustingOurAuthority = 'mount --bind "$0" /etc/ssl/certs/ca-certificates.crt && exec onedrive "$@"'

export const onedrive = async (stage: Stage, drive: Drive): Promise<FileClient> => {
  assertIsolated()
  const folder = stage.newFolder()
  const files = path.join(folder, "files")

  fs.mkdirSync(files)
  fs.writeFileSync(path.join(folder, "refresh_token"), (await drive.issueToken()).refreshToken)
  fs.writeFileSync(path.join(folder, "config"), 'application_id = "moorings-simulator"\n')

  const flags = ["--confdir", folder, "--syncdir", files, "--synchronize"]
  const sync = {
    program: "unshare",
    args: ["--mount", "sh", "-c", trustingOurAuthority, stage.proxy.caFile, ...flags],
    env: { HOME: folder, LANG: "C.UTF-8", HTTPS_PROXY: stage.proxy.url }
  }
  return { files, download: sync, upload: sync }
}

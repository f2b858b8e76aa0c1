/** The bare download script, as a file client. */
import type { Drive } from "../accounts.ts"
import { bundleProgram, type Stage } from "../Stage.ts"
import type { Downloader } from "./roles.ts"

let script: string | undefined

export const bare = async (stage: Stage, drive: Drive): Promise<Downloader> => {
  script ??= await bundleProgram("bareDownload")
  const files = stage.newFolder()
  const env = {
    TOKEN: (await drive.issueToken()).accessToken,
    HTTPS_PROXY: stage.proxy.url,
    NODE_EXTRA_CA_CERTS: stage.proxy.caFile
  }
  return { files, download: { program: process.execPath, args: [script, files], env } }
}

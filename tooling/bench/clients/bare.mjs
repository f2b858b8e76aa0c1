/** The bare download script, as a file client. */
import { bundleProgram } from "../stage.mjs"

let script

export const bare = async (stage, drive) => {
  script ??= await bundleProgram("bare-download")
  const files = stage.newFolder()
  const env = {
    TOKEN: (await drive.issueToken()).accessToken,
    HTTPS_PROXY: stage.proxy.url,
    NODE_EXTRA_CA_CERTS: stage.proxy.caFile
  }
  return { files, download: { program: process.execPath, args: [script, files], env } }
}

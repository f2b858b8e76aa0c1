/** lieer, which pulls Gmail into a maildir that notmuch indexes. */
import * as fs from "node:fs"
import * as path from "node:path"
import type { Command } from "../../peers/processes.ts"
import type { Mailbox } from "../accounts.ts"
import { contentsOf } from "../Contents.ts"
import { type Stage, succeed } from "../Stage.ts"
import type { MailClient } from "./roles.ts"

export const lieer = async (stage: Stage, mailbox: Mailbox): Promise<MailClient> => {
  const folder = stage.newFolder()
  const account = path.join(folder, "mail", "account")
  const env = {
    HOME: folder,
    LANG: "C.UTF-8",
    HTTPS_PROXY: stage.proxy.url,
    HTTPLIB2_CA_CERTS: stage.proxy.caFile,
    NOTMUCH_CONFIG: path.join(folder, "notmuch.conf")
  }
  const gmi = (...args: Array<string>): Command => ({
    program: "env",
    args: ["--chdir", account, "gmi", ...args],
    env
  })

  fs.mkdirSync(account, { recursive: true })
  fs.writeFileSync(
    env.NOTMUCH_CONFIG,
    `[database]\npath=${folder}/mail\n[new]\ntags=\nignore=/.*[.](json|lock|bak)$/\n`
  )
  await succeed({ program: "notmuch", args: ["new"], env })
  await succeed(gmi("init", "--no-auth", mailbox.email))

  const token = await mailbox.issueToken(["https://www.googleapis.com/auth/gmail.modify"])
  const credentials = {
    _module: "oauth2client.client",
    _class: "OAuth2Credentials",
    access_token: token.accessToken,
    refresh_token: token.refreshToken,
    client_id: "moorings-simulator",
    client_secret: "moorings-simulator-secret",
    token_expiry: "2100-01-01T00:00:00Z",
    token_uri: "https://oauth2.googleapis.com/token",
    user_agent: null,
    invalid: false
  }
  fs.writeFileSync(path.join(account, ".credentials.gmailieer.json"), JSON.stringify(credentials))

  return {
    pull: gmi("pull"),
    asStored: (original) => Buffer.from(original.toString("latin1").replaceAll("\r\n", "\n"), "latin1"),
    mail: async () => {
      const contents = await contentsOf(path.join(account, "mail", "cur"))
      return new Map(Array.from(contents, ([name, digest]) => [name.replace(/:.*/, ""), digest]))
    }
  }
}

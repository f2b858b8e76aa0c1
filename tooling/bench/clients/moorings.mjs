/** Our CLI in a new home, with default settings. Sign-in goes straight to the simulator, and all else by the proxy. */
import * as fs from "node:fs"
import * as path from "node:path"
import { launch, linkAccount } from "../../peers/product.mjs"
import { contentsOf } from "../contents.mjs"
import { succeed } from "../stage.mjs"

export const newHome = (stage, settings = {}) => {
  const folder = stage.newFolder()
  const env = {
    HOME: folder,
    MOORINGS_HOME: path.join(folder, "moorings"),
    MOORINGS_SIM_URL: stage.simulator.url,
    MOORINGS_GRAPH_URL: "https://graph.microsoft.com",
    MOORINGS_GOOGLE_API_URL: "https://gmail.googleapis.com",
    HTTPS_PROXY: stage.proxy.url,
    NODE_EXTRA_CA_CERTS: stage.proxy.caFile,
    ...settings
  }
  const command = (...args) => ({ program: process.execPath, args: [stage.bin, ...args, "--json"], env })

  /** For a command that runs until it is stopped. It does not outlive the benchmark. */
  const start = (...words) => {
    const { child, exited } = launch(process.execPath, command(...words).args, env)
    const stop = () => child.kill()

    process.on("exit", stop)
    return { child, exited: exited.finally(() => process.off("exit", stop)) }
  }

  const link = (account) => linkAccount(start, account)

  /** Gives the folder that syncs with the drive. */
  const addDrive = async (drive) => {
    const files = path.join(folder, drive.email)
    fs.mkdirSync(files)

    await link(drive)
    await succeed(command("drive", "add", `${drive.kind}:${drive.email}`, "--dir", files))
    return files
  }

  /** The stored originals, by message id. */
  const mailOf = async ({ email }) => {
    const exported = path.join(stage.newFolder(), "mail")
    await succeed(command("mail", "export", exported, "--format", "eml", "--account", email))

    const contents = await contentsOf(exported)
    const mails = JSON.parse(await succeed(command("mail", "list", "--limit", "0", "--account", email)))
    return new Map(
      mails.map(({ id, date, sourceId }) => [sourceId, contents.get(`${date.slice(0, 10)}-${id}.eml`)])
    )
  }

  return { command, start, link, addDrive, mailOf }
}

/** Like every file client: the folder `files`, and a command for each direction. */
export const moorings = async (stage, drive) => {
  const home = newHome(stage)
  const sync = home.command("sync")
  return { home, files: await home.addDrive(drive), download: sync, upload: sync }
}

export const mooringsMail = async (stage, mailbox) => {
  const home = newHome(stage, { MOORINGS_GMAIL_UNITS_PER_MINUTE: "0" })
  await home.link(mailbox)
  return { pull: home.command("mail", "pull"), mail: () => home.mailOf(mailbox) }
}

/** The sync root: the only way from a path to a place on disk, so that nothing leads outside it (R13). */
import { type Path, ReplicaError } from "@moorings/domain/Replica"
import * as fs from "node:fs"
import { dirname, sep } from "node:path"
import { isDraftName } from "../../restricted/drafts.ts"
import { changed, codeOf, flushFolder, identityOf, lstat } from "./disk.ts"

const isWindows = process.platform === "win32"
const notOnWindows = /["*:<>?\\|]|\p{Cc}|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu
const foldersAtOnce = 16

const isOneName = (name: string): boolean =>
  !/^\.{0,2}$|[/\0]/.test(name) && !(isWindows && /[\\:]/.test(name))

export const refusesName = (name: string): string | undefined => {
  if (!isOneName(name)) return "its name cannot be a file name"
  if (isDraftName(name)) return "its name is reserved for partial downloads"
  if ((process.platform === "linux" ? Buffer.byteLength(name) : name.length) > 255)
    return "its name is too long for this disk"
  return isWindows && notOnWindows.test(name) ? "Windows does not allow its name" : undefined
}

export class Root {
  private readonly location: string
  private readonly onWrite: (entry: string) => void
  private opened: { readonly folder: string; readonly identity: string } | undefined
  private unflushed = new Set<string>()

  constructor(location: string, onWrite: (entry: string) => void = () => undefined) {
    this.onWrite = onWrite
    this.location = location
  }

  /** The root itself may be a symbolic link, since the user chose it. */
  open(create: boolean): string | undefined {
    try {
      if (create && !fs.existsSync(this.location)) {
        fs.mkdirSync(this.location, { recursive: true })
        this.wrote(this.location)
      }

      const folder = fs.realpathSync(this.location)
      const stats = fs.statSync(folder)
      if (!stats.isDirectory())
        throw new ReplicaError({ kind: "root", detail: `${this.location} is not a folder` })

      this.opened = { folder, identity: identityOf(stats) }
      return this.opened.identity
    } catch (thrown) {
      if (thrown instanceof ReplicaError) throw thrown
      if (codeOf(thrown) === "ENOENT" && !create) return undefined
      throw new ReplicaError({
        kind: "root",
        detail: `${this.location} cannot be opened (${codeOf(thrown)})`
      })
    }
  }

  /** The folder that was opened, provided that it is still the same one (R8). */
  current(): { readonly folder: string; readonly identity: string } {
    const { opened } = this
    const stats = opened && lstat(opened.folder)

    if (opened === undefined || stats === undefined || identityOf(stats) !== opened.identity) {
      throw new ReplicaError({
        kind: "root",
        detail: `${this.location} is missing, or was replaced during the sync`
      })
    }
    return opened
  }

  /** Throws unless every name on the way is a real folder. */
  folder(path: Path): string {
    let folder = this.current().folder

    for (const name of path) {
      folder = this.within(folder, name)
      if (lstat(folder)?.isDirectory() !== true) throw changed()
    }
    return folder
  }

  /** The place of an entry, which need not exist. */
  entry(path: Path): string {
    return this.within(this.folder(path.slice(0, -1)), path.at(-1) ?? "")
  }

  private within(folder: string, name: string): string {
    if (!isOneName(name)) throw new ReplicaError({ kind: "failed", detail: "its name cannot be a file name" })
    return folder + sep + name
  }

  /** Notes that an entry was made, renamed or removed here. */
  wrote(entry: string): void {
    this.unflushed.add(dirname(entry))
    this.onWrite(entry)
  }

  /** What waits to be flushed below a folder goes along with it. */
  moved(from: string, to: string): void {
    const below = [...this.unflushed].filter((folder) => (folder + sep).startsWith(from + sep))
    for (const folder of below) this.unflushed.add(to + folder.slice(from.length))

    this.wrote(from)
    this.wrote(to)
  }

  /** One flush of a folder covers all that was written in it. */
  async flush(): Promise<void> {
    const folders = [...this.unflushed]
    this.unflushed = new Set()

    while (folders.length > 0) await Promise.all(folders.splice(0, foldersAtOnce).map(flushFolder))
  }
}

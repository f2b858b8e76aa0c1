/** The files on each side of a pair, and what became of them. */
import * as Schema from "effect/Schema"
import * as fs from "node:fs"
import * as path from "node:path"
import { entriesUnder } from "./disk.ts"
import type { Providers } from "./Providers.ts"

interface File {
  readonly path: string
  readonly id: string
  /** Changes whenever the file is written, even with the same content. */
  readonly version: string
  readonly text: string
}

export type Tree = ReadonlyArray<File>

type Get = (path: string) => Promise<string>

/** A folder has children, and a file has content. */
interface Child extends Pick<File, "id" | "version"> {
  readonly name: string
  readonly inside: (() => Promise<ReadonlyArray<Child>>) | undefined
  readonly read: () => Promise<string>
}

const walk = async (children: ReadonlyArray<Child>, prefix = ""): Promise<Tree> => {
  const files: Array<File> = []
  for (const { name, id, version, inside, read } of children) {
    if (inside) files.push(...(await walk(await inside(), `${prefix}${name}/`)))
    else files.push({ path: prefix + name, id, version, text: await read() })
  }
  return files
}

const parse = <A, I>(schema: Schema.Schema<A, I>, text: string): A =>
  Schema.decodeSync(Schema.parseJson(schema))(text)

const named = { id: Schema.String, name: Schema.String }
const GraphItem = Schema.Struct({
  ...named,
  cTag: Schema.optional(Schema.String),
  file: Schema.optional(Schema.Unknown),
  remoteItem: Schema.optional(
    Schema.Struct({ id: Schema.String, parentReference: Schema.Struct({ driveId: Schema.String }) })
  )
})

const inGraph = async (get: Get, drive: string, folder: string): Promise<ReadonlyArray<Child>> =>
  parse(
    Schema.Struct({ value: Schema.Array(GraphItem) }),
    await get(`${drive}/${folder}/children`)
  ).value.map(({ id, name, cTag = "", file, remoteItem }) => ({
    id,
    name,
    version: cTag,
    read: () => get(`${drive}/items/${id}/content`),
    inside: file
      ? undefined
      : () =>
          remoteItem
            ? inGraph(get, `/v1.0/drives/${remoteItem.parentReference.driveId}`, `items/${remoteItem.id}`)
            : inGraph(get, drive, `items/${id}`)
  }))

const GoogleFile = Schema.Struct({ ...named, headRevisionId: Schema.optional(Schema.String) })

const inGoogle = async (get: Get, folder: string): Promise<ReadonlyArray<Child>> => {
  const q = encodeURIComponent(`'${folder}' in parents and trashed = false`)
  const listing = await get(`/drive/v3/files?q=${q}&fields=files(id,name,headRevisionId)`)

  return parse(Schema.Struct({ files: Schema.Array(GoogleFile) }), listing).files.map(
    ({ id, name, headRevisionId }) => ({
      id,
      name,
      version: headRevisionId ?? "",
      read: () => get(`/drive/v3/files/${id}?alt=media`),
      inside: headRevisionId === undefined ? () => inGoogle(get, id) : undefined
    })
  )
}

const StorageEntry = Schema.Struct({ ...named, kind: Schema.String, version: Schema.String })

const inStorage = async (get: Get, drive: string, folder: string): Promise<ReadonlyArray<Child>> => {
  const listing = await get(`/storage/${drive}/entries?path=${encodeURIComponent(folder)}`)

  return parse(Schema.Struct({ items: Schema.Array(StorageEntry) }), listing).items.map((entry) => ({
    ...entry,
    read: () => get(`/storage/${drive}/content?path=${encodeURIComponent(`${folder}/${entry.name}`)}`),
    inside: entry.kind === "folder" ? () => inStorage(get, drive, `${folder}/${entry.name}`) : undefined
  }))
}

export const remoteTree = async (providers: Providers, email: string): Promise<Tree> => {
  const get: Get = (route) => providers.ask(email, `GET ${route}`)
  const isGoogle = providers.providerOf(email) === "google"
  return walk(await (isGoogle ? inGoogle(get, "root") : inGraph(get, "/v1.0/me/drive", "root")))
}

/** `get` asks the organization's routes. */
export const replicaTree = async (root: string, get: Get, replica: string): Promise<Tree> => {
  const [drive = "", inDrive] = replica.split(":")
  if (inDrive !== undefined) return walk(await inStorage(get, drive, inDrive))

  const folder = path.join(root, replica.slice("~/".length))
  return entriesUnder(folder)
    .filter(({ isFolder }) => !isFolder)
    .map((entry) => ({
      path: entry.path,
      id: entry.identity,
      version: `${entry.identity} ${entry.modifiedAt}`,
      text: fs.readFileSync(path.join(folder, entry.path), "utf8")
    }))
}

/** One line for every file of either tree. */
export const fates = (before: Tree, after: Tree): ReadonlyArray<string> => {
  const formerly = (file: File): File | undefined =>
    before.find(({ id }) => id === file.id) ?? before.find((old) => old.path === file.path)

  const fateOf = (file: File): string => {
    const old = formerly(file)
    if (old === undefined) return "added"
    if (old.path !== file.path) return `moved from ${old.path}`
    return old.id === file.id && old.version === file.version ? "untouched" : "written"
  }

  const survivors = new Set(after.map(formerly))
  return [
    ...after.map((file) => `${file.path}: ${fateOf(file)}, ${JSON.stringify(file.text)}`),
    ...before.filter((old) => !survivors.has(old)).map((old) => `${old.path}: deleted`)
  ].toSorted()
}

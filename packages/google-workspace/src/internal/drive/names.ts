/**
 * Drive allows `/` in a name, and equal names in one folder (G71). The engine sees names that a folder can hold.
 *
 * Of several with one name, the oldest goes by it, and each other adds a tag made from its id. A name once given is
 * kept for as long as the file is neither renamed nor moved, whatever happens to its twins.
 */
import type { RemoteItem } from "@moorings/domain/RemoteDrive"
import { createHash } from "node:crypto"
import { type DriveFile, exportFormats, isFolder, parentOf } from "./files.ts"

const slash = "／"
const dot = "．"
const longestName = 255

const wholeName = ({ name, mimeType }: DriveFile): string => {
  const extension = exportFormats.get(mimeType)?.extension ?? ""
  const escaped = name.replaceAll("/", slash).replaceAll("\0", "␀") || "Untitled"
  const whole = escaped.toLowerCase().endsWith(extension) ? escaped : escaped + extension
  return /^\.\.?$/.test(whole) ? whole.replaceAll(".", dot) : whole
}

/** A name that we made up and that no disk would hold is cut short, and tagged so that it stays unique. */
export const plainName = (file: DriveFile): string => {
  const name = wholeName(file)
  const isMadeUp = name !== file.name || exportFormats.has(file.mimeType)
  return isMadeUp && Buffer.byteLength(name) > longestName ? taggedName(file) : name
}

export const taggedName = (file: DriveFile): string => {
  const name = wholeName(file)
  const extension = isFolder(file) ? "" : (/(?<=.)\.[^.\s]{1,16}$/.exec(name)?.[0] ?? "")
  const ending = ` (${createHash("sha256").update(file.id).digest("hex").slice(0, 8)})${extension}`

  const stem = Array.from(name.slice(0, name.length - extension.length)).slice(0, longestName)
  while (Buffer.byteLength(stem.join("") + ending) > longestName) stem.pop()
  return stem.join("") + ending
}

/** The names on Drive that could have this plain name. */
export const spellingsOf = (name: string): ReadonlyArray<string> => {
  const stems = [name, name.replace(/\.(docx|xlsx|pptx)$/, "")]
  const unescaped = stems.map((stem) =>
    stem.replaceAll(slash, "/").replace(/^．．?$/, (dots) => ".".repeat(dots.length))
  )
  return [...new Set([...stems, ...unescaped])]
}

/** What to call a file on Drive so that it goes by `name`. A name that we made up is not written back. */
export const remoteName = (file: DriveFile, name: string): string => {
  if (name === plainName(file) || name === taggedName(file)) return file.name

  const extension = exportFormats.get(file.mimeType)?.extension
  return extension !== undefined && name.endsWith(extension) ? name.slice(0, -extension.length) : name
}

/** The name that a file already goes by, unless it has been renamed or moved since. */
export const keptName = (file: DriveFile, before: RemoteItem | undefined): string | undefined => {
  if (before === undefined) return undefined
  if (before.name === plainName(file)) return before.parentId === parentOf(file) ? before.name : undefined
  return before.name === taggedName(file) ? before.name : undefined
}

export interface Namer {
  /** Notes that an item which is not being named holds its name. */
  readonly reserve: (item: RemoteItem) => void

  readonly name: (
    files: ReadonlyArray<DriveFile>,
    before: ReadonlyMap<string, RemoteItem>
  ) => ReadonlyArray<readonly [DriveFile, string]>

  /** Files that an earlier call gave their plain name, to which one that came later has a better claim. */
  readonly displaced: ReadonlySet<string>
}

export const makeNamer = (): Namer => {
  const holders = new Map<string, { readonly id: string; readonly since: number }>()
  const displaced = new Set<string>()

  const nameOne = (file: DriveFile, kept: string | undefined): string => {
    const name = plainName(file)
    if (kept !== undefined && kept !== name) return kept

    const place = `${parentOf(file)}/${name}`
    const claim = { id: file.id, since: kept === undefined ? file.createdTime.getTime() : -Infinity }
    const holder = holders.get(place)

    if (holder !== undefined && holder.id !== file.id) {
      if (holder.since < claim.since || (holder.since === claim.since && holder.id < claim.id))
        return taggedName(file)
      displaced.add(holder.id)
    }
    holders.set(place, claim)
    return name
  }

  return {
    displaced,
    reserve: ({ id, parentId, name }) => void holders.set(`${parentId}/${name}`, { id, since: -Infinity }),
    name: (files, before) =>
      files
        .map((file) => [file, nameOne(file, keptName(file, before.get(file.id)))] as const)
        .map(([file, name]) => [file, displaced.delete(file.id) ? taggedName(file) : name])
  }
}

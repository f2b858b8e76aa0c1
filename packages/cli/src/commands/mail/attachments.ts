/** Saves a mail's attachments in one folder. No name can lead elsewhere, hide a file or replace one. */
import { failureAt, writeWhole } from "@moorings/drives/restricted/wholeFile"
import type { Actor } from "@moorings/domain/Actor"
import type { Document } from "@moorings/domain/Document"
import { Documents } from "@moorings/storage/Documents"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import * as path from "node:path"
import type { Failure } from "../../frame/Failure.ts"

const longestName = 240

/** A name that any system can hold. The second copy of `a.pdf` is `a (2).pdf`. */
const fileName = (name: string, copy: number): string => {
  const safe = name.replace(
    /[\p{Cc}/\\:*?"<>|]|^[.\s-]|[.\s]$|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/giu,
    "_"
  )
  const extension = /\.\w{1,16}$/.exec(safe)?.[0] ?? ""

  const stem = Array.from(safe.slice(0, safe.length - extension.length)).slice(0, longestName)
  while (Buffer.byteLength(stem.join("") + extension) > longestName) stem.pop()
  return `${stem.join("")}${copy > 1 ? ` (${copy})` : ""}${extension}`
}

const freePlace = (folder: string, name: string): string => {
  for (let copy = 1; ; copy++) {
    const file = path.join(folder, fileName(name, copy))
    if (fs.lstatSync(file, { throwIfNoEntry: false }) === undefined) return file
  }
}

/** Gives the paths of the files. */
export const saveAttachments = (
  { organizationId, id, attachments }: Document,
  destination: string
): Effect.Effect<ReadonlyArray<string>, Failure, Documents | Actor> =>
  Effect.gen(function* () {
    const documents = yield* Documents
    const folder = path.resolve(destination)

    return yield* Effect.forEach(attachments, ({ filename }, attachment) =>
      Effect.tap(Effect.try({ try: () => freePlace(folder, filename), catch: failureAt(folder) }), (file) =>
        writeWhole(file, documents.content({ organizationId, id, attachment }), {
          overwrite: false,
          mode: 0o600
        })
      )
    )
  })

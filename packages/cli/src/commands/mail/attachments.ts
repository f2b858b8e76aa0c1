/** Saves a mail's attachments in one folder. No name can lead elsewhere, hide a file or replace one. */
import type { Actor } from "@moorings/domain/Actor"
import type { Document } from "@moorings/domain/Document"
import { Documents } from "@moorings/storage/Documents"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as fs from "node:fs/promises"
import * as path from "node:path"
import type { Failure } from "../../frame/Command.ts"
import { attempt } from "../../frame/LocalFiles.ts"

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

const createNew = async (folder: string, name: string): Promise<{ file: string; handle: fs.FileHandle }> => {
  for (let copy = 1; ; copy++) {
    const file = path.join(folder, fileName(name, copy))

    try {
      return { file, handle: await fs.open(file, "wx", 0o600) }
    } catch (error) {
      if (!(error instanceof Error && "code" in error && error.code === "EEXIST")) throw error
    }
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
    if (attachments.length > 0) yield* attempt(folder, () => fs.mkdir(folder, { recursive: true }))

    return yield* Effect.forEach(attachments, ({ filename }, attachment) =>
      Effect.acquireUseRelease(
        attempt(folder, () => createNew(folder, filename)),
        ({ file, handle }) =>
          documents.content({ organizationId, id, attachment }).pipe(
            Stream.runForEach((chunk) => attempt(file, () => handle.writeFile(chunk))),
            Effect.as(file)
          ),
        ({ handle }) => Effect.promise(() => handle.close())
      )
    )
  })

/** `mail export`: the original bytes of each mail, in one mbox file or in a file each. */
import type { DocumentSummary } from "@moorings/domain/Document"
import { Documents } from "@moorings/storage/Documents"
import { draftBeside } from "@moorings/sync/restricted/Drafts"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { existsSync } from "node:fs"
import * as fs from "node:fs/promises"
import * as path from "node:path"
import type { Handled } from "../../frame/Command.ts"
import { attempt, LocalFileError } from "../../frame/LocalFiles.ts"
import * as Output from "../../frame/Output.ts"
import { Session } from "../../frame/Session.ts"
import { plural } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"

interface Input {
  readonly destination: string | undefined
  readonly format: "mbox" | "eml" | undefined
  readonly account: string | undefined
  readonly search: string | undefined
}

type Originals<E, R> = Stream.Stream<readonly [DocumentSummary, Buffer], E, R>

/** Such as `Sun Dec  6 09:30:00 2026`, in UTC. */
const asctime = (date: Date): string =>
  date
    .toUTCString()
    .replace(/^(\w+), (\d+) (\w+) (\S+) (\S+) GMT$/, (_, weekday, day, month, year, time) =>
      [weekday, month, String(Number(day)).padStart(2), time, year].join(" ")
    )

/** The mboxrd form, whose quoting of `From ` lines can be undone. */
const toMboxEntry = (mail: DocumentSummary, original: Buffer): Buffer => {
  const sender = /^[!-~]+$/.exec(mail.from?.address ?? "")?.[0] ?? "MAILER-DAEMON"
  const body = original
    .toString("latin1")
    .replaceAll("\r\n", "\n")
    .replace(/(^|\n)(>*From )/g, "$1>$2")
  return Buffer.from(
    `From ${sender} ${asctime(mail.date)}\n${body}${body.endsWith("\n") ? "" : "\n"}\n`,
    "latin1"
  )
}

/** The file appears only when it is complete. */
const writeMbox = <E, R>(
  file: string,
  originals: Originals<E, R>
): Effect.Effect<number, E | LocalFileError, R> =>
  Effect.gen(function* () {
    if (existsSync(file))
      return yield* new LocalFileError({ path: file, detail: "it exists already. Name another file." })

    const partial = draftBeside(file)
    const handle = yield* Effect.acquireRelease(
      attempt(file, () => fs.open(partial, "wx", 0o600)),
      (opened) => Effect.promise(() => opened.close().then(() => fs.rm(partial, { force: true })))
    )

    const count = yield* Stream.runFoldEffect(originals, 0, (written, [mail, original]) =>
      Effect.as(
        attempt(file, () => handle.writeFile(toMboxEntry(mail, original))),
        written + 1
      )
    )
    yield* attempt(file, () =>
      handle
        .sync()
        .then(() => handle.close())
        .then(() => fs.rename(partial, file))
    )
    return count
  }).pipe(Effect.scoped)

/** Names come from the date and the id, never from what a sender wrote. Exporting again writes the same files. */
const writeEach = <E, R>(
  folder: string,
  originals: Originals<E, R>
): Effect.Effect<number, E | LocalFileError, R> =>
  Effect.zipRight(
    attempt(folder, () => fs.mkdir(folder, { recursive: true })),
    Stream.runFoldEffect(originals, 0, (written, [mail, original]) => {
      const file = path.join(folder, `${mail.date.toISOString().slice(0, 10)}-${mail.id}.eml`)
      return Effect.as(
        attempt(file, () => fs.writeFile(file, original, { mode: 0o600 })),
        written + 1
      )
    })
  )

export const exportMail = ({ destination, format = "mbox", account, search }: Input): Handled =>
  Effect.gen(function* () {
    const documents = yield* Documents
    const originals = documents
      .stream({ organizationId: yield* Session.organizationId, account, search })
      .pipe(
        Stream.mapEffect((mail) =>
          Stream.runCollect(documents.content(mail)).pipe(
            Effect.map((chunks) => [[mail, Buffer.concat(Chunk.toReadonlyArray(chunks))] as const]),
            // A pull beside us has just deleted it.
            Effect.catchTag("DocumentNotFound", () => Effect.succeed([]))
          )
        ),
        Stream.flattenIterables,
        Stream.catchTag("InvalidDocumentQuery", ({ message }) => Stream.fail(new UsageError({ message })))
      )

    const target = path.resolve(destination ?? (format === "mbox" ? "mail.mbox" : "mail"))
    const exported = yield* format === "mbox" ? writeMbox(target, originals) : writeEach(target, originals)
    yield* Output.result({ exported, format, path: target }, [
      `Exported ${plural(exported, "mail")} to ${target}`
    ])
  })

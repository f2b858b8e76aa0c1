/** config.toml as bytes on disk: read however an editor saved it, and written back the same way. */
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import { isUtf8 } from "node:buffer"
import { randomUUID } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { InvalidConfig } from "../../restricted/Pair.ts"

type Encoding = "utf-8" | "utf-16le" | "utf-16be"

export interface ConfigText {
  /** Without its byte-order mark, and with its line ends as they are. */
  readonly text: string
  readonly encoding: Encoding
  readonly hasMark: boolean
}

const mark = "\uFEFF"

/** TOML begins with an ASCII character, so without a mark the zero byte beside it tells UTF-16. */
const encodingOf = ([first, second]: Buffer): Encoding => {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le"
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8"
}

const decode = (file: string, bytes: Buffer): Effect.Effect<ConfigText, InvalidConfig> => {
  const encoding = encodingOf(bytes)
  const unreadable = (line: number): InvalidConfig =>
    new InvalidConfig({ file, line, problem: "this is neither UTF-8 nor UTF-16. Save the file as UTF-8." })

  if (encoding === "utf-8" && !isUtf8(bytes)) {
    const lines = bytes.toString("latin1").split("\n")
    return unreadable(1 + lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))))
  }
  if (encoding !== "utf-8" && (bytes.length % 2 === 1 || bytes.subarray(0, 4).includes("\0\0")))
    return unreadable(1)

  const text =
    encoding === "utf-8"
      ? bytes.toString()
      : (encoding === "utf-16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le")
  const hasMark = text.startsWith(mark)

  return Effect.succeed({ text: hasMark ? text.slice(1) : text, encoding, hasMark })
}

const encode = ({ text, encoding, hasMark }: ConfigText): Buffer => {
  const bytes = Buffer.from(hasMark ? mark + text : text, encoding === "utf-8" ? "utf8" : "utf16le")
  return encoding === "utf-16be" ? bytes.swap16() : bytes
}

const onDisk = <A>(file: string, verb: string, work: () => A): Effect.Effect<A, InvalidConfig> =>
  Effect.try({
    try: work,
    catch: (error) =>
      new InvalidConfig({
        file,
        problem: `it cannot be ${verb} (${error instanceof Error ? error.message : "unknown cause"}).`
      })
  })

const unlessMissing = <A>(work: () => A): A | undefined => {
  try {
    return work()
  } catch (error) {
    if (Predicate.hasProperty(error, "code") && error.code === "ENOENT") return undefined
    throw error
  }
}

/** A missing file reads as an empty one. */
export const read = (file: string): Effect.Effect<ConfigText, InvalidConfig> =>
  onDisk(file, "read", () => unlessMissing(() => fs.readFileSync(file)) ?? Buffer.alloc(0)).pipe(
    Effect.flatMap((bytes) => decode(file, bytes))
  )

/** Readers see the old content or the new, never a part. A symbolic link and the file's mode are kept. */
export const write = (file: string, content: ConfigText): Effect.Effect<void, InvalidConfig> =>
  onDisk(file, "written", () => {
    const target = unlessMissing(() => fs.realpathSync(file)) ?? file
    const mode = unlessMissing(() => fs.statSync(target).mode) ?? 0o600
    const draft = `${target}.${randomUUID()}.tmp`

    fs.mkdirSync(path.dirname(target), { recursive: true, mode: 0o700 })
    try {
      fs.writeFileSync(draft, encode(content), { mode, flag: "wx" })
      const descriptor = fs.openSync(draft, "r+")
      fs.fsyncSync(descriptor)
      fs.closeSync(descriptor)
      fs.renameSync(draft, target)
    } finally {
      fs.rmSync(draft, { force: true })
    }
  })

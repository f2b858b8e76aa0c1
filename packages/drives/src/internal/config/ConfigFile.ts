/** What config.toml says. Every objection names its line. */
import * as CanonicalID from "@moorings/domain/CanonicalID"
import * as Either from "effect/Either"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import { type AST, getStaticTOMLValue, ParseError, parseTOML } from "toml-eslint-parser"
import { InvalidConfig } from "../../restricted/Pair.ts"
import * as Folders from "./Folders.ts"
import * as Keys from "./Keys.ts"

export interface DriveTable {
  readonly canonicalId: CanonicalID.CanonicalID
  /** With the file's defaults filled in. */
  readonly values: Keys.Table & { readonly sync_dir: string }
  readonly node: AST.TOMLTable
}

interface Objection {
  readonly line: number
  readonly problem: string
}

type Checked<A> = Either.Either<A, Objection>

const object = (node: AST.TOMLNode, problem: string): Checked<never> =>
  Either.left({ line: node.loc.start.line, problem })

export const nameOf = (entry: AST.TOMLKeyValue | AST.TOMLTable): string =>
  getStaticTOMLValue(entry.key).join(".")

const exampleHeader = '["personal:you@example.com"]'

const adviceFor = (line: string, character = ""): string => {
  if (/^\s*\[[^"']*[:@]/.test(line)) return ` Put the drive's id in quotes, as in ${exampleHeader}.`
  if (/[“”‘’]/.test(character)) return " Use straight quotes."
  if (/=\s*"[^"]*\\/.test(line)) return " Put a path with backslashes in single quotes."
  if (/[^\t\r\n -~]/.test(character)) {
    return ` Remove the character U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}, which may be invisible.`
  }
  return /=\s*[^\s"'[\d]/.test(line)
    ? " Text goes in quotes."
    : ` The line reads: ${line.trim().slice(0, 80)}`
}

const syntaxOf = (text: string): Checked<AST.TOMLTopLevelTable> =>
  Either.try({
    try: () => parseTOML(text).body[0],
    catch: (error) => {
      if (!(error instanceof ParseError)) return { line: 1, problem: "this cannot be read as TOML." }

      const advice = adviceFor(text.split("\n")[error.lineNumber - 1] ?? "", text[error.index])
      return { line: error.lineNumber, problem: `this is not valid TOML (${error.message}).${advice}` }
    }
  })

const unknownKey = (name: string, allowed: ReadonlyArray<string>): string => {
  if (Keys.isKey(name)) return `${name} belongs under a drive's header, such as ${exampleHeader}.`

  const letters = (key: string): string => key.toLowerCase().replace(/[^a-z]/g, "")
  const meant = allowed.find((key) => letters(key) === letters(name))
  return `unknown key "${name}". ${meant ? `Did you mean ${meant}?` : `The keys here are ${allowed.join(", ")}.`}`
}

const valuesOf = (
  text: string,
  entries: ReadonlyArray<AST.TOMLKeyValue>,
  allowed: ReadonlyArray<string>
): Checked<Keys.Table> => {
  const stranger = entries.find((entry) => !allowed.includes(nameOf(entry)))
  if (stranger) return object(stranger, unknownKey(nameOf(stranger), allowed))

  const written = Object.fromEntries(entries.map((entry) => [nameOf(entry), getStaticTOMLValue(entry.value)]))

  return Either.mapLeft(Schema.decodeUnknownEither(Keys.Table)(written), (error) => {
    const name = String(ParseResult.ArrayFormatter.formatErrorSync(error)[0]?.path[0])
    const entry = entries.find((candidate) => nameOf(candidate) === name)
    const expected = Keys.isKey(name) ? Keys.expectations[name] : "something else"
    const [start, end] = entry?.value.range ?? [0, 0]
    // The parser gives a value of one character at the very end of the file no length.
    const found = text
      .slice(start, Math.max(end, start + 1))
      .replace(/\s+/g, " ")
      .slice(0, 80)

    return { line: entry?.loc.start.line ?? 1, problem: `${name} must be ${expected}, but is ${found}.` }
  })
}

const tableOf = (text: string, node: AST.TOMLTable, defaults: Keys.Table): Checked<DriveTable> =>
  Either.gen(function* () {
    if (node.kind === "array" || node.key.keys.length > 1) {
      return yield* object(
        node,
        `a header is one drive id in quotes and single brackets, such as ${exampleHeader}.`
      )
    }

    const canonicalId = yield* Either.orElse(CanonicalID.parse(nameOf(node).trim()), (error) =>
      object(node, error.message)
    )
    const values = yield* valuesOf(text, node.body, Object.keys(Keys.Table.fields))
    if (values.sync_dir === undefined)
      return yield* object(node, "this drive has no sync_dir. Say which folder it syncs with.")

    return { canonicalId, node, values: { ...defaults, ...values, sync_dir: values.sync_dir } }
  })

const apart = (tables: ReadonlyArray<DriveTable>): Checked<ReadonlyArray<DriveTable>> => {
  const earlier: Array<{ readonly id: string; readonly folder: string; readonly line: number }> = []

  for (const { canonicalId, node, values } of tables) {
    const id = CanonicalID.format(canonicalId)
    const twin = earlier.find((other) => other.id === id)
    if (twin) return object(node, `${id} already has a table, on line ${twin.line}.`)

    const folder = Folders.keyOf(values.sync_dir)
    const neighbour = earlier.find((other) => Folders.keysOverlap(other.folder, folder))
    if (neighbour) {
      return object(
        node.body.find((entry) => nameOf(entry) === "sync_dir") ?? node,
        `sync_dir overlaps the folder of ${neighbour.id} (line ${neighbour.line}). Two drives cannot share or nest a folder.`
      )
    }
    earlier.push({ id, folder, line: node.loc.start.line })
  }
  return Either.right(tables)
}

export const parse = (file: string, text: string): Either.Either<ReadonlyArray<DriveTable>, InvalidConfig> =>
  Either.gen(function* () {
    // The parser would read all that follows a comment as part of it.
    const loneReturn = text.split("\n").findIndex((line) => /\r./s.test(line))
    if (loneReturn >= 0) {
      return yield* Either.left({
        line: loneReturn + 1,
        problem: "the lines end in CR alone. Save the file with LF or CRLF."
      })
    }

    const { body } = yield* syntaxOf(text)
    const top = body.filter((node) => node.type === "TOMLKeyValue")
    const defaults = yield* valuesOf(text, top, Object.keys(Keys.Defaults.fields))

    const tables = body
      .filter((node) => node.type === "TOMLTable")
      .map((node) => tableOf(text, node, defaults))
    return yield* apart(yield* Either.all(tables))
  }).pipe(Either.mapLeft((objection) => new InvalidConfig({ file, ...objection })))

/** Edits config.toml as text, so that every line that an edit is not about stays as it was. */
import type { AST } from "toml-eslint-parser"
import { nameOf } from "./ConfigFile.ts"
import type { Key } from "./Keys.ts"

export type Values = { readonly [K in Key]?: string | number | boolean | ReadonlyArray<string> | undefined }

/** JSON's spelling of these values is also TOML's, except that TOML has no bare DEL. */
const spell = (value: unknown): string => JSON.stringify(value).replaceAll("\x7f", "\\u007f")

const lineEndOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n")

const startOfLine = (text: string, at: number): number => text.lastIndexOf("\n", at) + 1

const startOfNextLine = (text: string, at: number): number => text.indexOf("\n", at) + 1 || text.length

const terminated = (text: string, lineEnd: string): string =>
  text === "" || text.endsWith("\n") ? text : text + lineEnd

const linesFor = (values: Values, lineEnd: string, indent = ""): string =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${indent}${key} = ${spell(value)}${lineEnd}`)
    .join("")

export const appendTable = (text: string, header: string, values: Values): string => {
  const lineEnd = lineEndOf(text)
  const before = terminated(text, lineEnd)
  const gap = before === "" || before.endsWith(lineEnd + lineEnd) ? "" : lineEnd

  return `${before}${gap}[${spell(header)}]${lineEnd}${linesFor(values, lineEnd)}`
}

/** Adds the keys that the table lacks, after its last one. */
export const fillIn = (text: string, table: AST.TOMLTable, values: Values): string => {
  const present = new Set(table.body.map(nameOf))
  const lacking = Object.fromEntries(Object.entries(values).filter(([key]) => !present.has(key)))

  const last = table.body.at(-1) ?? table.key
  const indent = /^[ \t]*/.exec(text.slice(startOfLine(text, last.range[0])))?.[0]
  const lines = linesFor(lacking, lineEndOf(text), indent)
  const at = startOfNextLine(text, last.range[1])

  return lines === "" ? text : terminated(text.slice(0, at), lineEndOf(text)) + lines + text.slice(at)
}

/** Gives other values to keys that the table has. */
export const overwrite = (text: string, table: AST.TOMLTable, values: Values): string =>
  table.body.reduceRight((rest, entry) => {
    const [, value] = Object.entries(values).find(([key]) => key === nameOf(entry)) ?? []
    const [start, end] = entry.value.range
    return value === undefined ? rest : rest.slice(0, start) + spell(value) + rest.slice(end)
  }, text)

/** Comments on lines of their own stay, since they may be about the next table. */
export const removeTable = (text: string, table: AST.TOMLTable): string => {
  const edited = [table.key, ...table.body].reduceRight(
    (rest, { range }) =>
      rest.slice(0, startOfLine(rest, range[0])) + rest.slice(startOfNextLine(rest, range[1])),
    text
  )

  // One of the blank lines around the table goes with it.
  const at = startOfLine(text, table.range[0])
  const [before, after] = [edited.slice(0, at), edited.slice(at)]
  if (after === "") return before.replace(/(?<=\n)\r?\n$/, "")
  return before === "" || /\n\r?\n$/.test(before) ? before + after.replace(/^\r?\n/, "") : edited
}

/** Drive's query language, the `q` of a listing (G66). */
import type { Caller } from "../Caller.ts"
import * as Errors from "../google/Errors.ts"
import * as Access from "./Access.ts"
import { type File, isTrashed } from "./Store.ts"

export interface Query {
  readonly test: (file: File) => boolean
  /** Set when only children of these folders can match. */
  readonly parents?: ReadonlyArray<File> | undefined
}

const TOKEN = /'(?:[^'\\]|\\['\\])*'|\w+|[!<>]?=|\S/g

const COMPARISONS = new Map<string, (left: number, right: number) => boolean>([
  ["=", (left, right) => left === right],
  ["!=", (left, right) => left !== right],
  ["<", (left, right) => left < right],
  ["<=", (left, right) => left <= right],
  [">", (left, right) => left > right],
  [">=", (left, right) => left >= right]
])

class Parser {
  private readonly caller: Caller
  private readonly text: string
  private readonly tokens: Array<string>

  constructor(caller: Caller, text: string) {
    this.caller = caller
    this.text = text
    this.tokens = Array.from(text.match(TOKEN) ?? [])
  }

  whole(): Query {
    const query = this.anyOf()
    if (this.tokens.length > 0) this.refuse()
    return query
  }

  private refuse(): never {
    throw Errors.error(400, "invalid", `Invalid Value for q: ${this.text}`)
  }

  private take(word: string): boolean {
    return this.tokens[0]?.toLowerCase() === word && this.tokens.shift() !== undefined
  }

  private expect(...words: ReadonlyArray<string>): void {
    if (!words.every((word) => this.take(word))) this.refuse()
  }

  private literal(): string {
    const inner = /^'(.*)'$/s.exec(this.tokens.shift() ?? "")?.[1] ?? this.refuse()
    return inner.replace(/\\(.)/g, "$1")
  }

  private anyOf(): Query {
    const choices = [this.allOf()]
    while (this.take("or")) choices.push(this.allOf())
    return {
      test: (file) => choices.some((choice) => choice.test(file)),
      parents: choices.every((choice) => choice.parents)
        ? choices.flatMap((choice) => choice.parents ?? [])
        : undefined
    }
  }

  private allOf(): Query {
    const terms = [this.term()]
    while (this.take("and")) terms.push(this.term())
    return {
      test: (file) => terms.every((term) => term.test(file)),
      parents: terms.find((term) => term.parents)?.parents
    }
  }

  private term(): Query {
    if (this.take("not")) {
      const negated = this.term()
      return { test: (file) => !negated.test(file) }
    }
    if (this.take("(")) {
      const inner = this.anyOf()
      this.expect(")")
      return inner
    }
    return this.tokens[0]?.startsWith("'") ? this.membership() : { test: this.comparison() }
  }

  private membership(): Query {
    const { user, world } = this.caller
    const value = this.literal()
    this.expect("in")
    if (this.take("owners")) {
      return {
        test: (file) => world.googleDrive.ownerOf(file)?.email === (value === "me" ? user.email : value)
      }
    }

    this.expect("parents")
    const folder = Access.lookUp(this.caller, value)
    if (folder === undefined || folder.deleted || world.googleDrive.roleOf(user, folder) === undefined) {
      throw Errors.notFound(`File not found: ${value}.`)
    }
    return { test: (file) => file.parent === folder, parents: [folder] }
  }

  private comparison(): Query["test"] {
    const field = this.tokens.shift()
    switch (field) {
      case "name":
      case "mimeType":
        return this.textComparison((file) => file[field])
      case "modifiedTime":
        return this.timeComparison((file) => file.modifiedAt)
      case "createdTime":
        return this.timeComparison((file) => file.createdAt)
      case "trashed":
        return this.flagComparison(isTrashed)
      case "sharedWithMe": {
        const isShared = (file: File): boolean => file.roles?.has(this.caller.user) ?? false
        return this.tokens[0]?.endsWith("=") ? this.flagComparison(isShared) : isShared
      }
      case "appProperties": {
        this.expect("has", "{", "key", "=")
        const key = this.literal()
        this.expect("and", "value", "=")
        const value = this.literal()
        this.expect("}")
        return (file) => file.appProperties?.[key] === value
      }
      default:
        return this.refuse()
    }
  }

  private wantsEqual(): boolean {
    return this.take("=") || (this.take("!=") ? false : this.refuse())
  }

  private textComparison(read: (file: File) => string): Query["test"] {
    const wantsEqual = this.take("contains") ? undefined : this.wantsEqual()
    const value = this.literal().toLowerCase()
    return (file) =>
      wantsEqual === undefined
        ? read(file).toLowerCase().includes(value)
        : (read(file).toLowerCase() === value) === wantsEqual
  }

  private flagComparison(read: (file: File) => boolean): Query["test"] {
    const wantsEqual = this.wantsEqual()
    const value = this.take("true") || (this.take("false") ? false : this.refuse())
    return (file) => (read(file) === value) === wantsEqual
  }

  private timeComparison(read: (file: File) => number): Query["test"] {
    const compare = COMPARISONS.get(this.tokens.shift() ?? "") ?? this.refuse()
    const time = Date.parse(this.literal())
    if (Number.isNaN(time)) this.refuse()
    return (file) => compare(read(file), time)
  }
}

export const compile = (caller: Caller, text: string): Query =>
  text.trim() === "" ? { test: () => true } : new Parser(caller, text).whole()

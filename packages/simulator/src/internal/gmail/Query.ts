/** Gmail's search language, as far as programs use it. */
import * as Errors from "../google/Errors.ts"
import * as Mime from "../google/Mime.ts"
import type { Mailbox, Message } from "./Mailbox.ts"
import * as Present from "./Present.ts"

type Test = (message: Message) => boolean

const HOUR = 3_600_000
const DAYS: Readonly<Record<string, number>> = { d: 1, m: 30, y: 365 }

/** G39: seconds are exact, and a date means midnight in California. */
const instant = (value: string): number => {
  if (/^\d+$/.test(value)) return Number(value) * 1000

  const date = /^(\d{4})[/-](\d\d?)[/-](\d\d?)$/.exec(value)
  if (date === null) throw Errors.invalid(`Invalid date in query: ${value}`)

  const summerMidnight = Date.UTC(Number(date[1]), Number(date[2]) - 1, Number(date[3]), 7)
  const hour = new Date(summerMidnight).toLocaleString("en-GB", {
    timeZone: "America/Los_Angeles",
    hour: "numeric"
  })
  return Number(hour) === 0 ? summerMidnight : summerMidnight + HOUR
}

const ago = (value: string): number => Date.now() - parseInt(value) * (DAYS[value.slice(-1)] ?? 1) * 24 * HOUR

const slug = (name: string): string => name.toLowerCase().replace(/[\s/]/g, "-")

const labelled = (mailbox: Mailbox, name: string): Test => {
  const wanted = slug(name).replace(/^(draft|chat)s$/, "$1")
  const id = [...mailbox.labels].find(([, candidate]) => slug(candidate) === wanted)?.[0] ?? ""
  return (message) => message.labelIds.includes(id)
}

const headerText = (message: Message, name: string): string =>
  Mime.decodeWords(Mime.header(Mime.parse(message.raw().toString("latin1")), name) ?? "").toLowerCase()

const since =
  (time: number): Test =>
  (message) =>
    message.internalDate >= time
const not =
  (test: Test): Test =>
  (message) =>
    !test(message)

const term = (mailbox: Mailbox, token: string): Test => {
  const [, operator, quoted = ""] = /^(?:(\w+):)?(.*)$/s.exec(token.toLowerCase()) ?? []
  const value = quoted.replaceAll('"', "")

  switch (operator) {
    case "after":
    case "newer":
      return since(instant(value))
    case "before":
    case "older":
      return not(since(instant(value)))
    case "newer_than":
      return since(ago(value))
    case "older_than":
      return not(since(ago(value)))
    case "in":
    case "is":
    case "label":
      if (value === "anywhere") return () => true
      return value === "read" ? not(labelled(mailbox, "unread")) : labelled(mailbox, value)
    case "category":
      return labelled(mailbox, `category_${value === "primary" ? "personal" : value}`)
    case "from":
    case "to":
    case "cc":
    case "subject":
      return (message) => headerText(message, operator).includes(value)
    case "rfc822msgid":
      return (message) => headerText(message, "message-id").includes(value)
    case "has":
      return (message) =>
        value === "attachment" &&
        Present.leaves(Present.structure(message.raw())).some((part) => Mime.filename(part.entity) !== "")
    default: {
      const text = token.toLowerCase().replaceAll('"', "")
      return (message) =>
        headerText(message, "subject").includes(text) ||
        Present.plainText(Present.structure(message.raw())).toLowerCase().includes(text)
    }
  }
}

export const compile = (mailbox: Mailbox, query: string): Test => {
  const tokens = Array.from(query.match(/[-(){}]|(?:"[^"]*"|[^\s(){}"])+/g) ?? []).filter(
    (token) => token !== "AND"
  )

  const sequence = (closing?: string): Array<Test> => {
    const tests: Array<Test> = []
    while (tokens.length > 0 && tokens[0] !== closing) tests.push(alternatives())
    tokens.shift()
    return tests
  }
  const alternatives = (): Test => {
    const tests = [single()]
    while (tokens[0] === "OR" && tokens.shift()) tests.push(single())
    return (message) => tests.some((test) => test(message))
  }
  const all =
    (tests: ReadonlyArray<Test>): Test =>
    (message) =>
      tests.every((test) => test(message))
  const single = (): Test => {
    const token = tokens.shift() ?? ""
    if (token === "-") return not(single())
    if (token === "(") return all(sequence(")"))
    return token === "{" ? not(all(sequence("}").map(not))) : term(mailbox, token)
  }

  return all(sequence())
}

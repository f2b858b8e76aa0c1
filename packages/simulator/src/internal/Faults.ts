/** Failures that a test plants in front of the provider routes. */
import * as Schema from "effect/Schema"
import * as Content from "./Content.ts"
import * as Http from "./Http.ts"

const Pattern = Schema.String.pipe(
  Schema.filter((source) => {
    try {
      return new RegExp(source) instanceof RegExp
    } catch {
      return "is not a regular expression"
    }
  })
)

export const Fault = Schema.Struct({
  method: Schema.optional(Schema.String),
  path: Pattern,
  user: Schema.optional(Schema.String),
  status: Schema.optional(Schema.Int.pipe(Schema.between(200, 599))),
  body: Schema.optional(Schema.Unknown),
  headers: Schema.optional(
    Schema.Record({ key: Schema.String, value: Schema.Union(Schema.String, Schema.Number) })
  ),
  skip: Schema.optional(Schema.NonNegativeInt),
  times: Schema.optional(Schema.NonNegativeInt),
  connection: Schema.optional(Schema.Literal("stall", "cut")),
  afterBytes: Schema.optional(Schema.NonNegativeInt),
  delayMs: Schema.optional(Schema.NonNegativeInt),
  applied: Schema.optional(Schema.Boolean)
}).pipe(
  Schema.filter(
    (fault) =>
      (fault.status ?? fault.connection ?? fault.delayMs) !== undefined ||
      "needs status, connection or delayMs"
  )
)
export type Fault = typeof Fault.Type

export class Faults {
  private planted: Array<{ readonly fault: Fault; readonly pattern: RegExp; matches: number }> = []

  add(fault: Fault): void {
    this.planted.push({ fault, pattern: new RegExp(fault.path), matches: 0 })
  }

  clear(): void {
    this.planted = []
  }

  /** The oldest fault that is due for this request. A batch part has no connection of its own to break. */
  take(request: Http.LoggedRequest, isPart: boolean): Fault | undefined {
    for (const entry of this.planted) {
      const { connection, method, skip = 0, times = Infinity, user } = entry.fault
      if (isPart && connection !== undefined) continue
      if (method !== undefined && method.toUpperCase() !== request.method) continue
      if (user !== undefined && user.toLowerCase() !== (request.user ?? request.account)) continue
      if (!entry.pattern.test(request.path)) continue

      entry.matches++
      if (entry.matches > skip && entry.matches <= skip + times) return entry.fault
    }
    return undefined
  }
}

/** Whether the provider still acts on the request. */
export const letsThrough = (fault: Fault): boolean =>
  fault.applied ??
  (fault.status === undefined && (fault.connection === undefined || fault.afterBytes !== undefined))

/** Without a body of its own, a fault answers with `usual`, the provider's error for that status. */
export const reply = (fault: Fault, status: number, usual: Http.Reply): Http.Reply => {
  const headers = Object.fromEntries(
    Object.entries(fault.headers ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)])
  )

  if (typeof fault.body === "string") {
    const type = /^\s*[{[]/.test(fault.body) ? "application/json" : "text/html"
    return { status, headers: { "content-type": type, ...headers }, body: Content.fromBytes(fault.body) }
  }
  if (fault.body !== undefined) return Http.json(fault.body, status, headers)
  return status < 400 ? Http.bare(status, headers) : { ...usual, headers: { ...usual.headers, ...headers } }
}

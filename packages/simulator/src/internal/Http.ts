/** Requests and replies as plain values, so that a batch part and a real request take the same route. */
import * as Either from "effect/Either"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import type { IncomingHttpHeaders } from "node:http"
import * as Content from "./Content.ts"

/** One line of `/_sim/requests`. */
export interface LoggedRequest {
  method: string
  /** With the query. */
  path: string
  /** 0 while unanswered, and for a connection that was stalled or cut before the headers. */
  status: number
  /** The email behind the bearer token. */
  user: string | null
  /** On token requests: the grant type, and the email of the account it was for. */
  grantType?: string
  account?: string
  /** On batch requests: the requests inside. */
  parts?: Array<LoggedRequest>
}

export interface Request {
  readonly method: string
  /** Still percent-encoded. */
  readonly path: string
  readonly query: URLSearchParams
  readonly headers: IncomingHttpHeaders
  readonly body: Content.Content
  /** The API origin and the download and upload origin, as this client reaches them. */
  readonly origin: string
  readonly contentOrigin: string
  readonly logged: LoggedRequest
  /** Run once the reply has left. */
  readonly finalizers: Array<() => void>
  /** Serves a request that is nested in this one, faults included. */
  readonly part: (part: Part) => Promise<Reply>
}

export interface Part {
  readonly method: string
  readonly target: string
  readonly headers: IncomingHttpHeaders
  readonly body: Content.Content
}

export interface Reply {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly body: Content.Content
}

/** Thrown to end a request early with an error reply. */
export class Refusal extends Error {
  readonly reply: Reply

  constructor(reply: Reply, message = `Refused with ${reply.status}`) {
    super(message)
    this.reply = reply
  }
}

export const json = (value: unknown, status = 200, headers: Reply["headers"] = {}): Reply => ({
  status,
  headers: { "content-type": "application/json; charset=utf-8", ...headers },
  body: Content.fromBytes(JSON.stringify(value))
})

export const html = (page: string, status = 200): Reply => ({
  status,
  headers: { "content-type": "text/html; charset=utf-8" },
  body: Content.fromBytes(page)
})

export const bare = (status: number, headers: Reply["headers"] = {}): Reply => ({
  status,
  headers,
  body: Content.empty
})

export const redirect = (to: string, parameters: Record<string, string | null | undefined> = {}): Reply => {
  const url = new URL(to)
  for (const [name, value] of Object.entries(parameters)) {
    if (typeof value === "string") url.searchParams.set(name, value)
  }
  return bare(302, { location: url.href })
}

export const header = (request: Pick<Request, "headers">, name: string): string | undefined => {
  const value = request.headers[name]
  return Array.isArray(value) ? value.join(", ") : value
}

export const bearer = (request: Pick<Request, "headers">): string | undefined =>
  /^bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1]

export const text = (body: Content.Content): string => Content.toBuffer(body).toString()

/** Empty unless the body is form-encoded, which is how the providers treat it. */
export const form = (request: Request): URLSearchParams =>
  new URLSearchParams(
    header(request, "content-type")?.includes("x-www-form-urlencoded") ? text(request.body) : ""
  )

export const decode = <A, I>(
  schema: Schema.Schema<A, I>,
  value: unknown,
  refuse: (problem: string) => Refusal,
  onExcessProperty: "ignore" | "error" = "ignore"
): A =>
  Either.getOrThrowWith(Schema.decodeUnknownEither(schema)(value, { onExcessProperty }), (error) =>
    refuse(
      ParseResult.ArrayFormatter.formatErrorSync(error)
        .map((issue) => `${issue.path.join(".") || "body"}: ${issue.message}`)
        .join("; ")
    )
  )

const AnyJson = Schema.parseJson()

/** An empty body counts as `{}`. */
export const parseJson = (body: Content.Content, refuse: (problem: string) => Refusal): unknown =>
  body.size === 0 ? {} : decode(AnyJson, text(body), refuse)

export const decodeJson = <A, I>(
  schema: Schema.Schema<A, I>,
  body: Content.Content,
  refuse: (problem: string) => Refusal
): A => decode(schema, parseJson(body, refuse), refuse)

/** Opaque paging and cursor tokens. */
export const encodeToken = (value: unknown): string =>
  Buffer.from(JSON.stringify(value)).toString("base64url")

export const decodeToken = <A, I>(schema: Schema.Schema<A, I>, token: string, refuse: () => Refusal): A =>
  decodeJson(schema, Content.fromBytes(Buffer.from(token, "base64url")), refuse)

/** Serves content, honouring a single `Range`. */
export const download = (content: Content.Content, type: string, range: string | undefined): Reply => {
  const headers = { "content-type": type, "accept-ranges": "bytes" }
  const [, first = "", last = ""] = /^bytes=(\d*)-(\d*)$/.exec(range ?? "") ?? []
  if (first === "" && last === "") return { status: 200, headers, body: content }

  const start = first === "" ? Math.max(0, content.size - Number(last)) : Number(first)
  const end = first === "" || last === "" ? content.size : Math.min(content.size, Number(last) + 1)
  if (start >= end) return bare(416, { "content-range": `bytes */${content.size}` })

  return {
    status: 206,
    headers: { ...headers, "content-range": `bytes ${start}-${end - 1}/${content.size}` },
    body: Content.slice(content, start, end)
  }
}

export type Route<Context> = readonly [
  method: string,
  path: RegExp,
  handle: (context: Context, ...captured: Array<string>) => Reply | Promise<Reply>
]

/** The reply of the first route that fits, if any. */
export const dispatch = <Context>(
  routes: ReadonlyArray<Route<Context>>,
  method: string,
  path: string,
  context: Context
): Reply | Promise<Reply> | undefined => {
  for (const [routeMethod, pattern, handle] of routes) {
    const match = routeMethod === method ? pattern.exec(path) : null
    if (match !== null) return handle(context, ...match.slice(1))
  }
  return undefined
}

export const isLoopback = (hostname: string): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)

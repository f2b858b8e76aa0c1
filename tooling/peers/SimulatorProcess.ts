/** The CLI's simulator in a process of its own, controlled over HTTP. */
import type { Simulator } from "@moorings/simulator/Simulator"
import * as Schema from "effect/Schema"
import { firstLineOf, launch } from "./processes.ts"

/** Bytes are sent as they are, and anything else as JSON. */
export type Body = Buffer | object

const answered = { method: Schema.String, path: Schema.String, status: Schema.Number }

const LoggedRequest = Schema.Struct({
  ...answered,
  user: Schema.NullOr(Schema.String),
  parts: Schema.optional(Schema.Array(Schema.Struct(answered)))
})
export type LoggedRequest = typeof LoggedRequest.Type

const Log = Schema.Array(LoggedRequest)
const AddedUser = Schema.Struct({ accessToken: Schema.String, driveId: Schema.String })
const Tokens = Schema.Struct({ accessToken: Schema.String, refreshToken: Schema.String })
const Shared = Schema.Struct({ link: Schema.String })

export interface SimulatorProcess extends Pick<
  Simulator,
  "url" | "addUser" | "issueToken" | "generate" | "share" | "setSwitches" | "clearRequests"
> {
  readonly requests: () => Promise<ReadonlyArray<LoggedRequest>>
  /** Any route. It fails unless the reply is a success. */
  readonly call: (
    method: string,
    route: string,
    body?: Body,
    headers?: Readonly<Record<string, string>>
  ) => Promise<Response>
  readonly stop: () => void
}

export const readJson =
  <A, I>(schema: Schema.Schema<A, I>) =>
  async (response: Response): Promise<A> =>
    Schema.decodeUnknownSync(schema)(await response.json())

const discard = async (response: Response): Promise<void> => {
  await response.text()
}

export const startSimulator = async (bin: string, ...flags: Array<string>): Promise<SimulatorProcess> => {
  const running = launch(process.execPath, [bin, "sim", "--empty", ...flags])
  const { url } = await firstLineOf(running, Schema.Struct({ url: Schema.String }))

  const call: SimulatorProcess["call"] = async (method, route, body, headers) => {
    const isJson = body !== undefined && !Buffer.isBuffer(body)
    const response = await fetch(new URL(route, url), {
      method,
      headers: { ...(isJson && { "content-type": "application/json" }), ...headers },
      body: isJson ? JSON.stringify(body) : (body ?? null)
    })
    if (!response.ok) throw new Error(`${method} ${route}: ${response.status} ${await response.text()}`)
    return response
  }

  return {
    url,
    call,
    addUser: (body) => call("POST", "/_sim/users", body).then(readJson(AddedUser)),
    issueToken: (body) => call("POST", "/_sim/tokens", body).then(readJson(Tokens)),
    generate: (body) => call("POST", "/_sim/generate", body).then(discard),
    share: (body) => call("POST", "/_sim/shares", body).then(readJson(Shared)),
    setSwitches: (body) => call("POST", "/_sim/switches", body).then(discard),
    requests: () => call("GET", "/_sim/requests").then(readJson(Log)),
    clearRequests: () => call("DELETE", "/_sim/requests").then(discard),
    stop: () => void running.child.kill()
  }
}

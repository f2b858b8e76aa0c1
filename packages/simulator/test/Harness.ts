/** A small HTTP client that follows no redirects, and users to act as. */
import { startSimulator } from "#test/simulator"
import type * as Simulator from "@moorings/simulator/Simulator"

export const SHORTCUTS = { prefer: "Include-Feature=AddToOneDrive" }
export const APP = { client_id: "moorings-simulator", client_secret: "moorings-simulator-secret" }

type Body = string | Buffer | URLSearchParams | object
type Headers = Record<string, string>

export const send = async (method: string, url: string, body?: Body, headers: Headers = {}) => {
  const isRaw =
    body === undefined || typeof body === "string" || Buffer.isBuffer(body) || body instanceof URLSearchParams
  const response = await fetch(url, {
    method,
    headers,
    redirect: "manual",
    body: isRaw ? body : JSON.stringify(body)
  })
  const bytes = Buffer.from(await response.arrayBuffer())
  const text = bytes.toString()
  const json = response.headers.get("content-type")?.startsWith("application/json")
    ? JSON.parse(text)
    : undefined
  return { status: response.status, headers: response.headers, bytes, text, json }
}

export const client = (base: string, token: string) => {
  const call = (method: string, path: string, body?: Body, headers?: Headers) =>
    send(method, path.startsWith("http") ? path : base + path, body, {
      authorization: `Bearer ${token}`,
      ...headers
    })

  return {
    get: (path: string, headers?: Headers) => call("GET", path, undefined, headers),
    post: (path: string, body?: Body, headers?: Headers) => call("POST", path, body, headers),
    put: (path: string, body?: Body, headers?: Headers) => call("PUT", path, body, headers),
    patch: (path: string, body?: Body, headers?: Headers) => call("PATCH", path, body, headers),
    delete: (path: string, headers?: Headers) => call("DELETE", path, undefined, headers)
  }
}
export type Client = ReturnType<typeof client>

/** `admin` holds the control token, and `app` one that faults and quirks apply to. */
export const microsoftUser = async (
  simulator: Simulator.Simulator,
  email: string,
  kind: "personal" | "business" = "personal",
  scopes?: Array<string>
) => {
  const { accessToken, driveId } = await simulator.addUser({ provider: "microsoft", email, kind })
  const issued = await simulator.issueToken({ provider: "microsoft", email, kind, scopes })
  const admin = client(`${simulator.url}/v1.0`, accessToken)
  const write = async (path: string, content: string | Buffer = path) =>
    (await admin.put(`/me/drive/root:/${path}:/content`, content)).json

  return { email, driveId, admin, write, app: client(`${simulator.url}/v1.0`, issued.accessToken) }
}

export const oneDrive = async (kind: "personal" | "business" = "personal") => {
  const simulator = await startSimulator()
  return { simulator, ...(await microsoftUser(simulator, "ana@example.com", kind)) }
}

export const googleUser = async (
  simulator: Simulator.Simulator,
  email: string,
  base: string,
  scopes?: Array<string>
) => {
  const { accessToken, driveId } = await simulator.addUser({ provider: "google", email })
  const issued = await simulator.issueToken({
    provider: "google",
    email,
    scopes: scopes?.map((name) => `https://www.googleapis.com/auth/${name}`)
  })
  return {
    email,
    driveId,
    token: issued.accessToken,
    admin: client(simulator.url + base, accessToken),
    app: client(simulator.url + base, issued.accessToken)
  }
}

/** Follows a delta to its last page. */
export const drain = async (graph: Client, start = "/me/drive/root/delta", headers?: Headers) => {
  const pages = [(await graph.get(start, headers)).json]
  while (pages.at(-1)["@odata.nextLink"])
    pages.push((await graph.get(pages.at(-1)["@odata.nextLink"], headers)).json)

  const entries = pages.flatMap((page) => page.value)
  const names = entries.map((entry) => (entry.deleted ? `-${entry.name}` : entry.name))
  return { pages, entries, names, link: pages.at(-1)["@odata.deltaLink"] }
}

export const pluck = (entries: Array<Record<string, string>> | undefined, key: string) =>
  (entries ?? []).map((entry) => entry[key])

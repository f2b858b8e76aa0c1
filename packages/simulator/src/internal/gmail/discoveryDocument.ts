/** Gmail's API discovery document, from which Google's Python client builds itself. */
import * as Http from "../Http.ts"
import type { Exchange } from "../World.ts"

const REPEATED = ["labelIds", "historyTypes", "metadataHeaders"]

const parameter = (name: string, location: "path" | "query"): [string, object] => [
  name,
  {
    type: name === "maxResults" ? "integer" : name === "includeSpamTrash" ? "boolean" : "string",
    location,
    required: location === "path",
    repeated: REPEATED.includes(name)
  }
]

/** `signature` is the HTTP method, the path below the user, and the query parameters. */
const method = (name: string, signature: string, response?: string, request?: string): object => {
  const [httpMethod, below = "", ...query] = signature.split(" ")
  const path = `gmail/v1/users/{userId}/${below}`
  const inPath = Array.from(path.match(/(?<=\{)\w+/g) ?? [])

  return {
    id: `gmail.users.${name}`,
    path,
    httpMethod,
    parameterOrder: inPath,
    parameters: Object.fromEntries([
      ...inPath.map((key) => parameter(key, "path")),
      ...query.map((key) => parameter(key, "query"))
    ]),
    request: request && { $ref: request },
    response: response && { $ref: response }
  }
}

const resource = (
  name: string,
  methods: Record<string, [signature: string, response?: string, request?: string]>
): object => ({
  methods: Object.fromEntries(
    Object.entries(methods).map(([key, parts]) => [key, method(`${name}.${key}`, ...parts)])
  )
})

export const discoveryDocument = ({ request: { origin } }: Exchange): Http.Reply =>
  Http.json({
    kind: "discovery#restDescription",
    discoveryVersion: "v1",
    id: "gmail:v1",
    name: "gmail",
    version: "v1",
    protocol: "rest",
    rootUrl: `${origin}/`,
    baseUrl: `${origin}/`,
    servicePath: "",
    batchPath: "batch",
    parameters: Object.fromEntries([parameter("alt", "query"), parameter("fields", "query")]),
    schemas: {
      Resource: { id: "Resource", type: "object", properties: {} },
      Page: { id: "Page", type: "object", properties: { nextPageToken: { type: "string" } } }
    },
    resources: {
      users: {
        methods: { getProfile: method("getProfile", "GET profile", "Resource") },
        resources: {
          history: resource("history", {
            list: ["GET history startHistoryId historyTypes labelId maxResults pageToken", "Page"]
          }),
          labels: resource("labels", {
            list: ["GET labels", "Resource"],
            get: ["GET labels/{id}", "Resource"],
            create: ["POST labels", "Resource", "Resource"]
          }),
          messages: resource("messages", {
            list: ["GET messages q labelIds includeSpamTrash maxResults pageToken", "Page"],
            get: ["GET messages/{id} format metadataHeaders", "Resource"],
            modify: ["POST messages/{id}/modify", "Resource", "Resource"],
            trash: ["POST messages/{id}/trash", "Resource"],
            untrash: ["POST messages/{id}/untrash", "Resource"],
            delete: ["DELETE messages/{id}"]
          })
        }
      }
    }
  })

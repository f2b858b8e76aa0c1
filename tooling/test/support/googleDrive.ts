import { Effect } from "effect"

export const native = (type: string) => `application/vnd.google-apps.${type}`

/** What a person does to their Drive, through Drive's own API. */
export const driveUser = (url: string, token: string) => {
  const call = async (method: string, path: string, body?: object | string) => {
    const response = await fetch(`${url}${path}${path.includes("?") ? "&" : "?"}supportsAllDrives=true`, {
      method,
      headers: { authorization: `Bearer ${token}` },
      ...(body !== undefined && { body: typeof body === "string" ? Buffer.from(body) : JSON.stringify(body) })
    })
    const text = await response.text()
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`)
    return text
  }
  const request = (...args: Parameters<typeof call>) => Effect.promise(() => call(...args))
  const json = (...args: Parameters<typeof call>) => Effect.map(request(...args), (text) => JSON.parse(text))

  const write = (id: string, content: string) =>
    request("PATCH", `/upload/drive/v3/files/${id}?uploadType=media`, content)
  const create = (name: string, parent: string, more: object = {}) =>
    Effect.map(
      json("POST", "/drive/v3/files", { name, parents: [parent], ...more }),
      (file): string => file.id
    )
  const get = (id: string) => json("GET", `/drive/v3/files/${id}?fields=name,parents,trashed,mimeType`)

  return {
    get,
    write,
    read: (id: string) => request("GET", `/drive/v3/files/${id}?alt=media`),
    file: (name: string, content: string, parent = "root", more: object = {}) =>
      Effect.tap(create(name, parent, more), (id) => write(id, content)),
    folder: (name: string, parent = "root") => create(name, parent, { mimeType: native("folder") }),
    shortcut: (name: string, targetId: string) =>
      create(name, "root", { mimeType: native("shortcut"), shortcutDetails: { targetId } }),
    update: (id: string, change: object) => request("PATCH", `/drive/v3/files/${id}`, change),
    shareByLink: (id: string) =>
      request("POST", `/drive/v3/files/${id}/permissions`, { type: "anyone", role: "reader" }),
    move: (id: string, to: string) =>
      Effect.flatMap(get(id), ({ parents }) =>
        request("PATCH", `/drive/v3/files/${id}?addParents=${to}&removeParents=${parents[0]}`, {})
      ),
    names: (parent = "root") =>
      Effect.map(
        json(
          "GET",
          `/drive/v3/files?includeItemsFromAllDrives=true&q='${parent}' in parents and trashed = false`
        ),
        ({ files }) => files.map((file: { name: string }) => file.name).sort()
      )
  }
}

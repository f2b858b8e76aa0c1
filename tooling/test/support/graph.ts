/** A person at Microsoft, who changes their files through Graph as any other app would. */
import type { Simulator } from "@moorings/simulator/Simulator"

const encodePath = (path: string) => path.split("/").map(encodeURIComponent).join("/")

/** `drive` is a route such as `/drives/ID`, for a drive other than their own. */
export const graphAs = (simulator: { url: string }, token: string, drive = "/me/drive") => {
  const call = async (method: string, route: string, body?: string | Uint8Array | object) => {
    const isJson = typeof body === "object" && !(body instanceof Uint8Array)
    const response = await fetch(route.startsWith("http") ? route : `${simulator.url}/v1.0${route}`, {
      method,
      headers: {
        authorization: `Bearer ${token}`,
        prefer: "Include-Feature=AddToOneDrive",
        ...(isJson && { "content-type": "application/json" })
      },
      body: isJson ? JSON.stringify(body) : body
    })
    if (!response.ok) throw new Error(`${method} ${route}: ${response.status} ${await response.text()}`)
    return response
  }

  const at = (path: string) => (path === "" ? `${drive}/root` : `${drive}/root:/${encodePath(path)}:`)
  const item = async (path: string) => (await call("GET", at(path))).json()
  const add = async (parent: string, child: object) =>
    (await call("POST", `${at(parent)}/children`, child)).json()

  /** The path of every file, and of every shortcut and notebook, in order. */
  const paths = async (folder = ""): Promise<Array<string>> => {
    const found: Array<string> = []
    for (let next = `${at(folder)}/children`; next;) {
      const page = await (await call("GET", next)).json()
      for (const child of page.value) {
        const path = folder === "" ? child.name : `${folder}/${child.name}`
        found.push(...(child.folder ? await paths(path) : [path]))
      }
      next = page["@odata.nextLink"]
    }
    return found.sort()
  }

  return {
    item,
    add,
    paths,
    put: async (path: string, content: string | Uint8Array) =>
      (await call("PUT", `${at(path)}/content`, content)).json(),
    text: async (path: string) => (await call("GET", `${at(path)}/content`)).text(),
    remove: (path: string) => call("DELETE", at(path)),
    rename: async (path: string, name: string) => (await call("PATCH", at(path), { name })).json(),
    shortcut: (parent: string, name: string, target: { id: string; parentReference: { driveId: string } }) =>
      add(parent, {
        name,
        remoteItem: { id: target.id, parentReference: { driveId: target.parentReference.driveId } }
      })
  }
}

export const microsoftUser = async (
  simulator: Simulator,
  email: string,
  options: { name?: string; kind?: "personal" | "business" } = {}
) => {
  const { accessToken, driveId } = await simulator.addUser({
    provider: "microsoft",
    email,
    kind: "personal",
    ...options
  })
  const graph = graphAs(simulator, accessToken)

  /** Shares the item at `path`, and gives its link. */
  const share = async (
    path: string,
    recipient: string,
    role: "read" | "write" | "none" = "write",
    redeemed = true
  ) =>
    (
      await simulator.share({
        owner: email,
        itemId: (await graph.item(path)).id,
        with: recipient,
        role,
        redeemed
      })
    ).link

  return { ...graph, email, accessToken, driveId, share }
}

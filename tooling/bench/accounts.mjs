/** Drives and mailboxes in the simulator, set up and read back with the token that its log leaves out. */
import assert from "node:assert/strict"
import { once } from "node:events"
import * as http from "node:http"
import { digestOf, digestOfStream, fetchContents } from "./contents.mjs"

const agent = new http.Agent({ keepAlive: true })

const addUser = async ({ simulator, newEmail }, provider) => {
  const email = newEmail()
  const { accessToken, driveId } = await simulator.control("POST", "users", {
    provider,
    email,
    kind: "business"
  })
  const headers = { authorization: `Bearer ${accessToken}` }

  const api = async (method, route, body) => (await simulator.call(method, route, body, headers)).json()
  const issueToken = (scopes) => simulator.control("POST", "tokens", { email, scopes })
  return { email, provider, driveId, api, issueToken }
}

/** `fetch` would take three times as long over 100,000 files. */
const download = async (url) => {
  const [response] = await once(http.get(url, { agent }), "response")
  assert.equal(response.statusCode, 200)
  return digestOfStream(response)
}

/** A business drive. `tree` is `{ files, folders, size }`, and is put in the folder `top`. */
export const newDrive = async (stage, tree) => {
  const user = await addUser(stage, "microsoft")

  if (tree !== undefined) {
    const top = await user.api("POST", "/v1.0/me/drive/root/children", { name: "top", folder: {} })
    await stage.simulator.control("POST", "generate", { email: user.email, parentId: top.id, ...tree })
  }

  const contents = async () => {
    const items = new Map()
    for (let link = "/v1.0/me/drive/root/delta?$top=5000"; link !== undefined;) {
      const page = await user.api("GET", link)
      for (const { id, name, root, file, size, parentReference, ...rest } of page.value)
        items.set(id, {
          name,
          root,
          file,
          size,
          parent: parentReference?.id,
          url: rest["@microsoft.graph.downloadUrl"]
        })
      link = page["@odata.nextLink"]
    }

    const namesOf = (item) => (item.root ? [] : [...namesOf(items.get(item.parent)), item.name])
    return fetchContents(
      [...items.values()].filter(({ file }) => file),
      async (item) => [namesOf(item).join("/"), item.size === 0 ? digestOf("") : await download(item.url)]
    )
  }

  return { ...user, contents }
}

export const newMailbox = async (stage, messages) => {
  const user = await addUser(stage, "google")
  await stage.simulator.control("POST", "generate", { email: user.email, messages })

  /** By message id. `asStored` turns an original into what a client is meant to keep. */
  const contents = async (asStored = (bytes) => bytes) => {
    const route = "/gmail/v1/users/me/messages"
    const ids = []
    for (let token = ""; token !== undefined;) {
      const page = await user.api("GET", `${route}?maxResults=500${token && `&pageToken=${token}`}`)
      ids.push(...page.messages.map(({ id }) => id))
      token = page.nextPageToken
    }

    return fetchContents(ids, async (id) => {
      const { raw } = await user.api("GET", `${route}/${id}?format=raw`)
      return [id, digestOf(asStored(Buffer.from(raw, "base64url")))]
    })
  }

  return { ...user, contents }
}

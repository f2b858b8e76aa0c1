/** Drives and mailboxes in the simulator, set up and read back with the token that its log leaves out. */
import assert from "node:assert/strict"
import { once } from "node:events"
import * as fs from "node:fs"
import * as http from "node:http"
import * as path from "node:path"
import { Readable } from "node:stream"
import { writeFile } from "../peers/product.mjs"
import { digestOf, digestOfStream, fetchContents } from "./contents.mjs"

const agent = new http.Agent({ keepAlive: true })

const addUser = async ({ simulator, newEmail }, provider, kind = "business") => {
  const email = newEmail()
  const { accessToken, driveId } = await simulator.control("POST", "users", {
    provider,
    email,
    kind
  })
  const headers = { authorization: `Bearer ${accessToken}` }

  const api = async (method, route, body) => (await simulator.call(method, route, body, headers)).json()
  const issueToken = (scopes) => simulator.control("POST", "tokens", { email, scopes })
  return { email, provider, kind, driveId, api, issueToken }
}

/** `fetch` is too slow for 100,000 files. */
const open = async (item) => {
  if (item.size === 0) return Readable.from([])

  const [response] = await once(http.get(item.url, { agent }), "response")
  assert.equal(response.statusCode, 200)
  return response
}

/** A million whole items would not fit in memory. */
const essentials = (item) => ({
  name: item.name,
  size: item.size,
  root: "root" in item,
  file: "file" in item,
  parent: item.parentReference?.id,
  modifiedAt: item.fileSystemInfo?.lastModifiedDateTime,
  url: item.size > 0 && item["@microsoft.graph.downloadUrl"]
})

const filesOf = async ({ api }) => {
  const items = new Map()
  for (let link = "/v1.0/me/drive/root/delta?$top=5000"; link !== undefined;) {
    const page = await api("GET", link)
    for (const item of page.value) items.set(item.id, essentials(item))
    link = page["@odata.nextLink"]
  }

  const namesOf = (item) => (item.root ? [] : [...namesOf(items.get(item.parent)), item.name])
  return [...items.values()].flatMap((item) => (item.file ? { name: namesOf(item).join("/"), item } : []))
}

/** `tree` is `{ files, folders, size }`, and is put in the folder `top`. */
export const newDrive = async (stage, tree, kind) => {
  const user = await addUser(stage, "microsoft", kind)

  if (tree !== undefined) {
    const top = await user.api("POST", "/v1.0/me/drive/root/children", { name: "top", folder: {} })
    await stage.simulator.control("POST", "generate", { email: user.email, parentId: top.id, ...tree })
  }

  const contents = async () =>
    fetchContents(await filesOf(user), async ({ name, item }) => [
      name,
      await digestOfStream(await open(item))
    ])

  /** Writes the drive's files into a folder, far faster than any client, and gives the contents. */
  const copyTo = async (folder) =>
    fetchContents(await filesOf(user), async ({ name, item }) => {
      const file = path.join(folder, name)
      const bytes = Buffer.concat(await (await open(item)).toArray())
      const modifiedAt = new Date(item.modifiedAt)

      writeFile(file, bytes)
      fs.utimesSync(file, modifiedAt, modifiedAt)
      return [name, digestOf(bytes)]
    })

  return { ...user, contents, copyTo }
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

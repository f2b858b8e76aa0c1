/** The floor for a first download: our requests, hash, flush and rename, 16 at a time, and nothing else. */
import * as QuickXorHash from "@moorings/onedrive/internal/QuickXorHash"
import { HttpsProxyAgent } from "https-proxy-agent"
import assert from "node:assert/strict"
import * as fs from "node:fs/promises"
import type { IncomingMessage } from "node:http"
import * as https from "node:https"
import * as path from "node:path"
import { json, text } from "node:stream/consumers"

interface Item {
  id: string
  name: string
  root?: object
  parentReference: { id: string }
  file?: { hashes: { quickXorHash: string } }
  "@microsoft.graph.downloadUrl"?: string
}

interface Page {
  value: Array<Item>
  "@odata.nextLink"?: string
}

/** No Schema here: loading and running it would raise the floor. */
const isPage = (body: unknown): body is Page =>
  typeof body === "object" && body !== null && "value" in body && Array.isArray(body.value)

const [target, proxy] = [process.argv[2], process.env.HTTPS_PROXY]
assert.ok(target && proxy, "This needs a folder to download into, and HTTPS_PROXY.")

const drive = "https://graph.microsoft.com/v1.0/me/drive"
const agent = new HttpsProxyAgent(proxy, { keepAlive: true })
const items = new Map<string, Item>()

const get = async (url: string): Promise<IncomingMessage> => {
  const headers = url.startsWith("https://graph.") ? { authorization: `Bearer ${process.env.TOKEN}` } : {}
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    https.get(url, { agent, headers }, resolve).on("error", reject)
  })
  if (response.statusCode === 200) return response

  assert.equal(response.statusCode, 302, await text(response))
  assert.ok(response.headers.location)
  return get(response.headers.location)
}

const placeOf = (item: Item | undefined): string => {
  assert.ok(item, "Delta left out a parent.")
  return item.root ? target : path.join(placeOf(items.get(item.parentReference.id)), item.name)
}

const download = async (item: Item): Promise<void> => {
  const place = placeOf(item)
  const partial = await fs.open(`${place}.partial`, "w")
  const hash = QuickXorHash.make()

  const chunks: AsyncIterable<Buffer> = await get(
    item["@microsoft.graph.downloadUrl"] ?? `${drive}/items/${item.id}/content`
  )
  for await (const chunk of chunks) {
    hash.update(chunk)
    await partial.write(chunk)
  }
  assert.equal(hash.digest(), item.file?.hashes.quickXorHash)

  await partial.sync()
  await partial.close()
  await fs.rename(`${place}.partial`, place)
}

for (let link: string | undefined = `${drive}/root/delta?$top=1000`; link !== undefined;) {
  const page: unknown = await json(await get(link))
  assert.ok(isPage(page))
  for (const item of page.value) items.set(item.id, item)
  link = page["@odata.nextLink"]
}

const folders = [...items.values()].filter(({ file }) => !file).map(placeOf)
for (const folder of folders) await fs.mkdir(folder, { recursive: true })

const queue = [...items.values()].filter(({ file }) => file).values()
const worker = async (): Promise<void> => {
  for (const item of queue) await download(item)
}
await Promise.all(Array.from({ length: 16 }, worker))

await Promise.all(
  folders.map(async (folder) => {
    const handle = await fs.open(folder)
    await handle.sync()
    await handle.close()
  })
)
agent.destroy()

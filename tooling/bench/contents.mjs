/** Checks results byte for byte. Contents are a map from each file's path to the SHA-256 of its bytes. */
import assert from "node:assert/strict"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { filesIn } from "../peers/product.mjs"

const requestsAtOnce = 200

export const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex")

export const digestOfStream = async (stream) => {
  const hash = createHash("sha256")
  for await (const chunk of stream) hash.update(chunk)
  return hash.digest("hex")
}

export const contentsOf = async (folder) => {
  const contents = new Map()

  for (const name of filesIn(folder)) {
    const file = path.join(folder, name)
    const isSmall = fs.statSync(file).size < 1e6
    contents.set(
      name,
      isSmall ? digestOf(fs.readFileSync(file)) : await digestOfStream(fs.createReadStream(file))
    )
  }
  return contents
}

/** `read` gives the name and the digest of one of `items`. */
export const fetchContents = async (items, read) => {
  const contents = new Map()
  const queue = items.values()

  const worker = async () => {
    for (const item of queue) contents.set(...(await read(item)))
  }
  await Promise.all(Array.from({ length: requestsAtOnce }, worker))
  return contents
}

export const assertSame = (actual, expected) => {
  assert.ok(expected.size > 0, "There is nothing to compare.")
  for (const [name, digest] of expected)
    assert.equal(actual.get(name), digest, `${name} is missing or differs.`)
  assert.equal(actual.size, expected.size, "There are files that should not be there.")
}

/** Checks results byte for byte. */
import assert from "node:assert/strict"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { filesIn } from "../peers/product.ts"

/** The SHA-256 of each file's bytes, by its path. */
export type Contents = ReadonlyMap<string, string>

const requestsAtOnce = 200

export const digestOf = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex")

export const digestOfStream = async (stream: AsyncIterable<Buffer>): Promise<string> => {
  const hash = createHash("sha256")
  for await (const chunk of stream) hash.update(chunk)
  return hash.digest("hex")
}

export const contentsOf = async (folder: string): Promise<Contents> => {
  const contents = new Map<string, string>()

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
export const fetchContents = async <Item>(
  items: ReadonlyArray<Item>,
  read: (item: Item) => Promise<[name: string, digest: string]>
): Promise<Contents> => {
  const contents = new Map<string, string>()
  const queue = items.values()

  const worker = async (): Promise<void> => {
    for (const item of queue) contents.set(...(await read(item)))
  }
  await Promise.all(Array.from({ length: requestsAtOnce }, worker))
  return contents
}

export const assertSame = (actual: Contents, expected: Contents): void => {
  assert.ok(expected.size > 0, "There is nothing to compare.")
  for (const [name, digest] of expected)
    assert.equal(actual.get(name), digest, `${name} is missing or differs.`)
  assert.equal(actual.size, expected.size, "There are files that should not be there.")
}

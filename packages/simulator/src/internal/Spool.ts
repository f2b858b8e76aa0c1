/** Takes in request bodies: small ones stay in memory, and large ones spill to a temporary folder. */
import * as Fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Content from "./Content.ts"

const MEMORY_LIMIT = 1024 * 1024

const fromFile = (path: string, size: number): Content.Content => ({
  size,
  read: (start, end) => {
    const bytes = Buffer.allocUnsafe(end - start)
    const descriptor = Fs.openSync(path, "r")
    try {
      Fs.readSync(descriptor, bytes, 0, bytes.length, start)
    } finally {
      Fs.closeSync(descriptor)
    }
    return bytes
  }
})

export class Spool {
  private folder: string | undefined
  private files = 0
  private readonly unreachable = new FinalizationRegistry<string>((path) => Fs.rmSync(path, { force: true }))

  async receive(stream: AsyncIterable<Buffer>): Promise<Content.Content> {
    const pending: Array<Buffer> = []
    let size = 0
    let file: { readonly path: string; readonly descriptor: number } | undefined

    try {
      for await (const chunk of stream) {
        pending.push(chunk)
        size += chunk.length
        if (size <= MEMORY_LIMIT) continue

        file ??= this.create()
        Fs.writevSync(file.descriptor, pending.splice(0))
      }
    } finally {
      if (file !== undefined) Fs.closeSync(file.descriptor)
    }
    if (file === undefined) return Content.fromBytes(Buffer.concat(pending))

    const content = fromFile(file.path, size)
    this.unreachable.register(content, file.path)
    return content
  }

  remove(): void {
    if (this.folder !== undefined) Fs.rmSync(this.folder, { recursive: true, force: true })
  }

  private create(): { readonly path: string; readonly descriptor: number } {
    this.folder ??= Fs.mkdtempSync(join(tmpdir(), "moorings-simulator-"))
    const path = join(this.folder, String(++this.files))
    return { path, descriptor: Fs.openSync(path, "w") }
  }
}

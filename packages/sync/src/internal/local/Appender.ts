/** Writes a large file's bytes behind its reader, so that the network, the hashes and the disk work side by side. */
import * as fs from "node:fs"
import { promisify } from "node:util"

const writeAll = promisify(fs.writev)
const flushData = promisify(fs.fdatasync)

const mostWaiting = 2 * 1024 * 1024

/** Flushing as it goes leaves little for the flush that R9 waits for. */
const bytesPerFlush = 32 * 1024 * 1024

const lengthOf = (chunks: ReadonlyArray<Uint8Array>): number =>
  chunks.reduce((length, chunk) => length + chunk.length, 0)

export class Appender {
  private readonly descriptor: number
  private position: number
  private flushedAt: number
  private waiting: Array<Uint8Array> = []
  private waitingBytes = 0
  private writing: Promise<void> | undefined
  private flushing: Promise<void> | undefined
  /** A failed flush is reported only once by the system, so it must not be dropped here. */
  private failure: { readonly thrown: unknown } | undefined

  constructor(descriptor: number, position: number) {
    this.descriptor = descriptor
    this.position = this.flushedAt = position
  }

  /** Gives something to wait for when the disk has fallen behind. */
  add(chunk: Uint8Array): Promise<void> | undefined {
    if (this.failure !== undefined) throw this.failure.thrown

    this.waiting.push(chunk)
    this.waitingBytes += chunk.length
    this.writing ??= this.writeWaiting()
    return this.waitingBytes >= mostWaiting ? this.writing : undefined
  }

  /** Afterwards the descriptor is no longer in use. */
  async finish(): Promise<void> {
    await this.writing
    await this.flushing
    if (this.failure !== undefined) throw this.failure.thrown
  }

  private async writeWaiting(): Promise<void> {
    try {
      while (this.waiting.length > 0) {
        const chunks = this.waiting
        this.waiting = []
        this.waitingBytes = 0

        const { bytesWritten } = await writeAll(this.descriptor, chunks, this.position)
        this.position += bytesWritten
        if (bytesWritten < lengthOf(chunks))
          this.waiting.unshift(Buffer.concat(chunks).subarray(bytesWritten))
        if (this.position - this.flushedAt >= bytesPerFlush) this.flushing ??= this.flush()
      }
    } catch (thrown) {
      this.failure ??= { thrown }
    }
    this.writing = undefined
  }

  private async flush(): Promise<void> {
    this.flushedAt = this.position
    await flushData(this.descriptor).catch((thrown: unknown) => (this.failure ??= { thrown }))
    this.flushing = undefined
  }
}

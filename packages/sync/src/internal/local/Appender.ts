/**
 * Writes a large file's bytes behind its reader, so that the network, the hashes and the disk work side by side.
 * One buffer fills while the other is written. Holding on to the chunks instead would let them pile up as old garbage.
 */
import * as fs from "node:fs"
import { promisify } from "node:util"

const writeAt = promisify(fs.write)
const flushData = promisify(fs.fdatasync)

const bufferLength = 512 * 1024

/** Flushing as it goes leaves little for the flush that R9 waits for. */
const bytesPerFlush = 32 * 1024 * 1024

export class Appender {
  private readonly descriptor: number
  private position: number
  private flushedAt: number
  private filling = Buffer.allocUnsafe(bufferLength)
  private spare = Buffer.allocUnsafe(bufferLength)
  private filled = 0
  private writing: Promise<void> | undefined
  private flushing: Promise<void> | undefined
  /** A failed flush is reported only once by the system, so it must not be dropped here. */
  private failure: { readonly thrown: unknown } | undefined
  private isFinished = false

  constructor(descriptor: number, position: number) {
    this.descriptor = descriptor
    this.position = this.flushedAt = position
  }

  /** Waits only when the disk has fallen behind. */
  async add(chunk: Uint8Array): Promise<void> {
    for (let rest = chunk; rest.length > 0 && !this.isFinished;) {
      if (this.failure !== undefined) throw this.failure.thrown

      const fitting = rest.subarray(0, bufferLength - this.filled)
      this.filling.set(fitting, this.filled)
      this.filled += fitting.length
      rest = rest.subarray(fitting.length)

      this.writing ??= this.writeFilled()
      if (rest.length > 0) await this.writing
    }
  }

  /** Afterwards the descriptor is no longer in use, even by an `add` that was still waiting. */
  async finish(): Promise<void> {
    this.isFinished = true
    while (this.writing !== undefined) await this.writing
    await this.flushing
    if (this.failure !== undefined) throw this.failure.thrown
  }

  private async writeFilled(): Promise<void> {
    const bytes = this.filling.subarray(0, this.filled)
    ;[this.filling, this.spare, this.filled] = [this.spare, this.filling, 0]

    try {
      for (let done = 0; done < bytes.length;) {
        const at = this.position + done
        done += (await writeAt(this.descriptor, bytes, done, bytes.length - done, at)).bytesWritten
      }
      this.position += bytes.length
      if (this.position - this.flushedAt >= bytesPerFlush) this.flushing ??= this.flush()
    } catch (thrown) {
      this.failure ??= { thrown }
    }
    this.writing = this.filled > 0 && this.failure === undefined ? this.writeFilled() : undefined
  }

  private async flush(): Promise<void> {
    this.flushedAt = this.position
    await flushData(this.descriptor).catch((thrown: unknown) => (this.failure ??= { thrown }))
    this.flushing = undefined
  }
}

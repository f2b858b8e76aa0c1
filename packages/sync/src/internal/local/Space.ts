/** The free space that downloads must leave (R13), counting what running ones have yet to write. */
import { ReplicaError } from "@moorings/domain/Replica"
import * as fs from "node:fs"

export class Space {
  private promised = 0
  private readonly minimum: number

  constructor(minimum: number) {
    this.minimum = minimum
  }

  reserve(folder: string, bytes: number): void {
    const { bavail, bsize, blocks } = fs.statfsSync(folder)

    // Some network file systems report no size at all.
    if (blocks > 0 && bavail * bsize - this.promised - bytes < this.minimum) {
      throw new ReplicaError({ kind: "full", detail: "the disk would have less than min_free_space left" })
    }
    this.promised += bytes
  }

  release(bytes: number): void {
    this.promised -= bytes
  }
}

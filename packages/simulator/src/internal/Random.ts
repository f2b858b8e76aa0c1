/** A small seeded generator, so that sample data and quirks repeat from run to run. */
import { createHash, randomBytes } from "node:crypto"

export class Random {
  private state: number

  constructor(seed: number) {
    this.state = seed >>> 0
  }

  /** Mulberry32. */
  uint32(): number {
    this.state = (this.state + 0x6d2b79f5) >>> 0
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return (mixed ^ (mixed >>> 14)) >>> 0
  }

  below(limit: number): number {
    return this.uint32() % limit
  }

  pick<Choices extends readonly [unknown, ...Array<unknown>]>(choices: Choices): Choices[number] {
    return choices[this.below(choices.length)] ?? choices[0]
  }

  shuffle<A>(values: ReadonlyArray<A>): Array<A> {
    return values
      .map((value) => ({ value, order: this.uint32() }))
      .sort((left, right) => left.order - right.order)
      .map(({ value }) => value)
  }

  bytes(length: number): Buffer {
    const words = Uint32Array.from({ length: Math.ceil(length / 4) }, () => this.uint32())
    return Buffer.from(words.buffer, 0, length)
  }
}

/** 64 hex digits that depend only on the label, for ids that are the same in every run. */
export const stableHex = (label: string): string => createHash("sha256").update(label).digest("hex")

export const stableGuid = (label: string): string =>
  stableHex(label).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*$/, "$1-$2-$3-$4-$5")

export const secret = (prefix = ""): string => prefix + randomBytes(30).toString("base64url")

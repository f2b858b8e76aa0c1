import * as QuickXorHash from "@moorings/onedrive/internal/QuickXorHash"
import { FastCheck } from "effect"
import { expect, it } from "vitest"

const hashOf = (...chunks: Array<Uint8Array>) => {
  const hasher = QuickXorHash.make()
  for (const chunk of chunks) hasher.update(chunk)
  return hasher.digest()
}

const counting = (length: number, modulus: number) =>
  Uint8Array.from({ length }, (_, index) => index % modulus)

it("M52: gives the published hashes", () => {
  expect(hashOf()).toBe("AAAAAAAAAAAAAAAAAAAAAAAAAAA=")
  expect(hashOf(Buffer.from("J"))).toBe("SgAAAAAAAAAAAAAAAQAAAAAAAAA=")
  expect(hashOf(Buffer.from("hello world"))).toBe("aCgDG9jwBhDc4Q1yawMZAAAAAAA=")
  expect(hashOf(counting(256, 256))).toBe("QkGEfSisZcA7k+FCh71r2dbCayY=")
  expect(hashOf(counting(1_000_003, 251))).toBe("DVm6DZEtWr3VHJPlF5tbLXBwV0c=")
})

it("M52: does not depend on how the input is cut or aligned", () => {
  const bytes = counting(5000, 251)

  FastCheck.assert(
    FastCheck.property(FastCheck.array(FastCheck.nat(bytes.length)), (cuts) => {
      const edges = [0, ...cuts.sort((a, b) => a - b), bytes.length]
      return (
        hashOf(...edges.slice(1).map((end, index) => bytes.subarray(edges[index], end))) === hashOf(bytes)
      )
    }),
    { seed: 52 }
  )
})

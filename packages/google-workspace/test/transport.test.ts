import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientResponse from "@effect/platform/HttpClientResponse"
import { Effect } from "effect"
import { randomBytes } from "node:crypto"
import { gzipSync } from "node:zlib"
import { expect, it, onTestFinished, vi } from "vitest"
import { sdkFetch } from "../src/internal/transport.ts"

const fetchOf = (body: ReadableStream<Uint8Array>) => {
  const reply = new Response(body, { headers: { "content-encoding": "gzip" } })
  const client = HttpClient.make((request) => Effect.succeed(HttpClientResponse.fromWeb(request, reply)))
  return Effect.runSync(Effect.provideService(sdkFetch, HttpClient.HttpClient, client))
}

it("G90: a gzipped reply is taken in no faster than it is read", async () => {
  const size = 64 * 1024
  const member = gzipSync(randomBytes(size))
  let sent = 0
  const source = new ReadableStream<Uint8Array>({
    pull: (controller) => (++sent > 300 ? controller.close() : controller.enqueue(member))
  })

  let [read, furthestAhead] = [0, 0]
  for await (const chunk of (await fetchOf(source)("http://127.0.0.1/file")).body!) {
    read += chunk.length
    furthestAhead = Math.max(furthestAhead, sent - read / size)
    await new Promise(setImmediate)
  }
  expect(read).toBe(300 * size)
  expect(furthestAhead).toBeLessThan(32)
})

it("a request without a signal of its own gives up on a body that stalls", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] })
  onTestFinished(() => void vi.useRealTimers())
  const response = await fetchOf(new ReadableStream())("http://127.0.0.1/file")

  const reading = response.text().catch(String)
  await vi.advanceTimersByTimeAsync(90_000)
  expect(await reading).toContain("no answer for 90 seconds")
})

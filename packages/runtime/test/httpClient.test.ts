import { listen, refusingProxy } from "#test/loopback"
import { untilEffect } from "#test/waiting"
import { HttpBody, HttpClient, HttpIncomingMessage } from "@effect/platform"
import { expect, it } from "@effect/vitest"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Chunk, Effect, Fiber, Option, Stream } from "effect"
import { randomBytes } from "node:crypto"
import * as http from "node:http"
import { buffer, text } from "node:stream/consumers"
import { onTestFinished, vi } from "vitest"
import { layerHttpClient } from "../src/internal/httpClient.ts"

const serve = async (listener: http.RequestListener) => {
  const sockets = { opened: 0, closed: 0, requests: 0 }
  const server = http.createServer((request, response) => {
    sockets.requests++
    listener(request, response)
  })
  server.on("connection", (socket) => {
    sockets.opened++
    socket.on("close", () => sockets.closed++)
  })
  return { url: await listen(server), sockets }
}

const run = <A, E>(effect: Effect.Effect<A, E, HttpClient.HttpClient>) =>
  Effect.runPromise(Effect.provide(effect, layerHttpClient))

it("large bodies pass whole in both directions, over one connection", async () => {
  const sent = Array.from({ length: 5 }, () => randomBytes(1_000_001))
  const { url, sockets } = await serve(
    (request, response) => void buffer(request).then((body) => response.end(body))
  )

  const echo = HttpClient.put(url, { body: HttpBody.stream(Stream.fromIterable(sent)) })
  const [streamed, whole] = await run(
    Effect.all([
      Effect.flatMap(echo, (response) => Stream.runCollect(response.stream)),
      Effect.flatMap(echo, (response) => response.arrayBuffer)
    ])
  )

  expect(Buffer.concat(Chunk.toArray(streamed)).equals(Buffer.concat(sent))).toBe(true)
  expect(Buffer.from(whole).equals(Buffer.concat(sent))).toBe(true)
  expect(sockets.opened).toBe(1)
})

it("a host's forms, JSON and cookies work as with the stock client", async () => {
  const { url } = await serve((request, response) => {
    response.setHeader("set-cookie", "a=b")
    void text(request).then((body) => response.end(JSON.stringify([request.headers["content-type"], body])))
  })
  const form = new FormData()
  form.set("name", "Zoë")

  const [response, json] = await run(
    Effect.flatMap(HttpClient.post(url, { body: HttpBody.formData(form) }), (reply) =>
      Effect.map(Effect.zipRight(reply.text, reply.json), (value) => [reply, value] as const)
    )
  )
  expect(json).toEqual([
    expect.stringMatching(/^multipart\/form-data; boundary=/),
    expect.stringContaining("Zoë")
  ])
  expect(response.cookies.cookies["a"].value).toBe("b")
})

it("a body that is cut short gives what arrived, and then fails", async () => {
  const { url } = await serve((_, response) => {
    response.writeHead(200, { "content-length": 10 }).write("half", () => response.destroy())
  })
  let received = ""

  const failures = await run(
    Effect.all([
      HttpClient.get(url).pipe(
        Effect.flatMap(({ stream }) =>
          Stream.runForEach(stream, (bytes) => Effect.sync(() => (received += String(bytes))))
        ),
        Effect.flip
      ),
      Effect.flip(Effect.flatMap(HttpClient.get(url), (response) => response.text))
    ])
  )
  expect(received).toBe("half")
  expect(failures).toMatchObject([{ _tag: "ResponseError" }, { _tag: "ResponseError" }])
})

it("a refusal that comes before an endless upload ends is the answer, and its connection is dropped", async () => {
  const { url, sockets } = await serve((_, response) => void response.writeHead(413).end("too large"))
  const body = HttpBody.stream(Stream.concat(Stream.make(Buffer.from("a")), Stream.never))

  await run(
    Effect.gen(function* () {
      const response = yield* HttpClient.put(url, { body })
      expect([response.status, yield* response.text]).toEqual([413, "too large"])
      yield* untilEffect(() => sockets.closed === 1)
    })
  )
})

it("a source that fails, or an interruption, never completes a request and leaves no connection", async () => {
  let completed = 0
  const { url, sockets } = await serve((request) => {
    if (request.method === "PUT") request.resume().on("end", () => completed++)
  })
  const broken = Stream.fromEffect(
    Effect.zipRight(
      untilEffect(() => sockets.requests === 1),
      Effect.fail("broken")
    )
  )

  await run(
    Effect.gen(function* () {
      const body = HttpBody.stream(Stream.concat(Stream.make(Buffer.from("a")), broken))
      expect(yield* Effect.flip(HttpClient.put(url, { body }))).toMatchObject({ reason: "Encode" })

      const waiting = yield* Effect.fork(HttpClient.get(url))
      yield* untilEffect(() => sockets.requests === 2)
      yield* Fiber.interrupt(waiting)
      yield* untilEffect(() => sockets.closed === 2)
    })
  )
  expect(completed).toBe(0)
})

it("a body is read whole only up to the host's MaxBodySize", async () => {
  const { url } = await serve((_, response) => response.end("x".repeat(100)))
  const readUpTo = (limit: number) =>
    HttpClient.get(url).pipe(
      Effect.flatMap((response) => response.text),
      HttpIncomingMessage.withMaxBodySize(Option.some(limit))
    )

  expect(await run(readUpTo(100))).toHaveLength(100)
  expect(await run(Effect.flip(readUpTo(99)))).toMatchObject({ _tag: "ResponseError", reason: "Decode" })
})

it("HTTPS_PROXY and NO_PROXY are honoured", async () => {
  const { port, tunnels } = await refusingProxy()

  for (const name of ["https_proxy", "no_proxy"]) vi.stubEnv(name, "")
  vi.stubEnv("HTTPS_PROXY", `http://127.0.0.1:${port}`)
  vi.stubEnv("NO_PROXY", "localhost")
  onTestFinished(() => void vi.unstubAllEnvs())

  const visits = ["127.0.0.1", "localhost"].map((host) =>
    Effect.ignore(HttpClient.get(`https://${host}:${port}/`))
  )
  await Effect.runPromise(Effect.provide(Effect.all(visits), TestMoorings.layer()))

  expect(tunnels).toEqual([`127.0.0.1:${port}`])
})

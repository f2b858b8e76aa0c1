/** A reply from `node:http`, whose body is read without a fiber or a stream step for each packet. */
import * as Cookies from "@effect/platform/Cookies"
import * as Headers from "@effect/platform/Headers"
import { ResponseError } from "@effect/platform/HttpClientError"
import type { HttpClientRequest } from "@effect/platform/HttpClientRequest"
import * as HttpClientResponse from "@effect/platform/HttpClientResponse"
import * as HttpIncomingMessage from "@effect/platform/HttpIncomingMessage"
import * as UrlParams from "@effect/platform/UrlParams"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Inspectable from "effect/Inspectable"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import type { IncomingMessage } from "node:http"

/** A stream hands over what has arrived once there is this much, or the oldest of it has waited this long. */
const batchBytes = 512 * 1024
const batchMillis = 20

/** Collects a body's packets, and holds the sender back while nobody takes them. */
class Inbox {
  private readonly source: IncomingMessage
  private readonly capacity: number
  private readonly limit: number
  private packets: Array<Buffer> = []
  private bytes = 0
  private end: { readonly failure: unknown } | undefined
  private timer: NodeJS.Timeout | undefined
  private isDue = false
  private wake: (() => void) | undefined

  constructor(source: IncomingMessage, capacity: number, limit = Infinity) {
    this.source = source
    this.capacity = capacity
    this.limit = limit

    if (source.destroyed) this.finish(source.errored ?? new Error("the body has been read or dropped"))
    source.on("data", (packet: Buffer) => this.add(packet))
    source.on("end", () => this.finish(undefined))
    source.on("error", (failure) => this.finish(failure))
    source.on("close", () => this.end ?? this.finish(new Error("the connection was closed")))
  }

  private add(packet: Buffer): void {
    this.packets.push(packet)
    this.bytes += packet.length

    if (this.bytes > this.limit) {
      this.finish(new Error(`the body is larger than ${this.limit} bytes`))
      this.source.destroy()
    } else if (this.bytes >= this.capacity) {
      if (this.wake === undefined) this.source.pause()
      this.makeDue()
    } else if (this.capacity < Infinity) {
      this.timer ??= setTimeout(() => this.makeDue(), batchMillis)
    }
  }

  private finish(failure: unknown): void {
    this.end ??= { failure }
    this.makeDue()
  }

  private makeDue(): void {
    const { wake } = this
    clearTimeout(this.timer)
    this.timer = this.wake = undefined
    this.isDue = true
    wake?.()
  }

  /** Waits until there is something to take, or nothing more will come. Then gives how the body ended, if it has. */
  get ready(): Effect.Effect<Inbox["end"]> {
    return Effect.async((resume) => {
      const wake = (): void => resume(Effect.sync(() => this.end))
      if (this.isDue) wake()
      else this.wake = wake
    })
  }

  take(): ReadonlyArray<Buffer> {
    const { packets } = this
    this.packets = []
    this.bytes = 0
    this.isDue = this.end !== undefined
    this.source.resume()
    return packets
  }
}

/** Unlike `Buffer.concat`, which takes small buffers from a shared pool. */
const joined = (packets: ReadonlyArray<Buffer>): ArrayBuffer => {
  const whole = new Uint8Array(packets.reduce((length, packet) => length + packet.length, 0))
  let at = 0
  for (const packet of packets) {
    whole.set(packet, at)
    at += packet.length
  }
  return whole.buffer
}

export class NodeResponse extends Inspectable.Class implements HttpClientResponse.HttpClientResponse {
  readonly [HttpClientResponse.TypeId]: HttpClientResponse.TypeId = HttpClientResponse.TypeId
  readonly [HttpIncomingMessage.TypeId]: HttpIncomingMessage.TypeId = HttpIncomingMessage.TypeId
  readonly request: HttpClientRequest
  readonly status: number
  readonly headers: Headers.Headers

  private readonly source: IncomingMessage
  private inbox: Inbox | undefined
  private whole: ArrayBuffer | undefined

  constructor(request: HttpClientRequest, source: IncomingMessage) {
    super()
    this.request = request
    this.source = source
    this.status = source.statusCode ?? 0
    this.headers = Headers.fromInput(source.headers)
  }

  private readonly unreadable = (cause: unknown): ResponseError =>
    new ResponseError({ request: this.request, response: this, reason: "Decode", cause })

  afterBody(then: () => void): void {
    this.source.once("close", then)
  }

  get remoteAddress(): Option.Option<string> {
    return Option.fromNullable(this.source.socket?.remoteAddress)
  }

  get cookies(): Cookies.Cookies {
    return Cookies.fromSetCookie(this.source.headers["set-cookie"] ?? [])
  }

  get arrayBuffer(): Effect.Effect<ArrayBuffer, ResponseError> {
    return Effect.flatMap(HttpIncomingMessage.MaxBodySize, (limit) => {
      const inbox = (this.inbox ??= new Inbox(
        this.source,
        Infinity,
        Number(Option.getOrElse(limit, () => Infinity))
      ))

      return Effect.flatMap(inbox.ready, (end) =>
        end?.failure === undefined
          ? Effect.succeed((this.whole ??= joined(inbox.take())))
          : Effect.fail(this.unreadable(end.failure))
      )
    })
  }

  /** What has arrived is handed over before any failure. */
  get stream(): Stream.Stream<Uint8Array, ResponseError> {
    return Stream.suspend(() => {
      const inbox = new Inbox(this.source, batchBytes)

      const next = Effect.flatMap(inbox.ready, (end) => {
        const packets = inbox.take()
        if (packets.length > 0 || end === undefined) return Effect.succeed(Chunk.unsafeFromArray(packets))
        return Effect.fail(Option.map(Option.fromNullable(end.failure), this.unreadable))
      })
      return Stream.repeatEffectChunkOption(next)
    })
  }

  get text(): Effect.Effect<string, ResponseError> {
    return Effect.map(this.arrayBuffer, (bytes) => Buffer.from(bytes).toString())
  }

  get json(): Effect.Effect<unknown, ResponseError> {
    return Effect.tryMap(this.text, {
      try: (text): unknown => (text === "" ? null : JSON.parse(text)),
      catch: this.unreadable
    })
  }

  get urlParamsBody(): Effect.Effect<UrlParams.UrlParams, ResponseError> {
    return Effect.map(this.text, (text) => UrlParams.fromInput(new URLSearchParams(text)))
  }

  get formData(): Effect.Effect<FormData, ResponseError> {
    return Effect.flatMap(
      this.arrayBuffer,
      (bytes) =>
        HttpClientResponse.fromWeb(this.request, new Response(bytes, { headers: this.headers })).formData
    )
  }

  toJSON(): unknown {
    return { _id: "@effect/platform/HttpClientResponse", status: this.status }
  }
}

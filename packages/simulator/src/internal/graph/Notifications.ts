/** Change notifications over socket.io on Engine.IO 4 (M29). Like the real service, it speaks WebSocket only. */
import type { IncomingMessage } from "node:http"
import type { Duplex } from "node:stream"
import type { WebSocket } from "ws"
import { type Caller, contentUrl } from "../Caller.ts"
import * as Http from "../Http.ts"
import { secret } from "../Random.ts"
import type { World } from "../World.ts"
import type { Drive } from "./Drive.ts"

const PING_INTERVAL_MS = 25_000

export const subscribe = (caller: Caller, drive: Drive): Http.Reply => {
  const id = secret()
  caller.world.graph.subscriptions.set(id, drive)
  return Http.json({
    id,
    notificationUrl: contentUrl(caller, `/notifications?token=${id}`),
    expirationDateTime: new Date(Date.now() + 86_400_000).toISOString()
  })
}

const converse = (world: World, drive: Drive, socket: WebSocket): void => {
  const namespaces = new Set<string>()
  let pending: NodeJS.Immediate | undefined

  const notify = (): void => {
    pending ??= setImmediate(() => {
      pending = undefined
      if (world.switches.on("M29")) return
      for (const namespace of namespaces)
        socket.send(`42${namespace}${JSON.stringify(["notification", "{}"])}`)
    })
  }
  const pings = setInterval(() => socket.send("2"), PING_INTERVAL_MS).unref()
  drive.listeners.add(notify)

  socket.on("error", () => socket.terminate())
  socket.on("close", () => {
    clearInterval(pings)
    drive.listeners.delete(notify)
  })
  socket.on("message", (data) => {
    const connect = /^40(\/[^,?]*)?/.exec(Buffer.isBuffer(data) ? data.toString() : "")
    if (connect === null) return

    const namespace = connect[1] === undefined ? "" : `${connect[1]},`
    namespaces.add(namespace)
    socket.send(`40${namespace}${JSON.stringify({ sid: secret() })}`)
  })

  socket.send(
    `0${JSON.stringify({ sid: secret(), upgrades: [], pingInterval: PING_INTERVAL_MS, pingTimeout: 60_000 })}`
  )
}

export const upgrade = async (
  world: World,
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer
): Promise<void> => {
  const query = new URLSearchParams(request.url?.replace(/^[^?]*/, ""))
  const drive = world.graph.subscriptions.get(query.get("token") ?? "")
  if (drive === undefined || query.get("EIO") !== "4") {
    socket.end("HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n")
    return
  }

  const { WebSocketServer } = await import("ws")
  new WebSocketServer({ noServer: true }).handleUpgrade(request, socket, head, (opened) =>
    converse(world, drive, opened)
  )
}

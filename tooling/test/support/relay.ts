/** A TCP relay on loopback that can go silent, as the way to a server does when the server is replaced. */
import { once } from "node:events"
import * as net from "node:net"
import { onTestFinished } from "vitest"

/** `url` is `target` with the relay's address. */
export const startRelay = async (target: string) => {
  const url = new URL(target)
  const destination = { host: url.hostname, port: Number(url.port || 5432), allowHalfOpen: true }
  const sockets = new Set<net.Socket>()
  let admitting = true

  const keep = (socket: net.Socket) => {
    sockets.add(socket)
    return socket
      .setNoDelay()
      .on("error", () => undefined)
      .on("close", () => sockets.delete(socket))
  }
  const server = net.createServer({ allowHalfOpen: true }, (client) => {
    keep(client)
    if (admitting) client.pipe(keep(net.connect(destination))).pipe(client)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  url.host = `127.0.0.1:${(server.address() as net.AddressInfo).port}`

  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })

  /** Open connections pass nothing on from now, not even that an end has closed. New ones work. */
  const silenceOpen = () => {
    for (const socket of sockets) socket.unpipe().resume()
  }
  const silenceAll = () => {
    admitting = false
    silenceOpen()
  }
  return { url: url.href, silenceOpen, silenceAll }
}

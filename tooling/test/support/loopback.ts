/** Servers of a test's own, which close when it ends. */
import { once } from "node:events"
import * as http from "node:http"
import type { AddressInfo } from "node:net"
import { onTestFinished } from "vitest"

/** Gives its URL. */
export const listen = async (server: http.Server) => {
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

/** A proxy that notes each tunnel that is asked for, and opens none. */
export const refusingProxy = async () => {
  const tunnels: Array<string | undefined> = []
  const url = await listen(
    http.createServer().on("connect", (request, socket) => {
      tunnels.push(request.url)
      socket.on("error", () => socket.destroy()).end("HTTP/1.1 403 Forbidden\r\n\r\n")
    })
  )
  return { port: new URL(url).port, tunnels }
}

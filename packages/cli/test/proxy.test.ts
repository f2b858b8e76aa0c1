import { once } from "node:events"
import * as http from "node:http"
import type { AddressInfo } from "node:net"
import { expect, it, onTestFinished } from "vitest"
import { cliHome, startSimulator } from "#test/cli"

it("the bundled program sends its HTTPS requests to HTTPS_PROXY", async () => {
  const tunnels: Array<string | undefined> = []
  const proxy = http.createServer().on("connect", (request, socket) => {
    tunnels.push(request.url)
    socket.on("error", () => socket.destroy()).end("HTTP/1.1 403 Forbidden\r\n\r\n")
  })
  await once(proxy.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => void proxy.close())

  const { port } = proxy.address() as AddressInfo
  const cli = cliHome(await startSimulator(), {
    HTTPS_PROXY: `http://127.0.0.1:${port}`,
    MOORINGS_GOOGLE_ISSUER: `https://127.0.0.1:${port}`
  })
  const result = await cli.run("link", "google", "--no-browser")

  expect(result.code).toBe(1)
  expect(tunnels, result.stderr).toContain(`127.0.0.1:${port}`)
})

/** Lets programs with hard-coded hosts reach the simulator: a CONNECT proxy that ends TLS and forwards nothing outward. */
import { execFileSync } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import * as http from "node:http"
import * as net from "node:net"
import * as path from "node:path"
import * as tls from "node:tls"

const hosts = [
  "graph.microsoft.com",
  "login.microsoftonline.com",
  "accounts.google.com",
  "oauth2.googleapis.com",
  "www.googleapis.com",
  "gmail.googleapis.com",
  "content.simulator.test"
]

/** A throw-away authority, which only the programs that are handed `ca.pem` trust. */
const makeCertificates = (folder) => {
  const request = (name, subject, ...more) =>
    execFileSync(
      "openssl",
      [
        ..."req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" "),
        ...`-keyout ${name}.key -out ${name}.pem -subj /CN=${subject}`.split(" "),
        ...more
      ],
      { cwd: folder, stdio: "pipe" }
    )

  const extensions = [
    "basicConstraints=CA:FALSE",
    `subjectAltName=${hosts.map((host) => `DNS:${host}`).join(",")}`
  ]
  request("ca", "moorings-test-ca")
  request(
    "server",
    "simulator",
    "-CA",
    "ca.pem",
    "-CAkey",
    "ca.key",
    ...extensions.flatMap((line) => ["-addext", line])
  )

  return {
    key: fs.readFileSync(path.join(folder, "server.key")),
    cert: fs.readFileSync(path.join(folder, "server.pem"))
  }
}

/** Gives the `url` for `HTTPS_PROXY` and the `caFile` to trust. The certificates are written to `folder`. */
export const startTlsProxy = async (simulatorUrl, folder) => {
  const secureContext = tls.createSecureContext(makeCertificates(folder))
  const { port } = new URL(simulatorUrl)
  const open = new Set()

  const server = http.createServer((_, response) => response.writeHead(403).end())
  server.on("connect", (request, socket) => {
    socket.on("error", () => socket.destroy())
    if (!hosts.includes(request.url.replace(/:443$/, ""))) return socket.end("HTTP/1.1 403 Forbidden\r\n\r\n")

    socket.write("HTTP/1.1 200 Connection Established\r\n\r\n")
    const client = new tls.TLSSocket(socket, { isServer: true, secureContext, ALPNProtocols: ["http/1.1"] })
    const upstream = net.connect({ port: Number(port), host: "127.0.0.1", noDelay: true })

    open.add(client)
    client.on("error", () => upstream.destroy()).on("close", () => open.delete(client) && upstream.destroy())
    upstream.on("error", () => client.destroy())
    client.pipe(upstream).pipe(client)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    caFile: path.join(folder, "ca.pem"),
    close: () => {
      for (const client of open) client.destroy()
      server.close()
    }
  }
}

/** Lets programs with hard-coded hosts reach the simulator: a CONNECT proxy that ends TLS and forwards nothing outward. */
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import * as http from "node:http"
import * as net from "node:net"
import * as path from "node:path"
import * as tls from "node:tls"

export interface TlsProxy {
  /** For `HTTPS_PROXY`. */
  readonly url: string
  /** The authority that a client must trust. */
  readonly caFile: string
  readonly close: () => void
}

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
const makeCertificates = (folder: string): tls.SecureContextOptions => {
  const request = (name: string, subject: string, ...more: Array<string>): Buffer =>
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

/** The certificates are written to `folder`. */
export const startTlsProxy = async (simulatorUrl: string, folder: string): Promise<TlsProxy> => {
  const secureContext = tls.createSecureContext(makeCertificates(folder))
  const { port } = new URL(simulatorUrl)
  const open = new Set<tls.TLSSocket>()

  const server = http.createServer((_, response) => response.writeHead(403).end())
  server.on("connect", ({ url = "" }, socket) => {
    socket.on("error", () => socket.destroy())
    if (!hosts.includes(url.replace(/:443$/, ""))) return void socket.end("HTTP/1.1 403 Forbidden\r\n\r\n")

    socket.write("HTTP/1.1 200 Connection Established\r\n\r\n")
    const client = new tls.TLSSocket(socket, { isServer: true, secureContext, ALPNProtocols: ["http/1.1"] })
    const upstream = net.connect({ port: Number(port), host: "127.0.0.1", noDelay: true })

    open.add(client)
    client.on("error", () => upstream.destroy()).on("close", () => open.delete(client) && upstream.destroy())
    upstream.on("error", () => client.destroy())
    client.pipe(upstream).pipe(client)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  const address = server.address()
  assert.ok(address !== null && typeof address === "object")

  return {
    url: `http://127.0.0.1:${address.port}`,
    caFile: path.join(folder, "ca.pem"),
    close: () => {
      for (const client of open) client.destroy()
      server.close()
    }
  }
}

import { refusingProxy } from "#test/loopback"
import { startSimulator } from "#test/simulator"
import { expect, it } from "vitest"
import { cliHome } from "#test/cli"

it("the bundled program sends its HTTPS requests to HTTPS_PROXY", async () => {
  const { port, tunnels } = await refusingProxy()
  const cli = cliHome(await startSimulator(), {
    HTTPS_PROXY: `http://127.0.0.1:${port}`,
    MOORINGS_GOOGLE_ISSUER: `https://127.0.0.1:${port}`
  })
  const result = await cli.run("link", "google", "--no-browser")

  expect(result.code).toBe(1)
  expect(tunnels, result.stderr).toContain(`127.0.0.1:${port}`)
})

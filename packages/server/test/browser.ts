/** Headless Chromium that can reach loopback and nothing else. */
import { missing } from "#test/required"
import axe from "axe-core"
import { existsSync } from "node:fs"
import * as path from "node:path"
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core"
import { afterAll, expect, onTestFinished } from "vitest"

export const executablePath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)))
  .find(existsSync)

if (executablePath === undefined) missing("Chromium")

const args = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--no-proxy-server",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
]

let browser: Promise<Browser> | undefined
afterAll(async () => (await browser)?.close())

/** The test fails if a script throws, the content security policy is broken, or anything loads from elsewhere. */
export const openPage = async (options: BrowserContextOptions = {}) => {
  const context = await (await (browser ??= chromium.launch({ executablePath, args }))).newContext(options)
  const page = await context.newPage()
  const faults: Array<string> = []

  page.setDefaultTimeout(90_000)
  page.on("pageerror", (error) => faults.push(error.message))
  page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()))
  page.on(
    "request",
    (request) => /^http:\/\/(127\.0\.0\.1|localhost):/.test(request.url()) || faults.push(request.url())
  )

  onTestFinished(async () => {
    await context.close()
    expect(faults).toEqual([])
  })
  return page
}

export const expectAccessible = async (page: Page) => {
  await page.waitForLoadState()
  const violations = await page.evaluate(
    `${axe.source}; axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + ": " + nodes[0].html))`
  )

  expect(violations).toEqual([])
  expect(await page.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true)
}

import { startSimulator } from "#test/simulator"
import { until } from "#test/waiting"
import { expect, it } from "vitest"
import { cliHome } from "#test/cli"

it("with SQLite, worker needs nothing set up, logs JSON, stops cleanly, and status shows its runs", async () => {
  const cli = cliHome(await startSimulator({}))
  await cli.connect("google", "ana@gmail.example")

  const worker = cli.start("worker", "--port", "0", "--interval", "1")
  await until(async () => (await cli.json("status")).runs.length > 0)
  worker.child.kill("SIGTERM")
  const { code, stderr } = await worker.exited

  expect(code).toBe(0)
  expect(
    stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
  ).toContainEqual(
    expect.objectContaining({
      message: "Synced",
      annotations: expect.objectContaining({ kind: "mail", changes: 24 })
    })
  )
  expect((await cli.run("status")).stdout).toMatch(
    /Recent runs by workers\n.*ana@gmail\.example +mail +24 changes/
  )
})

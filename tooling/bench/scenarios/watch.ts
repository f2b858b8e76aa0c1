/** What watching a large tree costs while nothing happens, and how soon a saved file is uploaded. */
import * as Schema from "effect/Schema"
import assert from "node:assert/strict"
import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { atMost, median, note, repeat } from "../report.ts"
import type { Scenario } from "../Scenario.ts"
import { cpuSeconds, peakBytes } from "../usage.ts"
import { syncedTree } from "./trees.ts"

const Downloadable = Schema.Struct({ "@microsoft.graph.downloadUrl": Schema.String })

/** One default `poll_interval`. */
const idleMillis = 30_000

const untilQuiet = async (pid: number): Promise<void> => {
  for (let before = -1; cpuSeconds(pid) - before > 0.015; await sleep(2000)) before = cpuSeconds(pid)
}

export const watch: Scenario = {
  title: "watching 100,000 files",
  run: async (stage, runs) => {
    const { drive, client, expected } = await syncedTree(stage, stage.scaled(100_000))
    const [name] = expected.keys()
    assert.ok(name)

    const file = path.join(client.files, name)
    const original = fs.readFileSync(file)
    const { child, exited } = client.home.start("sync", "--watch")
    const { pid } = child
    assert.ok(pid)

    const remoteBytes = async (): Promise<Buffer> => {
      const item = await drive.api(Downloadable, "GET", `/v1.0/me/drive/root:/${name}`)
      return Buffer.from(await (await fetch(item["@microsoft.graph.downloadUrl"])).arrayBuffer())
    }

    const save = async (bytes: Buffer): Promise<{ seconds: number; cpu: number }> => {
      const [started, cpuBefore] = [performance.now(), cpuSeconds(pid)]
      fs.writeFileSync(file, bytes)
      while (!bytes.equals(await remoteBytes()))
        if (performance.now() - started > 60_000) throw new Error(`${name} was not uploaded within a minute.`)

      const seconds = (performance.now() - started) / 1000
      await untilQuiet(pid)
      return { seconds, cpu: cpuSeconds(pid) - cpuBefore }
    }

    const idlePercent = async (): Promise<number> => {
      const [before, millis] = [cpuSeconds(pid), stage.scaled(idleMillis)]
      await sleep(millis)
      return (100 * (cpuSeconds(pid) - before)) / (millis / 1000)
    }

    try {
      await untilQuiet(pid)
      note("CPU seconds to start, with its full scan", cpuSeconds(pid))

      const saves = await repeat(runs, () => save(randomBytes(4096)))
      await save(original)
      atMost("seconds from saving to uploaded", median(saves.map(({ seconds }) => seconds)), 2)
      note("CPU seconds for one save", median(saves.map(({ cpu }) => cpu)))

      atMost("idle CPU, %", median(await repeat(runs, idlePercent)), 1)
      note("peak memory, MB", peakBytes(pid) / 1e6)
    } finally {
      child.kill()
      await exited
    }
  }
}

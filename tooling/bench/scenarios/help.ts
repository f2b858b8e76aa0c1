/** What it costs just to start. */
import type { NonEmptyArray } from "effect/Array"
import assert from "node:assert/strict"
import { compare } from "../clients/index.ts"
import { atMost } from "../report.ts"
import type { Scenario } from "../Scenario.ts"
import { bundleProgram } from "../Stage.ts"

export const help: Scenario = {
  title: "--help",
  run: async (stage, runs) => {
    const programs: NonEmptyArray<{ name: string; file: string }> = [
      { name: "moorings", file: stage.bin },
      { name: "minimal @effect/cli", file: await bundleProgram("minimalCli") }
    ]

    const [ours, minimal] = await compare(programs, runs, async ({ file }) => {
      const sample = await stage.measure({ program: process.execPath, args: [file, "--help"] })
      assert.match(sample.output, /usage/i)
      return sample
    })
    assert.ok(minimal)
    atMost("time over the minimal program's", ours.seconds / minimal.seconds, 1.5)
  }
}

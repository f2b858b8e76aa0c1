/** What it costs just to start. */
import assert from "node:assert/strict"
import { compare } from "../clients/index.mjs"
import { atMost } from "../report.mjs"
import { bundleProgram } from "../stage.mjs"

export const help = {
  title: "--help",
  run: async (stage, runs) => {
    const programs = [
      { name: "moorings", file: stage.bin },
      { name: "minimal @effect/cli", file: await bundleProgram("minimal-cli") }
    ]

    const [ours, minimal] = await compare(programs, runs, async ({ file }) => {
      const sample = await stage.measure({ program: process.execPath, args: [file, "--help"] })
      assert.match(sample.output, /usage/i)
      return sample
    })
    atMost("time over the minimal program's", ours.seconds / minimal.seconds, 1.5)
  }
}

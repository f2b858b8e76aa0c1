import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { expect, it } from "vitest"

const folder = "packages/connections/test/types"

it("Gmail and OneDrive code compiles only once Connections.use has chosen its account", () => {
  const expected = fs
    .readFileSync(`${folder}/jobs.ts`, "utf8")
    .split("\n")
    .flatMap((line, index) => {
      const mention = /\/\/ error: (\w+)/.exec(line)?.[1]
      return mention ? [expect.stringMatching(new RegExp(`^\\(${index + 1},.*${mention}`, "s"))] : []
    })

  const { stdout } = spawnSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "-p", folder, "--noErrorTruncation"],
    {
      encoding: "utf8"
    }
  )
  const errors = stdout.split(`${folder}/jobs.ts`).slice(1)

  expect(expected).toHaveLength(5)
  expect(errors).toEqual(expected)
})
